//! What the last release stored opens whole, and is never the worse for being migrated.

use std::rc::Rc;

use serde_json::Value;
use todtom_core::trade::Field;
use todtom_protocol::*;
use todtom_workspace::storage::{Head, StorageError};

use crate::browser::Browser;
use crate::tab::*;

const STORAGE: &str =
    include_str!("../../../../core/tests/data/released/9ee1f0b/browser-storage.json");
const BACKUP: &[u8] = include_bytes!("../../../../core/tests/data/released/9ee1f0b/backup.json");
/// Just after it was all stored, on 24 December 2026.
const THEN: u64 = 1_798_125_700_000;

fn tab_of(browser: &Rc<Browser>) -> Tab {
    browser.now.update(|now| now.max(THEN));
    let mut tab = Tab::open(browser);
    tab.today = moscow_date(THEN);
    tab
}

fn released() -> Tab {
    let (browser, stored) =
        (Rc::<Browser>::default(), serde_json::from_str::<Value>(STORAGE).unwrap());
    for (key, head) in stored["stores"]["heads"].as_object().unwrap() {
        let body = stored["stores"]["bodies"][key]["Uint8Array"].as_str().unwrap();
        browser
            .work
            .records
            .borrow_mut()
            .insert(key.clone(), (Head::from_json(head.as_str().unwrap()).unwrap(), body.into()));
    }
    tab_of(&browser)
}

fn open(tab: &mut Tab, name: &str) -> Sheet {
    let (id, _) = tab.refresh().all.into_iter().find(|(_, own)| own == name).unwrap();
    tab.manage(Manage::Open(Some(id)))
}

fn total(tab: &mut Tab) -> String {
    tab.margin_total().unwrap().to_string()
}

fn assert_shows_what_it_showed(tab: &mut Tab) {
    let moscow = open(tab, "Октябрь, Москва");
    let reconciled = moscow.margin.reconciled.clone().unwrap();
    assert_eq!((&*total(tab), reconciled.breaks, reconciled.total), ("9644.47", 1, (-1).into()));
    open(tab, "Большой лист");
    assert_eq!(total(tab), "1133.33");
    let june = open(tab, "Июнь, валюта");
    let closing = tab.closing();
    assert!(closing.split(", ").any(|balance| balance == "RUB 285358.28"), "{closing}");
    tab.manage(Manage::Restore(june.trash[0].id.clone()));
    assert_eq!(total(tab), "770.00");
}

#[test]
fn stored_worksheets_show_what_they_showed() {
    assert_shows_what_it_showed(&mut released());
}

#[test]
fn a_backup_does_too_and_adds_nothing_to_its_own_browser() {
    let mut tab = tab_of(&Rc::default());
    tab.exchange(RestoreBackup, BACKUP).unwrap();
    assert_shows_what_it_showed(&mut tab);

    let mut tab = released();
    open(&mut tab, "Большой лист");
    tab.manage(Manage::Rename("Большой лист".into()));
    let restored = tab.exchange(RestoreBackup, BACKUP).unwrap().0;
    assert_eq!((restored.worksheets, restored.copies), (0, 0));
}

#[test]
fn a_record_is_rewritten_only_with_a_change_and_whole_or_not_at_all() {
    let mut tab = released();
    let before = tab.browser.work.records.borrow().clone();
    let key = open(&mut tab, "Большой лист").id.0;
    let row = tab.window().rows.remove(0);
    tab.browser.work.fault.replace(Some(StorageError::Full));
    assert_eq!(tab.edit(write(&row, Field::Number, "77")).unwrap().saving, Saving::NotSaved);
    assert!(*tab.browser.work.records.borrow() == before);

    tab.browser.work.fault.take();
    assert_eq!(tab.refresh().saving, Saving::Saved);
    let (head, body) = tab.browser.work.records.borrow()[&key].clone();
    assert_eq!(
        (head.journal.len(), &serde_json::from_slice::<Value>(&body).unwrap()["version"]),
        (0, &4.into())
    );
    let mut tab = tab_of(&tab.browser);
    open(&mut tab, "Большой лист");
    assert_eq!(total(&mut tab), "1133.33");
}
