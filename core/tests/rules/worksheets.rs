use todtom_core::Lang;
use todtom_core::trade::{Field, Market};
use todtom_core::worksheet::*;

use crate::support::*;

pub const VERSION_1: &str = include_str!("../data/worksheet-v1.json");

fn numbered(rows: &[&str]) -> Worksheet {
    let line = |file, row| format!("{file}\n2026-04-06,USD1RUB09J26,{row}");
    worksheet(
        rows.iter().fold("date,contract,number,side,quantity,price".into(), line),
        Market::Futures,
    )
}

#[test]
fn the_worksheet_file_of_version_1_keeps_opening() {
    let (sheet, provenance) = Worksheet::from_file(VERSION_1.as_bytes()).unwrap();
    let Figures::Margin(statement) = sheet.figures(&REFERENCE) else { panic!("not futures") };
    // 4 × 1 after the cut-off, then 6 × (79.6543 − 80).
    assert_eq!(payments(&statement), ["2026-04-07 A1/C1 4.00", "2026-04-10 A1/C1 -2.07"]);
    assert_eq!(sheet.rows[1].record()[Field::Date], "someday");

    let json = |bytes: &[u8]| serde_json::from_slice::<serde_json::Value>(bytes).unwrap();
    assert_eq!(json(&sheet.to_file(&provenance)), json(VERSION_1.as_bytes()));
}

#[test]
fn a_newer_or_damaged_file_does_not_open() {
    let open = |text: &str| Worksheet::from_file(text.as_bytes()).unwrap_err();
    assert_eq!(
        open(r#"{"format": "todtom-worksheet", "version": 2, "rows": 7}"#),
        FileError::NewerVersion(2)
    );
    assert!(matches!(open(&VERSION_1[..400]), FileError::Damaged(_)));
    assert!(matches!(open(&VERSION_1.replace("79.75", "-1")), FileError::Damaged(_)));
}

#[test]
fn trades_already_there_are_recognised_by_number() {
    let sheet = numbered(&["1,buy,1,80.10", "2,buy,1,80.10"]);
    let today = numbered(&["1,buy,1,80.1", "2,buy,5,80.10", "3,buy,1,80.10", "1,sell,1,80.10"]);
    let merge = sheet.merge(today.rows.clone(), false);
    assert_eq!(
        (merge.known, &merge.conflicting[..], merge.look_alikes),
        (1, &["2".to_owned()][..], 0)
    );
    assert_eq!(merge.new_rows, today.rows[2..]);
}

#[test]
fn trades_without_numbers_are_matched_one_for_one_unless_the_user_says_otherwise() {
    let (sheet, today) = (numbered(&[",buy,1,80"]), numbered(&[",buy,1,80", ",buy,1,80"]));
    let outcome = |keeps| {
        let merge = sheet.merge(today.rows.clone(), keeps);
        (merge.new_rows.len(), merge.look_alikes)
    };
    assert_eq!([outcome(false), outcome(true)], [(1, 1), (2, 1)]);
}

#[test]
fn every_change_can_be_undone_and_redone() {
    let (mut sheet, mut history) = (worksheet(TRADES, Market::Futures), History::default());
    let mut states = vec![sheet.clone()];
    let edited = sheet.rows[1].with(Field::Price, "80,30", Lang::Ru, &REFERENCE);
    let mut settings = sheet.settings.clone();
    settings.margin.as_of = Some(day("2026-04-06"));
    for change in [
        Change::append(&sheet, sheet.rows[..2].to_vec()),
        Change::Set(vec![(1, edited)]),
        Change::Remove(vec![0, 3, 9]),
        Change::Settings(settings.into()),
    ] {
        history.apply(&mut sheet, change);
        states.push(sheet.clone());
    }
    assert_eq!((sheet.rows.len(), sheet.rows[0].record()[Field::Price]), (7, "80.30"));
    for state in states.iter().rev().skip(1) {
        history.undo(&mut sheet);
        assert_eq!(&sheet, state);
    }
    for state in &states[1..] {
        history.redo(&mut sheet);
        assert_eq!(&sheet, state);
    }
}

#[test]
fn a_cell_as_shown_can_be_typed_back_in() {
    for (file, market) in [(TRADES, Market::Futures), (FX_DEALS, Market::Fx)] {
        for row in worksheet(file, market).rows {
            for (&field, lang) in
                market.fields().iter().flat_map(|f| [(f, Lang::En), (f, Lang::Ru)])
            {
                assert_eq!(row.with(field, &row.shown(field, lang), lang, &REFERENCE), row);
            }
        }
    }
}
