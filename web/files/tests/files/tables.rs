//! CSV files and workbooks of examples/book give the tables as the screen has them.

use std::io::Cursor;

use calamine::{Data, Reader, Xlsx};
use todtom_core::futures::Quotes;
use todtom_core::reference::Layer;
use todtom_core::{Lang, Reference};
use todtom_files::xlsx;
use todtom_protocol::{Direction, Sort, TableId, TableView};
use todtom_workspace::report::Report;
use todtom_workspace::report::spreadsheet::csv;
use todtom_workspace::worksheet::Figures;

use crate::support::*;

/// The column of the result in [`TableId::Result`].
const RESULT: usize = 7;

fn with_report<T>(lang: Lang, read: impl FnOnce(Report<'_>) -> T) -> T {
    let quotes = Quotes::from_text(include_str!("../../../../examples/book/prices.csv")).unwrap();
    let mut reference = Reference::built_in();
    reference.apply(&Layer::of_quotes("prices".into(), quotes.into()));
    let mut worksheet = worksheet(include_str!("../../../../examples/book/trades.csv"));
    worksheet.settings.shocks.by_asset.insert("CNY".into(), dec("2.5"));
    let figures = Figures::of(&worksheet, &reference, day("2026-10-16"));
    read(Report { worksheet: &worksheet, figures: &figures, reference: &reference, lang })
}

fn treasurys_worst_first() -> TableView {
    let sort = Some(Sort { column: RESULT, direction: Direction::Ascending });
    TableView { sort, filter: "Treasury".into(), ..TableView::default() }
}

#[test]
fn a_csv_file_ends_with_its_total_and_its_footnotes() {
    let file = with_report(Lang::Ru, |report| {
        let (id, view) = (TableId::Result, treasurys_worst_first());
        csv(
            &report.as_shown(id, &view).unwrap(),
            report.footnotes(id, &view),
            Lang::Ru,
            &mut |_| {},
        )
    });
    let lines = Vec::from_iter(
        str::from_utf8(&file).unwrap().lines().map(|line| line.trim_end_matches(';')),
    );
    let results =
        Vec::from_iter(lines[1..4].iter().map(|line| line.split(';').nth(RESULT).unwrap()));
    assert_eq!(results, ["-146245,00", "103938,65", "-42306,35"]);
    assert!(lines[3].starts_with("Всего;"));
    assert_eq!(lines[4..6], ["", "Дата оценки;15.10.2026"]);
    assert_eq!(lines[7..], ["Фильтр в таблице «Результат»;Treasury", "Что если: CNY, %;2,5"]);
}

#[test]
fn a_workbook_has_the_screens_order_filter_and_total() {
    let views = vec![(TableId::Result, treasurys_worst_first())];
    let file = with_report(Lang::En, |report| {
        xlsx(&report.tables(&views).unwrap(), Lang::En, &mut |_| {}).unwrap()
    });
    let mut workbook = Xlsx::new(Cursor::new(file)).unwrap();
    let result = workbook.worksheet_range("Result").unwrap();
    assert_eq!(
        Vec::from_iter(result.rows().skip(1).map(|row| row[RESULT].clone())),
        [-146_245.0, 103_938.65, -42_306.35].map(Data::Float)
    );
    let basis = workbook.worksheet_range("Basis").unwrap();
    let value = |what: &str| basis.rows().find(|row| row[0] == *what).unwrap()[1].clone();
    assert_eq!(value("Filter of “Result”"), *"Treasury");
    assert_eq!(value("What if: CNY, %"), Data::Float(2.5));
}
