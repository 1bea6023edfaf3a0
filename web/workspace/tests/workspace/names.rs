//! Worksheets can be told apart, and a tab is never moved into other work.

use todtom_protocol::*;
use todtom_workspace::Refusal;

use crate::tab::*;

fn names(tab: &mut Tab) -> Vec<String> {
    tab.refresh().all.into_iter().map(|(_, name)| name).collect()
}

fn rename(tab: &mut Tab, name: &str) -> Result<String, Refusal> {
    Ok(tab.exchange(ManageSheets { action: Manage::Rename(name.into()) }, &[])?.0.name)
}

fn open_copy(tab: &mut Tab, file: &[u8]) -> String {
    tab.exchange(ManageSheets { action: Manage::OpenFile }, file).unwrap().0.name
}

#[test]
fn an_empty_or_endless_name_is_refused() {
    let mut tab = Tab::first();
    assert_eq!(rename(&mut tab, " \t"), Err(Refusal::NoName));
    assert_eq!(rename(&mut tab, &"я".repeat(81)), Err(Refusal::NameTooLong { most: 80 }));
    assert_eq!(names(&mut tab), ["Book 1"]);
    assert_eq!(rename(&mut tab, &"я".repeat(80)), Ok("я".repeat(80)));
    let file = tab.exchange(GetSnapshot, &[]).unwrap().1;
    assert_eq!(open_copy(&mut tab, &file), "я".repeat(73) + " (copy)");
}

#[test]
fn a_copy_a_backup_and_a_deleted_worksheet_each_come_back_under_a_free_name() {
    let mut tab = Tab::first();
    let id = tab.import(&["deleted"]).id;
    let deleted = tab.manage(Manage::Delete(id)).just_deleted.unwrap().id;
    tab.import(&["own"]);
    assert_eq!(tab.manage(Manage::Restore(deleted)).name, "Book 1 (copy)");

    let mut colleague = Tab::first();
    colleague.stamp();
    colleague.manage(Manage::New);
    colleague.import(&["theirs"]);
    let file = colleague.exchange(GetSnapshot, &[]).unwrap().1;
    assert_eq!(open_copy(&mut tab, &file), "Book 1 (copy 2)");

    let backup = colleague.exchange(BackUp(Vec::new()), &[]).unwrap().1;
    for _ in 0..2 {
        tab.exchange(RestoreBackup, &backup).unwrap();
        assert_eq!(
            names(&mut tab),
            ["Book 1", "Book 1 (copy 2)", "Book 1 (copy 3)", "Book 1 (copy)"]
        );
    }
}

#[test]
fn a_new_worksheet_gives_its_name_up_to_a_stored_one() {
    let mut first = Tab::first();
    first.another().import(&["a"]);
    assert_eq!(names(&mut first), ["Book 1", "Book 2"]);
}

#[test]
fn a_tab_whose_worksheet_is_deleted_elsewhere_says_so_and_opens_no_other() {
    let mut first = Tab::first();
    first.import(&["other"]);
    first.manage(Manage::New);
    let id = first.import(&["own"]).id;
    let mut second = first.another();
    assert_eq!(second.manage(Manage::Delete(id.clone())).deleted_elsewhere, None);

    let reloaded = first.another().manage(Manage::Open(Some(id)));
    for sheet in [reloaded, first.refresh()] {
        assert_eq!((sheet.rows, &*sheet.deleted_elsewhere.unwrap().name), (0, "Book 2"));
    }
    let deleted = first.refresh().deleted_elsewhere.unwrap().id;
    let sheet = first.manage(Manage::Restore(deleted));
    assert_eq!((&*sheet.name, sheet.deleted_elsewhere), ("Book 2", None));
    assert_eq!(first.rows(), ["own"]);
}
