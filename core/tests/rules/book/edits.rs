//! An edit costs only the positions that it touches.

use todtom_core::trade::{Field, Record};

use super::*;

fn cells(row: [&'static str; 3]) -> Record<'static> {
    let mut record = Record::default();
    let fields =
        [Field::Client, Field::Contract, Field::Price, Field::Date, Field::Side, Field::Quantity];
    fields
        .into_iter()
        .zip(row.into_iter().chain(["2026-10-12", "buy", "1000"]))
        .for_each(|(field, text)| record[field] = text);
    record
}

#[test]
fn only_the_positions_that_a_row_leaves_and_joins_are_worked_out_again() {
    let (reference, mut calculator) = (priced(), Calculator::new(Options::default()));
    let rows = [
        ["A", "SiZ6", "85100"],
        ["B", "SiZ6", "85100"],
        ["A", "CNYRUB_TOM", "12.48"],
        ["A", "SiZ6", "85200"],
    ];
    rows.into_iter().zip(1..).for_each(|(row, number)| {
        calculator.ledger().enter_cells(&reference, number, cells(row), false)
    });
    let mut after = |change: &dyn Fn(&mut Calculator)| {
        change(&mut calculator);
        calculator.settle(&reference);
        calculator.worked_out()
    };
    let rewrite = |calculator: &mut Calculator, number, row| {
        calculator.ledger().clear_rows(&[number]);
        calculator.ledger().enter_cells(&reference, number, cells(row), false);
    };
    assert_eq!(after(&|_| {}), 3);
    assert_eq!(after(&|_| {}), 0);
    assert_eq!(after(&|calculator| rewrite(calculator, 3, ["A", "CNYRUB_TOM", "12.49"])), 1);
    assert_eq!(after(&|calculator| rewrite(calculator, 4, ["B", "SiZ6", "85200"])), 2);
    assert_eq!(after(&|calculator| calculator.insert_rows(&[1])), 0);
}
