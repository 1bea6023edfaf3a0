use serde_json::Value;
use todtom_core::Lang;
use todtom_core::import::{Answers, ImportError, Question};
use todtom_core::trade::Field;
use todtom_files::read_rows;
use todtom_protocol::Stamp;
use todtom_workspace::worksheet::*;

use crate::support::*;

pub const VERSION_1: &str = include_str!("../../../../core/tests/data/worksheet-v1.json");
pub const VERSION_2: &str = include_str!("../../../../core/tests/data/worksheet-v2.json");
const VERSION_3: &str = include_str!("../../../../core/tests/data/worksheet-v3.json");

fn numbered(rows: &[&str]) -> Worksheet {
    let line = |file, row| format!("{file}\n2026-04-06,USD1RUB09J26,{row}");
    worksheet(rows.iter().fold("date,contract,number,side,quantity,price".into(), line))
}

#[test]
fn the_worksheet_file_of_version_1_keeps_opening() {
    let (sheet, provenance) = Worksheet::from_file(VERSION_1.as_bytes()).unwrap();
    let Figures::Margin(margin) = sheet.figures(&REFERENCE, TODAY) else { panic!("not futures") };
    // 4 × 1 after the cut-off, then 6 × (79.6543 − 80).
    assert_eq!(
        payments(&margin.statements.spb),
        ["2026-04-07 A1/C1 4.00", "2026-04-10 A1/C1 -2.07"]
    );
    assert_eq!(sheet.rows[1].record()[Field::Date], "someday");
    assert_holds(&json(&sheet.to_file(&provenance)), &json(VERSION_1.as_bytes()));
}

/// A later version may add fields and columns, and must keep all else but its number.
fn assert_holds(new: &Value, old: &Value) {
    match old {
        Value::Object(fields) => {
            let kept = fields.iter().filter(|(name, _)| *name != "version");
            kept.for_each(|(name, old)| assert_holds(&new[name], old));
        }
        Value::Array(items) => {
            items.iter().enumerate().for_each(|(at, old)| assert_holds(&new[at], old))
        }
        _ => assert_eq!(new, old),
    }
}

fn json(bytes: &[u8]) -> Value {
    serde_json::from_slice(bytes).unwrap()
}

fn ladder_of(sheet: &Worksheet) -> todtom_core::ladder::Ladder {
    let Figures::Ladder(netted) = sheet.figures(&REFERENCE, TODAY) else { panic!("not FX") };
    netted.ladder
}

#[test]
fn the_backups_of_the_first_release_give_what_they_gave() {
    let open = |bytes: &[u8]| Worksheet::from_file(bytes).unwrap().0;
    let sheet = open(include_bytes!("../../../../core/tests/data/released/margin-backup.json"));
    let Figures::Margin(margin) = sheet.figures(&REFERENCE, TODAY) else { panic!("not futures") };
    assert_eq!(amounts(&margin.statements.spb), ["428.57", "-0.01", "-528.57", "791.40", "-5.36"]);
    assert_eq!(kinds(&margin.statements.problems), ["input"]);
    let sheet = open(include_bytes!("../../../../core/tests/data/released/ladder-backup.json"));
    assert_eq!(flows(&ladder_of(&sheet)), flows(&ladder(FX_DEALS)));
    assert_eq!(open(&sheet.to_file(&Provenance::of(&[]))), sheet);
}

#[test]
fn the_worksheet_file_of_version_2_keeps_opening() {
    let (sheet, provenance) = Worksheet::from_file(VERSION_2.as_bytes()).unwrap();
    let ladder = ladder_of(&sheet);
    // The first is on the broker's date, and the second over the counter.
    let expected = ["2026-06-18 USD 5", "2026-06-25 CNY 1000", "2026-06-25 RUB -10810.00"];
    assert_eq!(flows(&ladder), [&["2026-06-18 RUB -400.00"], &expected[..]].concat());
    assert_eq!(
        kinds(&ladder.problems),
        ["unreadTrades", "unknownLot", "misaligned", "valueDateDiffers"]
    );
    assert_holds(&json(&sheet.to_file(&provenance)), &json(VERSION_2.as_bytes()));
    assert_eq!(Row::unpack(&Row::pack(&sheet.rows)).unwrap(), sheet.rows);
}

#[test]
fn the_worksheet_file_of_version_3_keeps_opening() {
    let (sheet, provenance) = Worksheet::from_file(VERSION_3.as_bytes()).unwrap();
    let Figures::Margin(margin) = sheet.figures(&REFERENCE, TODAY) else { panic!("not futures") };
    // 240 carried and 3 × 140 traded, then 4 × (85,010 − 85,240).
    let days = margin.statements.moscow.payments.iter().map(|day| day.amount.unwrap().to_string());
    assert_eq!(days.collect::<Vec<_>>(), ["660.00", "-920.00"]);
    assert_holds(&json(&sheet.to_file(&provenance)), &json(VERSION_3.as_bytes()));
}

