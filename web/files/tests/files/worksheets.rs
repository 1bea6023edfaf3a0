use serde_json::Value;
use todtom_core::Lang;
use todtom_core::import::{Answers, ImportError, Question};
use todtom_core::trade::Field;
use todtom_files::read_rows;
use todtom_protocol::{COLUMNS, Overlaps, Stamp};
use todtom_workspace::worksheet::*;

use crate::support::*;

pub const VERSION_1: &str = include_str!("../../../../core/tests/data/worksheet-v1.json");
pub const VERSION_2: &str = include_str!("../../../../core/tests/data/worksheet-v2.json");
const VERSION_3: &str = include_str!("../../../../core/tests/data/worksheet-v3.json");

fn numbered(rows: &[&str]) -> Worksheet {
    let line = |file, row| format!("{file}\n2026-04-06,USD1RUB09J26,{row}");
    worksheet(rows.iter().fold("date,contract,number,side,quantity,price".into(), line))
}

fn figures(sheet: &Worksheet) -> Figures {
    Figures::of(sheet, &REFERENCE, TODAY)
}

fn margin_of(sheet: &Worksheet) -> Vec<String> {
    let figures = figures(sheet);
    let known = figures.calculator.margin().payments().filter_map(|(_, payment)| payment.amount);
    known.map(|amount| amount.to_string()).collect()
}

fn cash_of(sheet: &Worksheet) -> Vec<String> {
    let rungs = figures(sheet).ladder.unwrap().rungs;
    rungs
        .iter()
        .map(|rung| format!("{} {} {}", rung.date, rung.currency, rung.amount.unwrap()))
        .collect()
}

/// Every cell and setting of an earlier version's file is in the worksheet, and survives saving it.
fn opened_whole(file: &[u8]) -> Worksheet {
    let (sheet, provenance) = Worksheet::from_file(file).unwrap();
    let (old, saved): (Value, _) =
        (serde_json::from_slice(file).unwrap(), sheet.to_file(&provenance));
    let columns: Vec<Field> = serde_json::from_value(old["columns"].clone()).unwrap();
    let rows: Vec<Vec<_>> = sheet
        .rows
        .iter()
        .map(|row| columns.iter().map(|field| row.record()[*field]).collect())
        .collect();
    assert_eq!(serde_json::to_value(rows).unwrap(), old["rows"]);
    let mut new: Value = serde_json::from_slice(&saved).unwrap();
    if old["market"] == "futures" {
        new["settings"]["ladder"]["countsCommissions"] =
            old["settings"]["ladder"]["countsCommissions"].clone();
    }
    ["name", "reference", "settings"]
        .into_iter()
        .for_each(|part| assert_holds(&new[part], &old[part]));
    assert_eq!(Worksheet::from_file(&saved).unwrap().0, sheet);
    sheet
}

fn assert_holds(new: &Value, old: &Value) {
    match old {
        Value::Object(fields) => {
            fields.iter().for_each(|(name, old)| assert_holds(&new[name], old))
        }
        Value::Array(items) => {
            items.iter().enumerate().for_each(|(at, old)| assert_holds(&new[at], old))
        }
        _ => assert_eq!(new, old),
    }
}

#[test]
fn the_worksheet_file_of_version_1_keeps_opening() {
    let mut sheet = opened_whole(VERSION_1.as_bytes());
    // 4 × 1 after the cut-off, then 6 × (79.6543 − 80), which is after its valuation day.
    assert_eq!(margin_of(&sheet), ["4.00"]);
    assert_eq!(
        figures(&sheet).calculator.margin().supposed_at_expiry("USD1RUB09J26"),
        Some(dec("-2.07"))
    );
    sheet.settings.margin.as_of = None;
    assert_eq!(margin_of(&sheet), ["4.00", "-2.07"]);
}

#[test]
fn the_backups_of_the_first_release_give_what_they_gave() {
    let sheet =
        opened_whole(include_bytes!("../../../../core/tests/data/released/margin-backup.json"));
    assert_eq!(margin_of(&sheet), ["428.57", "-0.01", "-528.57", "791.40", "-5.36"]);
    assert_eq!(kinds(figures(&sheet).problems()), ["input"]);
    let sheet =
        opened_whole(include_bytes!("../../../../core/tests/data/released/ladder-backup.json"));
    assert_eq!(cash_of(&sheet), flows(&ladder(FX_DEALS)));
}

#[test]
fn the_worksheet_file_of_version_2_keeps_opening() {
    let sheet = opened_whole(VERSION_2.as_bytes());
    // The first is on the broker's date, and the second over the counter.
    let expected = ["2026-06-18 USD 5", "2026-06-25 CNY 1000", "2026-06-25 RUB -10810.00"];
    assert_eq!(cash_of(&sheet), [&["2026-06-18 RUB -400.00"], &expected[..]].concat());
    assert_eq!(
        kinds(figures(&sheet).problems()),
        ["unreadTrades", "unknownLot", "misaligned", "valueDateDiffers"]
    );
    assert_eq!(Row::unpack(&Row::pack(&sheet.rows)).unwrap(), sheet.rows);
}

#[test]
fn the_worksheet_file_of_version_3_keeps_opening() {
    // 240 carried and 3 × 140 traded, then 4 × (85,010 − 85,240).
    assert_eq!(margin_of(&opened_whole(VERSION_3.as_bytes())), ["660.00", "-920.00"]);
    opened_whole(include_bytes!("../../../../core/tests/data/released/9ee1f0b/worksheet-fx.json"));
    opened_whole(include_bytes!(
        "../../../../core/tests/data/released/9ee1f0b/worksheet-moscow.json"
    ));
}

