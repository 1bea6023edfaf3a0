use std::io::Cursor;

use calamine::{Data, Reader, Xlsx};
use todtom_core::Lang;
use todtom_core::import::{Answers, reference_file};
use todtom_core::trade::Field;
use todtom_files::*;
use todtom_protocol::{COLUMNS, TableId};
use todtom_workspace::reference::corrections_file;
use todtom_workspace::report::Report;
use todtom_workspace::report::spreadsheet::{clipboard_text, csv};
use todtom_workspace::worksheet::{Figures, Worksheet};

use crate::support::*;

fn exported(worksheet: &Worksheet, lang: Lang) -> [Vec<u8>; 3] {
    let figures = Figures::of(worksheet, &REFERENCE, TODAY);
    let report =
        Report { worksheet, figures: &figures, reference: figures.priced(&REFERENCE), lang };
    let view = TableId::Trades.usual_view();
    let trades = report.as_shown(TableId::Trades, &view).unwrap();
    let notes = || report.footnotes(TableId::Trades, &view);
    let workbook = xlsx(&report.tables(&Vec::new()).unwrap(), lang, &mut |_| {}).unwrap();
    [
        csv(&trades, notes(), lang, &mut |_| {}),
        clipboard_text(&trades, notes(), lang).into(),
        workbook,
    ]
}

fn awkward() -> Worksheet {
    let mut sheet = worksheet(TRADES);
    let accounts = ["=1+1", "+7", "-A", "@SUM(A1)", "'=x", "007", "a;b,\"c\"", "Итого"];
    for (row, account) in sheet.rows.iter_mut().zip(accounts) {
        *row = row.with(Field::Account, account, typist(Lang::En));
    }
    sheet.rows[0] = sheet.rows[0].with(Field::Number, "1925030000000000001", typist(Lang::En));
    sheet
}

#[test]
fn exported_trades_load_back_unchanged() {
    // A workbook holds 80.10 as 80.1.
    let cells = |sheet: &Worksheet| -> Vec<String> {
        let cell = |field, text: &str| match field {
            Field::Price | Field::Commission | Field::BaseRate if !text.is_empty() => {
                dec(text).normalize().to_string()
            }
            _ => text.to_owned(),
        };
        sheet
            .rows
            .iter()
            .flat_map(|row| COLUMNS.iter().map(|&f| cell(f, row.record()[f])))
            .collect()
    };
    let mixed = worksheet(include_str!("../../../../core/tests/data/book/sample/trades.csv"));
    for sheet in [awkward(), worksheet(TRADES), worksheet(FX_DEALS), mixed] {
        for file in [Lang::En, Lang::Ru].into_iter().flat_map(|lang| exported(&sheet, lang)) {
            assert_eq!(cells(&worksheet(&file)), cells(&sheet));
        }
    }
}

#[test]
fn csv_suits_each_excel_and_runs_no_formula() {
    let first_trade = |lang| {
        String::from_utf8(exported(&awkward(), lang)[0].clone())
            .unwrap()
            .lines()
            .nth(1)
            .unwrap()
            .to_owned()
    };
    assert_eq!(
        first_trade(Lang::En),
        "2026-04-06,10:01:00,'=1+1,C1,USD1RUB09J26,Buy,3000,80.10,'1925030000000000001"
    );
    assert_eq!(
        first_trade(Lang::Ru),
        "06.04.2026;10:01:00;'=1+1;C1;USD1RUB09J26;Покупка;3000;80,10;'1925030000000000001"
    );
    assert!(exported(&awkward(), Lang::En)[0].starts_with("\u{feff}".as_bytes()));
}

#[test]
fn text_that_excel_would_convert_is_guarded_and_loads_back() {
    let converted = [
        "1E5", "12/05", "1-2", "12:05", "1,5", ".5", "5%", "(5)", "MAR1", "1 янв", "TRUE", "1 000",
    ];
    let left_alone = ["A1", "E5", "12345", "1E5X", "MARGIN1", "10&7"];
    for (text, guard) in
        converted.map(|text| (text, "'")).into_iter().chain(left_alone.map(|text| (text, "")))
    {
        let mut sheet = worksheet(TRADES);
        sheet.rows[0] = sheet.rows[0].with(Field::Client, text, typist(Lang::En));
        let [_, copied, _] = exported(&sheet, Lang::En);
        assert!(
            str::from_utf8(&copied).unwrap().contains(&format!("\tA1\t{guard}{text}\t")),
            "{text}"
        );
        assert_eq!(worksheet(&copied).rows, sheet.rows, "{text}");
    }
}

#[test]
fn a_row_in_doubt_does_not_load_back_as_a_good_one() {
    let slipped = "date;code;side;qty;price;number\n2026-04-06;USD1RUB09J26;buy;200;2";
    for file in exported(&worksheet(slipped), Lang::En) {
        assert!(margin(file).positions[0].is_incomplete);
    }
}

