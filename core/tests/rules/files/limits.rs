//! Files past the limits. tests/package/limits.test.mjs tries the largest under a cap on memory.

use todtom_core::import::Limit;

use super::*;

fn refusal(file: impl AsRef<[u8]>) -> Limit {
    match read(file) {
        Err(ImportError::TooLarge(limit)) => limit,
        other => panic!("not refused for its size: {:?}", other.err()),
    }
}

#[test]
fn text_past_a_limit_is_refused() {
    assert_eq!(refusal(format!("{TRADES}{}x", ",".repeat(256))), Limit::Columns);
    assert_eq!(refusal(TRADES.replace("C2", &"x".repeat(40_000))), Limit::CellBytes);
    assert_eq!(refusal("x".repeat(2 << 20)), Limit::CellBytes);
    assert_eq!(refusal("1,2\n".repeat(3_000_001)), Limit::Rows);
    assert_eq!(refusal(format!("<table><tr>{}", "<td colspan=60000>x".repeat(3))), Limit::Columns);
}

#[test]
fn empty_columns_do_not_count() {
    assert_eq!(
        payments(&margin(TRADES.replace('\n', &format!("{}\n", ",".repeat(1000))))),
        PAYMENTS
    );
}

#[test]
fn a_cell_in_the_far_corner_of_a_sheet_is_refused() {
    let mut workbook = rust_xlsxwriter::Workbook::new();
    workbook.add_worksheet().write(0, 0, "date").unwrap().write(1_048_575, 16_383, 1).unwrap();
    assert_eq!(refusal(workbook.save_to_buffer().unwrap()), Limit::Columns);
}