#[test]
fn a_row_in_lots_of_an_unknown_code_stays_bad_until_its_quantity_is_typed() {
    let mut sheet = worksheet("date;code;side;lots;price\n2026-06-16;CNYRUB_TOX;buy;5;10.81");
    assert!(messages(&ladder_of(&sheet).problems)[0].starts_with("Row 1, Instrument:"));
    sheet.rows[0] = sheet.rows[0].with(Field::Contract, "CNYRUB_TOM", typist(Lang::En));
    assert_eq!(kinds(&ladder_of(&sheet).problems), ["unknownLot"]);
    sheet.rows[0] = sheet.rows[0].with(Field::Quantity, "5000", typist(Lang::En));
    assert_eq!(flows(&ladder_of(&sheet))[0], "2026-06-17 CNY 5000");
}

#[test]
fn a_guess_that_changes_money_is_asked_about() {
    let question = |file: &str, market| match read_rows(
        &REFERENCE,
        file.as_bytes(),
        market,
        &Answers::default(),
        &mut |_| {},
    ) {
        Err(ImportError::Unclear { question, .. }) => question,
        _ => panic!("no question"),
    };
    assert_eq!(
        question(include_str!("../../../../core/tests/data/trades/lots-title-no-amount.csv")),
        Question::QuantityUnit
    );
    let rows = ["07,sell,1,82", "07,buy,1,81", "06,buy,1,80"]
        .map(|row| format!("\nUSD1RUB09J26,2026-04-{row}"));
    assert_eq!(
        question(&format!("contract,date,side,quantity,price{}", rows.concat())),
        Question::Order
    );
}

#[test]
fn a_newer_or_damaged_file_does_not_open() {
    let open = |text: &str| Worksheet::from_file(text.as_bytes()).unwrap_err();
    assert_eq!(
        open(r#"{"format": "todtom-worksheet", "version": 4, "rows": 7}"#),
        FileError::NewerVersion(4)
    );
    assert!(matches!(open(&VERSION_1[..400]), FileError::Damaged(_)));
    assert!(matches!(open(&VERSION_1.replace("79.75", "-1")), FileError::Damaged(_)));
}

#[test]
fn trades_already_there_are_recognised_by_number() {
    let sheet = numbered(&["1,buy,1,80.10", "2,buy,1,80.10"]);
    let today = numbered(&["1,buy,1,80.1", "2,buy,5,80.10", "3,buy,1,80.10", "1,sell,1,80.10"]);
    let merge = Merge::of(sheet.market, &sheet.rows, today.rows.clone(), false);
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
        let merge = Merge::of(sheet.market, &sheet.rows, today.rows.clone(), keeps);
        (merge.new_rows.len(), merge.look_alikes)
    };
    assert_eq!([outcome(false), outcome(true)], [(1, 1), (2, 1)]);
}

#[test]
fn every_change_can_be_undone_and_redone() {
    let (mut sheet, mut history) = (worksheet(TRADES), History::default());
    let mut states = vec![sheet.clone()];
    let edited = sheet.rows[1].with(Field::Price, "80,30", typist(Lang::Ru));
    let mut settings = sheet.settings.clone();
    settings.margin.as_of = Some(day("2026-04-06"));
    for change in [
        Operation::append(&sheet, sheet.rows[..2].to_vec()),
        Operation::Set(vec![(1, edited)]),
        Operation::Remove(vec![0, 3, 9]),
        Operation::Settings(settings.into()),
    ] {
        history.apply(&mut sheet, change, Stamp::default());
        states.push(sheet.clone());
    }
    assert_eq!((sheet.rows.len(), sheet.rows[0].record()[Field::Price]), (7, "80.30"));
    for state in states.iter().rev().skip(1) {
        history.undo(&mut sheet, Stamp::default());
        assert_eq!(&sheet, state);
    }
    for state in &states[1..] {
        history.redo(&mut sheet, Stamp::default());
        assert_eq!(&sheet, state);
    }
}

#[test]
fn a_cell_as_shown_can_be_typed_back_in() {
    for (file) in [(TRADES), (FX_DEALS)] {
        for row in worksheet(file).rows {
            for (&field, lang) in COLUMNS.iter().flat_map(|f| [(f, Lang::En), (f, Lang::Ru)]) {
                assert_eq!(row.with(field, &row.shown(field, lang), typist(lang)), row);
            }
        }
    }
}

#[test]
fn a_deals_commissions_are_summed_unless_they_are_in_another_currency() {
    let file = "Дата сделки;Код инструмента;Операция;Количество;Цена;Комиссия биржи;Комиссия брокера;Валюта комиссии;Комиссия, %\n\
        16.06.2026;CNYRUB_TOM;Покупка;1000;10,81;1,50;-4,25;RUR;0,04\n\
        16.06.2026;CNYRUB_TOM;Покупка;2000;10,81;0;3;CNY;0,04";
    let (rows, reading) =
        read_rows(&REFERENCE, file.as_bytes(), &Answers::default(), &mut |_| {}).unwrap();
    assert_eq!([0, 1].map(|at| rows[at].record()[Field::Commission]), ["5.75", ""]);
    assert_eq!(kinds(&reading.problems), ["foreignCommission"]);
}
