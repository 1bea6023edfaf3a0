//! One file brings everything to another browser, and replaces nothing there.

use todtom_protocol::*;
use todtom_workspace::Refusal;
use todtom_workspace::worksheet::FileError;

use crate::layers::{CALENDAR, add_calendar, define};
use crate::tab::*;

fn backup(tab: &mut Tab) -> Vec<u8> {
    tab.exchange(BackUp(vec![("theme".into(), "dark".into())]), &[]).unwrap().1
}

fn restore(tab: &mut Tab, file: &[u8]) -> [usize; 5] {
    let done = tab.exchange(RestoreBackup, file).unwrap().0;
    assert_eq!(done.preferences, [("theme".into(), "dark".into())]);
    [done.worksheets, done.copies, done.files, done.corrections, done.known]
}

#[test]
fn everything_comes_to_another_browser_once() {
    let mut old = Tab::first();
    let gone = old.import(&["deleted"]).id;
    old.manage(Manage::Delete(gone));
    let id = old.import(&["a", "b"]).id;
    let utf16 = str::from_utf8(CALENDAR).unwrap().trim_start_matches('\u{feff}').encode_utf16();
    add_calendar(
        &mut old,
        &[0xfeff].into_iter().chain(utf16).flat_map(u16::to_le_bytes).collect::<Vec<_>>(),
    );
    let layers = define(&mut old, "ABC", 1);
    let (file, mut new) = (backup(&mut old), Tab::first());

    assert_eq!(restore(&mut new, &file), [1, 0, 1, 1, 0]);
    assert_eq!(restore(&mut new, &file), [0, 0, 0, 0, 2]);
    assert_eq!(new.ask(LoadLayers), layers);
    assert_eq!(new.manage(Manage::Open(Some(id))).trash.len(), 1);
    assert_eq!(new.rows(), ["a", "b"]);
}

#[test]
fn newer_work_stays_and_the_backup_becomes_a_copy() {
    let mut tab = Tab::first();
    tab.import(&["a"]);
    define(&mut tab, "ABC", 1);
    let file = backup(&mut tab);
    tab.import(&["b"]);
    let layers = define(&mut tab, "ABC", 2);

    assert_eq!(restore(&mut tab, &file), [0, 1, 0, 0, 0]);
    assert_eq!(restore(&mut tab, &file), [0, 0, 0, 0, 1]);
    assert_eq!((tab.ask(LoadLayers), tab.rows()), (layers, vec!["a".into(), "b".into()]));
    let (copy, name) = tab.refresh().all.remove(1);
    assert_eq!(
        (&*name, &*tab.manage(Manage::Open(Some(copy))).name),
        ("Book 1 (copy)", "Book 1 (copy)")
    );
    assert_eq!(tab.rows(), ["a"]);
}

#[test]
fn the_backup_of_version_1_keeps_opening() {
    let mut tab = Tab::first();
    let file = include_bytes!("../../../../core/tests/data/backup-v1.json");
    assert_eq!(restore(&mut tab, file), [1, 0, 1, 1, 0]);
    // One contract bought at 80 and sold at 81, at a rouble a point.
    assert_eq!(tab.another().margin_total(), "1.00".parse().ok());
}

#[test]
fn a_cut_or_newer_backup_restores_nothing() {
    let mut old = Tab::first();
    old.import(&["a"]);
    let (file, mut new) = (String::from_utf8(backup(&mut old)).unwrap(), Tab::first());
    let mut refusal = |text: &str| new.exchange(RestoreBackup, text.as_bytes()).unwrap_err();
    assert!(matches!(refusal(&file[..file.len() - 9]), Refusal::File(FileError::DamagedBackup(_))));
    let newer = file.replacen("\"version\":1", "\"version\":2", 1);
    assert_eq!(refusal(&newer), Refusal::File(FileError::NewerVersion(2)));
    assert_eq!(new.browser.work.keys(""), [""; 0]);
}

#[test]
fn a_file_that_both_browsers_have_loaded_is_kept_once() {
    let load = |tab: &mut Tab| {
        let prices = include_bytes!("../../../../examples/moex/prices.csv");
        add_calendar(tab, CALENDAR);
        tab.exchange(ChangePrices(PriceChange::Add { name: "prices".into() }), prices).unwrap();
    };
    let (mut old, mut new) = (Tab::first(), Tab::first().another());
    load(&mut old);
    load(&mut new);
    assert_eq!(restore(&mut new, &backup(&mut old)), [0, 0, 0, 0, 2]);
    load(&mut new);
    let layers = new.ask(LoadLayers);
    assert_eq!((layers.origins.len(), layers.prices.len()), (1, 1));
}