#[test]
fn a_workbook_has_typed_cells_and_its_working_apart() {
    let open = |sheet| Xlsx::new(Cursor::new(exported(&sheet, Lang::En)[2].clone())).unwrap();
    let mut workbook = open(worksheet(TRADES));
    assert_eq!(
        workbook.sheet_names(),
        [
            "What you hold",
            "Initial margin",
            "Result",
            "Result by day",
            "Result by month",
            "By day",
            "Payments",
            "Positions",
            "Ladder",
            "Prices and rates",
            "Basis",
            "Trades",
            "Working"
        ]
    );
    let payments = workbook.worksheet_range("Payments").unwrap();
    assert!(matches!(payments[(1, 0)], Data::DateTime(date) if date.as_f64() == 46118.0));
    assert_eq!(payments[(1, 5)], Data::Float(428.57));

    let mut workbook = open(awkward());
    assert_eq!(workbook.worksheet_range("Trades").unwrap()[(1, 2)], Data::String("=1+1".into()));
    assert!(workbook.worksheet_formula("Trades").unwrap().is_empty());
}

#[test]
fn non_settlement_days_go_out_as_a_calendar_and_a_table() {
    let (calendars, pair) = (REFERENCE.calendars(), "EURRUB".parse().unwrap());
    let text = icalendar(calendars, pair, 2026, day("2026-01-15"), Lang::Ru).unwrap();
    // 14 Russian days off, and Good Friday, Easter Monday and Christmas.
    assert_eq!(text.matches("BEGIN:VEVENT").count(), 17);
    assert_eq!(closed_days(calendars, pair, 2026, Lang::En).unwrap().len, 17);
    assert!(text.split("\r\n").all(|line| line.len() <= 75));
    let event = "DTSTART;VALUE=DATE:20260403\r\nDTEND;VALUE=DATE:20260404\r\nSUMMARY:Нет расчётов по EUR/RUB: Еврозона\\, Страстная пятница";
    assert!(text.replace("\r\n ", "").contains(event));
}

#[test]
fn corrections_load_back() {
    let layer = |file: &[u8]| reference_file(&REFERENCE, file, "file", None).unwrap().layer;
    let first = layer(include_bytes!("../../../../core/tests/data/calendar-v1.csv"));
    assert_eq!(layer(&corrections_file(first.corrections())), first);
}

#[test]
fn a_workbook_names_the_day_the_prices_and_the_filter_of_its_figures() {
    let mut sheet = worksheet(TRADES);
    sheet.settings.margin.as_of = Some(day("2026-04-06"));
    sheet.settings.margin.current_prices.insert("USD1RUB09J26".into(), price("80.60"));
    sheet.settings.ladder.filter.0[0] = Some("A1".into());
    let mut workbook = Xlsx::new(Cursor::new(exported(&sheet, Lang::En)[2].clone())).unwrap();
    let basis = workbook.worksheet_range("Basis").unwrap();
    let value = |what: &str| basis.rows().find(|row| row[0] == *what).unwrap()[1].clone();
    assert!(matches!(value("Valuation day"), Data::DateTime(date) if date.as_f64() == 46118.0));
    assert_eq!(value("Current price, USD1RUB09J26"), Data::Float(80.6));
    assert_eq!(value("Only of"), *"A1");
    assert_eq!(workbook.worksheet_range("Ladder").unwrap()[(1, 4)], *"A1");
}

#[test]
fn an_export_loads_back_without_a_warning() {
    let mixed = worksheet(include_str!("../../../../core/tests/data/book/sample/trades.csv"));
    let mut moscow = worksheet(include_str!("../../../../examples/moex/trades.csv"));
    moscow.settings.uses_example_prices = true;
    moscow.settings.margin.as_of = Some(day("2026-10-15"));
    moscow.settings.posted.insert(day("2026-10-13"), dec("100"));
    let mut one_day = moscow.clone();
    one_day.rows.truncate(1);
    for sheet in [worksheet(TRADES), worksheet(FX_DEALS), mixed, moscow, one_day] {
        for file in [Lang::En, Lang::Ru].into_iter().flat_map(|lang| exported(&sheet, lang)) {
            let read = read_rows(&REFERENCE, &file, &Answers::default(), &mut |_| {});
            let (rows, reading) = read.unwrap();
            let problems = reading.problems.list().into_iter();
            assert_eq!(Vec::from_iter(problems.map(|one| reading.located(one))), []);
            assert_eq!(rows.len(), sheet.rows.len());
            assert_eq!(reading.stated, Default::default(), "our own figures are no broker's");
        }
    }
}
