//! Bringing files and other worksheets to the one worksheet.

use todtom_core::trade::Field;
use todtom_protocol::*;

use crate::tab::*;

const SHORT: &str =
    "2026-10-12,10:15:00,A1,,SiZ6,buy,3,85100,1; 2026-10-12,16:40:00,A1,,SiZ6,sell,3,85390,2";
const YUAN: &str = "2026-10-12,11:02:13,,77001,CNYRUB_TOM,buy,2000,12.48,7";

fn load(tab: &mut Tab, lines: &str) -> (ImportRows, Sheet, Merged) {
    let request = tab.import_of();
    let (sheet, merged) = tab.exchange(request.clone(), &packed(lines)).unwrap().0;
    (request, sheet, merged)
}

fn read_again(tab: &mut Tab, request: &ImportRows, lines: &str, overlaps: Overlaps) -> Sheet {
    tab.exchange(ImportRows { is_read_again: true, overlaps, ..request.clone() }, &packed(lines))
        .unwrap()
        .0
        .0
}

#[test]
fn a_repeat_fills_what_its_row_lacked_and_undo_takes_that_back() {
    let mut tab = Tab::first();
    load(&mut tab, SHORT);
    let with_fees = SHORT.replace("SiZ6", "Si-12.26").replace(",1;", ",1,,,14.79;") + ",,,14.79";
    let (_, sheet, merged) = load(&mut tab, &with_fees);
    assert_eq!((sheet.rows, merged.known, merged.completed), (2, 2, 2));
    assert_eq!(
        (tab.margin_total(), &*sheet.ladder.commissions.to_string()),
        (Some(870.into()), "29.58")
    );
    assert_eq!(tab.edit(Edit::Undo).unwrap().ladder.commissions, 0.into());
}

#[test]
fn a_conflict_is_held_back_until_the_later_row_is_taken() {
    let (mut tab, corrected) = (Tab::first(), "2026-10-12,10:15:00,A1,,Si-12.26,buy,4,85100,1");
    load(&mut tab, SHORT);
    let open = |tab: &mut Tab| tab.figure(View::Margin, "Open positions").unwrap();
    let (request, _, merged) = load(&mut tab, corrected);
    assert_eq!((open(&mut tab), merged.conflicting), (0.into(), 1));
    let sheet = read_again(
        &mut tab,
        &request,
        corrected,
        Overlaps { takes_later_rows: true, ..Overlaps::default() },
    );
    assert_eq!((sheet.rows, open(&mut tab)), (2, 1.into()));
    read_again(&mut tab, &request, corrected, Overlaps::default());
    assert_eq!(open(&mut tab), 0.into());
    assert_eq!(tab.another().window().rows[0].cells[6], "3");
}

#[test]
fn a_trade_under_another_owner_is_held_back_counted_or_joined() {
    let (mut tab, by_name) = (Tab::first(), YUAN.replace("77001", "Alfa"));
    let yuan = |tab: &mut Tab| tab.figure(View::Cash, "Net, CNY").unwrap();
    load(&mut tab, YUAN);
    let (request, _, merged) = load(&mut tab, &by_name);
    assert_eq!((yuan(&mut tab), merged.of_other_owners), (2000.into(), 1));
    let choose = |other_owners| Overlaps { other_owners, ..Overlaps::default() };
    read_again(&mut tab, &request, &by_name, choose(OtherOwners::Counted));
    assert_eq!(yuan(&mut tab), 4000.into());
    read_again(&mut tab, &request, &by_name, choose(OtherOwners::Joined));
    assert_eq!(yuan(&mut tab), 2000.into());

    let (_, sheet, merged) = load(&mut tab, &format!("{by_name}; {}", by_name.replace(",7", ",8")));
    assert_eq!(
        (merged.known, merged.added, &sheet.ladder.owners[1][..]),
        (1, 1, &["77001".to_owned()][..])
    );
}

#[test]
fn a_real_file_takes_the_place_of_a_stored_example_but_not_of_a_row_that_was_changed() {
    let mut tab = Tab::with_former_example();
    assert!(tab.refresh().example_rows > 1);
    let row = tab.window().rows.remove(0);
    tab.edit(write(&row, Field::Account, "mine")).unwrap();
    let (_, sheet, _) = load(&mut tab, YUAN);
    assert_eq!(
        (tab.rows(), sheet.margin.uses_example_prices),
        (vec!["mine C1".to_owned(), "77001".to_owned()], false)
    );
}

#[test]
fn the_trading_day_follows_a_new_date() {
    let mut tab = Tab::first();
    load(&mut tab, "2026-10-12,10:15:00,A1,,SiZ6,buy,3,85100,1,2026-10-12");
    let row = tab.window().rows.remove(0);
    assert_eq!(
        tab.edit(write(&row, Field::Date, "14.10.2026")).unwrap().valuation_day,
        "2026-10-14".parse().ok()
    );
}

#[test]
fn pasted_figures_that_cannot_be_read_leave_no_stale_verdict_anywhere() {
    let mut tab = Tab::first();
    load(&mut tab, SHORT);
    let mut paste = |text: &str| {
        let margin = tab
            .edit(Edit::Settings(SettingsEdit::Set(Setting::Posted, text.into())))
            .unwrap()
            .margin;
        (
            margin.reconciled.map(|one| one.agreeing),
            margin.unread_postings.is_some(),
            tab.copy(TableId::Reconciliation)
                .lines()
                .take_while(|line| !line.trim().is_empty())
                .count(),
        )
    };
    assert_eq!(paste("12.10.2026 870"), (Some(1), false, 2));
    assert_eq!(paste("12.10.2026 870\nsoon"), (None, true, 1));
}

#[test]
fn combining_is_previewed_and_leaves_the_other_worksheet_as_it_is() {
    let mut tab = Tab::first();
    let other = load(
        &mut tab,
        &format!("{YUAN}; 2026-10-12,,,,CNY_TODTOM,buy,100000,0.002,,,,,,12.5; {SHORT}"),
    )
    .1
    .id;
    tab.edit(Edit::Settings(SettingsEdit::SwapSide(todtom_core::trade::SwapSide::NearLeg)))
        .unwrap();
    let balance = TypedBalance { currency: "RUB".into(), amount: "50000".into() };
    let alone = tab.edit(Edit::Settings(SettingsEdit::SetBalance(balance))).unwrap();
    let (cash, closing) = (tab.copy(TableId::Cash), tab.closing());
    tab.manage(Manage::New);
    load(&mut tab, SHORT);

    let Combination { merged, notes } = tab.ask(PreviewCombine(other.clone()));
    assert_eq!((merged.added, merged.known, notes.len(), tab.refresh().rows), (2, 2, 1, 2));
    let combined = tab.edit(Edit::Combine(other.clone())).unwrap();
    assert_eq!(
        (combined.rows, &tab.copy(TableId::Cash)),
        (4, &cash),
        "the swap keeps its direction"
    );
    assert_eq!(tab.edit(Edit::Undo).unwrap().rows, 2);
    assert_eq!(tab.manage(Manage::Open(Some(other))).ladder, alone.ladder);
    assert_eq!((tab.copy(TableId::Cash), tab.closing()), (cash, closing));
}
