//! An edit lands on the trade that the user saw, or on none.

use todtom_core::trade::Field;
use todtom_protocol::*;
use todtom_workspace::Refusal;

use crate::tab::*;

fn two_tabs() -> (Tab, Tab) {
    let mut first = Tab::first();
    first.import(&["a", "b", "c"]);
    let second = first.another();
    (first, second)
}

#[test]
fn an_edit_follows_its_row_when_another_tab_inserts_one_above() {
    let (mut first, mut second) = two_tabs();
    let seen = first.window();
    let insertion = second.new_row("new", Some(RowName::Seen(seen.rows[0].version)));
    second.edit(insertion).unwrap();
    first.refresh();

    let id = seen.rows[1].version.id;
    let moved = first.ask(GetRows { first: 0, count: 1, follow: Some((seen.revision, id)) });
    assert_eq!(moved.followed, Some((id, Some(2))));
    first.edit(write(&seen.rows[1], Field::Client, "x")).unwrap();
    assert_eq!(first.rows(), ["new", "a", "b x", "c"]);
}

#[test]
fn an_edit_of_a_row_that_another_tab_changed_or_deleted_is_refused() {
    let (mut first, mut second) = two_tabs();
    let (seen, theirs) = (first.window(), second.window());
    second.edit(write(&theirs.rows[0], Field::Account, "other")).unwrap();
    second.edit(Edit::RemoveRows(block(&theirs, [1, 1], 0))).unwrap();
    first.refresh();
    for row in &seen.rows[..2] {
        let refusal = first.edit(write(row, Field::Client, "x"));
        assert_eq!(refusal, Err(Refusal::RowChanged { typed: "x".into() }));
    }
    assert_eq!(first.rows(), ["other", "c"]);
}

#[test]
fn a_tab_may_go_on_typing_in_a_row_before_it_sees_its_own_changes() {
    let mut tab = Tab::first();
    let addition = tab.new_row("a", None);
    let Edit::AddRow { id, .. } = addition else { panic!("no new row") };
    tab.edit(addition).unwrap();
    tab.import(&["b"]);
    let row = GridRow { version: RowVersion::new(id.batch, id.index), ..GridRow::default() };
    tab.edit(write(&row, Field::Client, "x")).unwrap();
    tab.edit(write(&row, Field::Client, "y")).unwrap();
    assert_eq!(tab.rows(), ["a y", "b"]);
}

#[test]
fn positions_from_before_a_sort_or_an_import_are_refused() {
    let (mut tab, _) = two_tabs();
    let sort = Some(Sort { column: Field::Account, direction: Direction::Descending });
    let unsorted = tab.window();
    tab.ask(ArrangeGrid { arrangement: Arrangement { sort, ..Arrangement::default() } });
    let sorted = tab.window();
    tab.import(&["d"]);
    for seen in [unsorted, sorted] {
        assert_eq!(tab.edit(Edit::RemoveRows(block(&seen, [0, 0], 0))), Err(Refusal::GridChanged));
    }
    assert_eq!(tab.rows(), ["d", "c", "b", "a"]);
}

#[test]
fn a_paste_fills_overwrites_and_runs_on_into_new_rows() {
    let (mut tab, _) = two_tabs();
    let seen = tab.window();
    let mut paste = |target, text: &str| tab.exchange(PasteCells { target }, text.as_bytes());
    paste(PasteTarget::Block(block(&seen, [0, 1], CLIENT)), "'00123").unwrap();
    paste(PasteTarget::Block(block(&seen, [2, 2], ACCOUNT)), "x\t1\r\ny\t2").unwrap();
    paste(PasteTarget::NewRows { column: ACCOUNT }, "z").unwrap();
    assert_eq!(
        paste(PasteTarget::NewRows { column: 16 }, "1\t2").unwrap_err(),
        Refusal::BlockTooWide
    );
    let table = paste(PasteTarget::NewRows { column: 0 }, "date\tside\tprice\n2026-04-06\tbuy\t80");
    assert!(matches!(table.unwrap().0, Pasted::IsFile));
    assert_eq!(tab.rows(), ["a 00123", "b 00123", "x 1", "y 2", "z"]);
}

#[test]
fn only_the_last_import_can_be_read_again() {
    let mut tab = Tab::first();
    tab.import(&["a"]);
    let (first, second) = (tab.import_of(), tab.import_of());
    let again = |request: &ImportRows| ImportRows { is_read_again: true, ..request.clone() };
    tab.exchange(first.clone(), &packed_trades(&["b", "c"])).unwrap();
    tab.exchange(again(&first), &packed_trades(&["d"])).unwrap();
    let ((_, merged), _) = tab.exchange(second, &packed_trades(&["d", "e"])).unwrap();
    assert_eq!((merged.added, merged.look_alikes), (1, 1));
    let late = tab.exchange(again(&first), &packed_trades(&["f"]));
    assert_eq!(late.unwrap_err(), Refusal::ImportOvertaken);
    assert_eq!(tab.rows(), ["a", "d", "e"]);
}

#[test]
fn an_opening_position_is_removed_by_what_it_is() {
    let mut tab = Tab::first();
    let mut change = |edit| tab.edit(Edit::Settings(edit)).unwrap().margin.openings;
    let typed = |quantity: &str| TypedOpening {
        contract: "usd1rub09j26".into(),
        quantity: quantity.into(),
        average_price: "80".into(),
        ..TypedOpening::default()
    };
    change(SettingsEdit::AddOpening(typed("1")));
    let both = change(SettingsEdit::AddOpening(typed("-2")));
    change(SettingsEdit::RemoveOpening(both[0].clone()));
    assert_eq!(change(SettingsEdit::RemoveOpening(both[0].clone())), both[1..]);
}