#[test]
fn the_worksheet_file_of_version_4_keeps_opening() {
    let sheet = opened_whole(include_bytes!("../../../../core/tests/data/worksheet-v4.json"));
    // Both deals count, and the future makes 10 × 0.50 less its fee.
    assert_eq!(
        cash_of(&sheet),
        ["2026-10-12 RUB 3.50", "2026-10-13 CNY 2000", "2026-10-13 RUB -22000.00"]
    );
}

#[test]
fn rows_that_counted_under_two_spellings_of_a_name_still_count_with_a_warning() {
    let mut file: Value = serde_json::from_slice(include_bytes!(
        "../../../../core/tests/data/released/9ee1f0b/worksheet-fx.json"
    ))
    .unwrap();
    let deal = |client| {
        [
            "2026-10-12",
            "CNYRUB_TOM",
            "",
            "buy",
            "1000",
            "11",
            "",
            "",
            "",
            "",
            "",
            client,
            "7",
            "",
            "",
        ]
    };
    file["rows"] = serde_json::json!([deal("Alfa"), deal("ALFA"), deal("Alfa")]);
    let sheet = Worksheet::from_file(file.to_string().as_bytes()).unwrap().0;
    assert_eq!(cash_of(&sheet)[0], "2026-10-13 CNY 2000");
    assert_eq!(kinds(figures(&sheet).problems()), ["countedRepeat", "repeatedTrade"]);
}

#[test]
fn a_row_in_lots_of_an_unknown_code_stays_bad_until_its_quantity_is_typed() {
    let mut sheet = worksheet("date;code;side;lots;price\n2026-06-16;CNYRUB_TOX;buy;5;10.81");
    assert!(messages(figures(&sheet).problems())[0].starts_with("Row 1, Instrument:"));
    sheet.rows[0] = sheet.rows[0].with(Field::Contract, "CNYRUB_TOM", typist(Lang::En));
    assert_eq!(kinds(figures(&sheet).problems()), ["unknownLot"]);
    sheet.rows[0] = sheet.rows[0].with(Field::Quantity, "5000", typist(Lang::En));
    assert_eq!(cash_of(&sheet)[0], "2026-06-17 CNY 5000");
}

#[test]
fn a_guess_that_changes_money_is_asked_about() {
    let question =
        |file: &str| match read_rows(&REFERENCE, file.as_bytes(), &Answers::default(), &mut |_| {})
        {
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
        open(r#"{"format": "todtom-worksheet", "version": 5, "rows": 7}"#),
        FileError::NewerVersion(5)
    );
    assert_eq!(open(&VERSION_1[..400]), FileError::Damaged(Damage::CutShort));
    assert_eq!(open(&VERSION_1.replace("79.75", "-1")), FileError::Damaged(Damage::Altered));
}

#[test]
fn trades_already_there_are_recognised_by_number() {
    let sheet = numbered(&["1,buy,1,80.10", "2,buy,1,80.10"]);
    let today = numbered(&["1,buy,1,80.1", "2,buy,5,80.10", "3,buy,1,80.10", "1,sell,1,80.10"]);
    let (after, merged) = merged(&sheet, &today, Overlaps::default());
    assert_eq!(
        (merged.known, &merged.conflicting_numbers[..], merged.look_alikes),
        (1, &["2".to_owned()][..], 0)
    );
    assert_eq!(
        after,
        [&sheet.rows[..], &today.rows[2..]].concat().iter().map(Row::line).collect::<Vec<_>>()
    );
}

/// The rows of `sheet` once those of `file` are brought to it.
fn merged(
    sheet: &Worksheet,
    file: &Worksheet,
    choices: Overlaps,
) -> (Vec<String>, todtom_protocol::Merged) {
    let merge = Merge::of(
        sheet,
        file.rows.clone(),
        sheet.settings.clone(),
        &|_| false,
        choices,
        &REFERENCE,
    );
    let ((operation, merged), mut sheet) =
        (merge.into_operation(sheet, Stamp::default()), sheet.clone());
    History::default().apply(&mut sheet, operation, Stamp::default(), &mut |_, _| {});
    (sheet.rows.iter().map(|row| row.line().to_owned()).collect(), merged)
}

#[test]
fn a_bad_row_is_not_added_twice() {
    let sheet = numbered(&["1,buy,x,80", "2,buy,1,80"]);
    assert_eq!(merged(&sheet, &sheet, Overlaps::default()).0.len(), 2);
}

#[test]
fn trades_without_numbers_are_matched_one_for_one_unless_the_user_says_otherwise() {
    let (sheet, today) = (numbered(&[",buy,1,80"]), numbered(&[",buy,1,80", ",buy,1,80"]));
    let outcome = |keeps| {
        let (_, merged) =
            merged(&sheet, &today, Overlaps { counts_look_alikes: keeps, ..Overlaps::default() });
        (merged.added, merged.look_alikes)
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
        history.apply(&mut sheet, change, Stamp::default(), &mut |_, _| {});
        states.push(sheet.clone());
    }
    assert_eq!((sheet.rows.len(), sheet.rows[0].record()[Field::Price]), (7, "80.30"));
    for state in states.iter().rev().skip(1) {
        history.undo(&mut sheet, Stamp::default(), &mut |_, _| {});
        assert_eq!(&sheet, state);
    }
    for state in &states[1..] {
        history.redo(&mut sheet, Stamp::default(), &mut |_, _| {});
        assert_eq!(&sheet, state);
    }
}

#[test]
fn a_cell_as_shown_can_be_typed_back_in() {
    for file in [TRADES, FX_DEALS] {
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
