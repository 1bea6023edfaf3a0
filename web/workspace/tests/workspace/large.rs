//! A large worksheet stores an edit without its other rows, and loses nothing by that.

use todtom_core::trade::Field;
use todtom_protocol::*;
use todtom_workspace::storage::{Head, StorageError};

use crate::tab::*;

fn large() -> Tab {
    let (mut tab, names) =
        (Tab::first(), (0..2_500).map(|at| format!("a{at}")).collect::<Vec<_>>());
    tab.import(&names.iter().map(String::as_str).collect::<Vec<_>>());
    tab
}

fn set_client(tab: &mut Tab, at: usize, client: &str) -> Sheet {
    let row = tab.window().rows.swap_remove(at);
    tab.edit(write(&row, Field::Client, client)).unwrap()
}

fn stored_body(tab: &Tab) -> Vec<u8> {
    tab.browser.work.records.borrow().values().next().unwrap().1.clone()
}

#[test]
fn edits_reach_every_reader_of_the_record_without_rewriting_it() {
    let mut tab = large();
    let body = stored_body(&tab);
    set_client(&mut tab, 0, "x");
    set_client(&mut tab, 1, "undone");
    tab.edit(Edit::Undo).unwrap();
    let seen = tab.window();
    let sheet = tab.edit(Edit::RemoveRows(block(&seen, [2, 2], 0))).unwrap();
    let expected = ["a0 x", "a1", "a3"];
    assert_eq!((stored_body(&tab) == body, sheet.saving), (true, Saving::Saved));

    let mut other = tab.another();
    assert_eq!(other.window().rows, tab.window().rows, "ids and revisions too");
    let backup = tab.exchange(BackUp(Vec::new()), &[]).unwrap().1;
    let mut elsewhere = Tab::first();
    elsewhere.exchange(RestoreBackup, &backup).unwrap();
    assert_eq!(elsewhere.another().rows()[..3], expected);
    assert_eq!(tab.exchange(RestoreBackup, &backup).unwrap().0.copies, 0);

    tab.manage(Manage::Rename("renamed".into()));
    set_client(&mut tab, 0, "x");
    tab.manage(Manage::Delete(sheet.id));
    tab.edit(Edit::Undo).unwrap();
    assert_eq!(tab.another().rows()[..3], expected);
}

#[test]
fn a_long_journal_is_written_into_the_record() {
    let mut tab = large();
    let body = stored_body(&tab);
    (0..40).for_each(|at| drop(set_client(&mut tab, at, &"x".repeat(1_000))));
    assert_ne!(stored_body(&tab), body);
    assert_eq!(tab.another().rows(), tab.rows());
}

#[test]
fn a_full_disk_a_cleared_one_and_a_second_tab_lose_no_edit() {
    let mut tab = large();
    set_client(&mut tab, 0, "x");
    tab.browser.work.fault.replace(Some(StorageError::Full));
    assert_eq!(set_client(&mut tab, 1, "y").saving, Saving::NotSaved);
    tab.browser.work.fault.take();
    set_client(&mut tab, 2, "z");
    let seen = tab.window();
    tab.edit(Edit::RemoveRows(block(&seen, [3, 3], 0))).unwrap();
    tab.browser.work.clear();
    set_client(&mut tab, 3, "w");
    let mut other = tab.another();
    assert_eq!(other.rows()[..5], ["a0 x", "a1 y", "a2 z", "a4 w", "a5"]);

    set_client(&mut other, 0, "theirs");
    assert_eq!(set_client(&mut tab, 0, "ours").all.len(), 2);
    assert_eq!(
        [&other.refresh().name, &other.rows()[0], &tab.rows()[0]],
        ["Book 1", "a0 theirs", "a0 ours"]
    );
}

#[test]
fn rows_that_were_stored_without_ids_keep_the_ones_they_are_given() {
    let first = large();
    for (_, body) in first.browser.work.records.borrow_mut().values_mut() {
        let mut file: serde_json::Value = serde_json::from_slice(body).unwrap();
        file.as_object_mut().unwrap().remove("rowIds").unwrap();
        *body = file.to_string().into();
    }
    let mut tab = first.another();
    set_client(&mut tab, 0, "x");
    set_client(&mut tab, 1, "y");
    let before = tab.window().rows;
    tab.restart();
    assert_eq!(tab.window().rows, before);
}

#[test]
fn a_journal_of_version_2_keeps_opening() {
    let head = Head::from_json(include_str!("../../../../core/tests/data/head-v2.json")).unwrap();
    let body = include_bytes!("../../../../core/tests/data/worksheet-v3.json").to_vec();
    let first = Tab::first();
    first.browser.work.records.borrow_mut().insert("worksheet/futures/a".into(), (head, body));
    let mut tab = first.another();
    let rows: Vec<_> = tab.window().rows.iter().map(|row| row.cells[..11].join("|")).collect();
    assert_eq!(rows, ["Mon 12 Oct 2026|10:00:00|A2|C2|SiZ6|Sell|2|85200|9|Tue 13 Oct 2026|380"]);
    assert_eq!(tab.refresh().margin.setting(&Setting::AsOf).unwrap(), "2026-10-14");
}
