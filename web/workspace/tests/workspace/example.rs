//! The example is a worksheet of its own, dated this week.

use chrono::{Datelike, NaiveDate};
use todtom_core::Lang;
use todtom_protocol::*;

use crate::screen::*;
use crate::tab::*;

fn assert_is_whole_on_every_day_of(year: i32) {
    let (mut tab, mut flawed) = (Tab::first(), Vec::new());
    let days = NaiveDate::from_yo_opt(year, 1).unwrap().iter_days();
    for today in days.take_while(|day| day.year() == year) {
        tab.browser.work.records.borrow_mut().clear();
        tab.today = today;
        let sheet = tab.manage(Manage::Example);
        let age = (today - sheet.valuation_day.unwrap()).num_days();
        // Until the fourth trading day of a year, the last four in a row are those before its holidays.
        let oldest = if today.ordinal() <= 14 { 15 } else { 13 };
        let figures = tab.figures(View::Position);
        if (sheet.rows, sheet.errors, sheet.warnings, sheet.prices.gaps.len()) != (9, 0, 0, 0)
            || !(0..=oldest).contains(&age)
            || figures.contains(&"?".into())
        {
            let problems = tab.table(TableId::Problems).rows.into_iter().map(|row| row.cells);
            let problems = Vec::from_iter(problems);
            flawed.push(format!("{today}: {figures:?} {:?} {problems:?}", sheet.prices.gaps));
        }
    }
    assert!(flawed.is_empty(), "{}", flawed.join("\n"));
}

#[test]
fn it_has_no_problem_and_lacks_no_price_on_any_day_of_2026() {
    assert_is_whole_on_every_day_of(2026);
}

#[test]
fn it_has_no_problem_and_lacks_no_price_on_any_day_of_2027() {
    assert_is_whole_on_every_day_of(2027);
}

#[test]
fn it_is_the_same_book_in_russian() {
    let mut tab = Tab::first();
    (tab.today, tab.lang) = (october(15), Lang::Ru);
    let sheet = tab.manage(Manage::Example);
    assert_eq!(
        (&*sheet.name, sheet.errors, sheet.warnings, sheet.prices.gaps.len()),
        ("Пример", 0, 0, 0)
    );
    assert_eq!(tab.figures(View::Position), ["-36979.29", "-2429.53", "12549281.88", "7032135"]);
}

#[test]
fn it_keeps_its_days_and_its_prices_to_itself_when_it_is_opened_later() {
    let mut later = Tab::with_example().another();
    later.today = "2027-03-01".parse().unwrap();
    assert_eq!(later.refresh().valuation_day, Some(october(15)));
    assert_eq!(later.figures(View::Result)[0], "-36979.29");
    assert_eq!(later.ask(LoadLayers).prices, []);
}

#[test]
fn it_joins_no_work_and_a_real_file_never_joins_it() {
    let mut tab = Tab::first();
    let own = tab.import(&["first"]).id;
    let example = tab.manage(Manage::Example).id;
    let loaded = tab.import(&["second"]);
    assert_eq!((loaded.all.len(), loaded.margin.uses_example_prices), (3, false));
    assert_eq!(tab.rows(), ["second"]);
    let example = tab.manage(Manage::Open(Some(example)));
    assert_eq!((example.rows, example.example_rows), (9, 9));
    tab.manage(Manage::Open(Some(own)));
    assert_eq!(tab.rows(), ["first"]);
}

#[test]
fn pasted_trades_are_never_valued_at_its_prices() {
    let (mut tab, request) = (Tab::with_example(), PasteCells { target: PasteTarget::Anywhere });
    tab.exchange(request, b"14.10.2026\tCRZ6\tbuy\t10\t12.705").unwrap();
    let sheet = tab.refresh();
    assert!(sheet.rows > sheet.example_rows);
    assert!(!sheet.margin.uses_example_prices);
}
