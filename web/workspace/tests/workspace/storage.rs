//! No work is lost to a deletion, a full or cleared storage, or a second tab.

use todtom_core::trade::Field;
use todtom_protocol::*;
use todtom_workspace::Refusal;
use todtom_workspace::storage::StorageError;

use crate::browser::DAY;
use crate::tab::*;

#[test]
fn a_deleted_worksheet_can_be_restored_for_thirty_days() {
    for (days, is_kept) in [(29, true), (31, false)] {
        let mut tab = Tab::first();
        let id = tab.import(&["a"]).id;
        tab.manage(Manage::Delete(id));
        tab.browser.now.set(days * DAY);
        let mut later = tab.another();
        let trash = later.refresh().trash;
        assert_eq!(
            (trash.len(), tab.browser.work.keys("").len()),
            (is_kept.into(), is_kept.into())
        );
        if is_kept {
            let sheet = later.manage(Manage::Restore(trash[0].id.clone()));
            assert_eq!((sheet.name.as_str(), sheet.trash.len()), ("Book 1", 0));
            assert_eq!(later.rows(), ["a"]);
        }
    }
}

#[test]
fn a_tab_leaves_a_worksheet_that_another_has_deleted() {
    let mut first = Tab::first();
    let id = first.import(&["a"]).id;
    first.another().manage(Manage::Delete(id));
    let sheet = first.refresh();
    assert_eq!((sheet.rows, sheet.saving, sheet.trash.len()), (0, Saving::NothingToSave, 1));
}

#[test]
fn a_worksheet_that_another_tab_has_just_changed_is_not_deleted() {
    let mut first = Tab::first();
    let id = first.import(&["a"]).id;
    first.another().import(&["b"]);
    let refusal = first.exchange(ManageSheets { action: Manage::Delete(id) }, &[]);
    assert_eq!(refusal.unwrap_err(), Refusal::Storage(StorageError::Conflict));
}

#[test]
fn deleting_makes_room_in_a_full_storage_and_can_still_be_undone() {
    let mut tab = Tab::first();
    let id = tab.import(&["a"]).id;
    tab.browser.work.fault.replace(Some(StorageError::Full));
    assert!(tab.manage(Manage::Delete(id)).trash[0].is_in_memory_only);
    assert_eq!(tab.browser.work.keys(""), [""; 0]);
    assert_eq!(tab.edit(Edit::Undo).unwrap().saving, Saving::NotSaved);
    assert_eq!(tab.rows(), ["a"]);
}

#[test]
fn refused_work_outlives_its_worker_and_a_switch_and_is_saved_when_it_can_be() {
    let mut tab = Tab::first();
    tab.browser.work.fault.replace(Some(StorageError::Full));
    let sheet = tab.import(&["a"]);
    assert_eq!(sheet.saving, Saving::NotSaved);
    tab.manage(Manage::New);
    tab.restart();
    assert!(tab.workspace.has_unsaved_work());

    tab.browser.work.fault.take();
    assert_eq!(tab.manage(Manage::Open(Some(sheet.id))).saving, Saving::Saved);
    assert!(!tab.workspace.has_unsaved_work());
    assert_eq!(tab.another().rows(), ["a"]);
}

#[test]
fn cleared_storage_gets_back_what_the_tabs_hold_once() {
    let mut first = Tab::first();
    first.import(&["a"]);
    let mut second = first.another();
    first.browser.work.clear();
    assert_eq!([first.refresh().saving, second.refresh().saving], [Saving::Saved; 2]);
    assert_eq!(first.browser.work.keys("").len(), 1);
    assert_eq!(first.ask(LoadLayers).notices.len(), 1);
    assert_eq!(first.another().rows(), ["a"]);
}

#[test]
fn tabs_that_edit_at_once_keep_both_versions() {
    let mut first = Tab::first();
    first.import(&["a"]);
    let (mut second, row) = (first.another(), first.window().rows.remove(0));
    first.edit(write(&row, Field::Client, "first")).unwrap();
    let sheet = second.edit(write(&row, Field::Client, "second")).unwrap();
    assert_eq!((sheet.name.as_str(), first.refresh().all.len()), ("Book 1 (copy)", 2));
    assert_eq!([first.rows(), second.rows()], [["a first"], ["a second"]]);
}
