//! Reference files and corrections.

use todtom_core::money::Price;
use todtom_core::reference::Correction;
use todtom_protocol::*;

use crate::tab::*;

pub fn add_calendar(tab: &mut Tab, bytes: &[u8]) -> Layers {
    let file = LayerFile { name: "days.csv".into(), ..LayerFile::default() };
    tab.exchange(ChangeLayers(LayerChange::Add(file)), bytes).unwrap().0
}

pub const CALENDAR: &[u8] = include_bytes!("../../../../core/tests/data/calendar-v1.csv");

pub fn define(tab: &mut Tab, designation: &str, tick_value: u32) -> Layers {
    let [tick, tick_value] = [1, tick_value].map(|number| Price::new(number.into()).unwrap());
    let correction = Correction::Contract { designation: designation.into(), tick, tick_value };
    tab.ask(ChangeLayers(LayerChange::Correct(correction)))
}

#[test]
fn a_later_visit_needs_no_reader() {
    let mut tab = Tab::first();
    add_calendar(&mut tab, CALENDAR);
    let layers = define(&mut tab, "ABC", 1);
    let files_read = tab.browser.files_read.get();
    assert_eq!(tab.another().ask(LoadLayers), layers);
    assert_eq!((layers.origins.len(), tab.browser.files_read.get()), (2, files_read));
}

#[test]
fn corrections_from_two_tabs_add_up() {
    let mut first = Tab::first();
    let mut second = first.another();
    define(&mut first, "ABC", 1);
    assert_eq!(define(&mut second, "DEF", 1).packed.unpack()[0].corrections().len(), 2);
}

#[test]
fn a_snapshot_comes_with_the_layers_that_the_screen_has() {
    let mut first = Tab::first();
    let on_screen = define(&mut first, "ABC", 1).packed;
    define(&mut first.another(), "ABC", 2);
    assert_eq!(first.ask(GetSnapshot).layers, on_screen);
}

#[test]
fn loaded_files_are_put_back_into_a_cleared_storage() {
    let mut tab = Tab::first();
    let layers = add_calendar(&mut tab, CALENDAR);
    tab.browser.work.clear();
    tab.ask(LoadLayers);
    assert_eq!(tab.another().ask(LoadLayers), layers);
}

#[test]
fn fetched_lists_do_not_pile_up_and_one_that_changes_something_keeps_the_earlier_days() {
    let list = |saved: &str, lot: u32| {
        format!(
            "SHORTNAME;SECID;BOARDID;LOTSIZE;MINSTEP;FACEVALUE;FACEUNIT;CURRENCYID;PREVDATE\nCNYRUB_TOM;CNYRUB_TOM;CETS;{lot};0.0005;1;CNY;RUB;{saved}"
        )
    };
    let mut tab = Tab::first();
    let mut first_days = |file: String| {
        let change =
            LayerChange::Fetched(LayerFile { name: "list".into(), ..LayerFile::default() });
        let layers = tab.exchange(ChangeLayers(change), file.as_bytes()).unwrap().0.packed.unpack();
        Vec::from_iter(layers.iter().filter_map(|layer| Some(layer.first_day()?.to_string())))
    };
    assert_eq!(first_days(list("2026-10-12", 500)), ["2026-10-13"]);
    assert_eq!(first_days(list("2026-10-12", 500)), ["2026-10-13"]);
    assert_eq!(first_days(list("2026-10-13", 500)), ["2026-10-13"]);
    assert_eq!(first_days(list("2026-10-14", 100)), ["2026-10-13", "2026-10-15"]);
}

#[test]
fn a_correction_that_is_taken_back_leaves_no_source() {
    let mut tab = Tab::first();
    let correction = define(&mut tab, "ABC", 1).packed.unpack()[0].corrections()[0].clone();
    assert_eq!(tab.ask(ChangeLayers(LayerChange::Withdraw(correction))).origins, []);
    assert_eq!(tab.browser.work.keys(""), [""; 0]);

    let file = tab.exchange(GetSnapshot, &[]).unwrap().1;
    let opened = Tab::first().exchange(ManageSheets { action: Manage::OpenFile }, &file);
    assert_eq!(opened.unwrap().0.notices, []);
    assert_eq!(define(&mut tab, "ABC", 2).origins, [Origin::Corrections]);
}
