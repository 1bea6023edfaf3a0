//! Figures that depend on the day, and rows that are pasted without titles.

use todtom_core::{Lang, Words};
use todtom_protocol::*;

use crate::tab::*;

const CODE: &str = "USD1RUB17Z26";

fn paste(tab: &mut Tab, target: PasteTarget, text: &str) -> Option<Sheet> {
    match tab.exchange(PasteCells { target }, text.as_bytes()).unwrap().0 {
        Pasted::Cells(sheet) => Some(*sheet),
        Pasted::IsFile => None,
    }
}

fn set(tab: &mut Tab, setting: Setting, text: &str) -> MarginSummary {
    tab.edit(Edit::Settings(SettingsEdit::Set(setting, text.into()))).unwrap().margin
}

/// Bought on Monday, and partly sold on Tuesday. Today is Friday.
fn week() -> Tab {
    let mut tab = Tab::first();
    paste(
        &mut tab,
        PasteTarget::Anywhere,
        &format!("12.10.2026\t{CODE}\tк\t100\t80,10\n13.10.2026\t{CODE}\tп\t40\t80,60"),
    );
    tab
}

#[test]
fn margin_that_is_paid_is_not_conditional_too() {
    let mut tab = week();
    let conditional = |tab: &mut Tab| tab.figure(View::Margin, "Conditional margin");
    set(&mut tab, Setting::CurrentPrice(CODE.into()), "80.10");
    assert_eq!((tab.margin_total(), conditional(&mut tab)), (Some(20.into()), Some(0.into())));
    assert_eq!(tab.refresh().valuation_day, Some(TODAY));
    tab.today = "2026-10-19".parse().unwrap();
    assert_eq!(conditional(&mut tab), Some(0.into()), "an old price is still a what-if");
    tab.today = "2026-12-21".parse().unwrap();
    assert_eq!(tab.refresh().valuation_day, "2026-10-13".parse().ok(), "the contract is over");
}

#[test]
fn an_index_before_expiry_is_a_what_if_and_a_far_one_is_questioned() {
    let mut tab = week();
    let margin = set(&mut tab, Setting::SettlementPrice(CODE.into()), "81.10");
    assert_eq!(
        (
            tab.margin_total(),
            tab.figure(View::Margin, "Open positions"),
            margin.contracts[0].supposed_at_expiry
        ),
        (Some(20.into()), Some(1.into()), Some(60.into()))
    );
    assert_eq!((margin.doubts.len(), tab.ask(GetUpcoming(TODAY)).len), (0, 0));
    tab.today = "2026-12-17".parse().unwrap();
    assert_eq!(tab.margin_total(), Some(80.into()));
    assert_eq!(set(&mut tab, Setting::SettlementPrice(CODE.into()), "811").doubts.len(), 1);
}

#[test]
fn an_expiry_decades_away_is_questioned() {
    let sheet =
        paste(&mut Tab::first(), PasteTarget::Anywhere, "12.10.2026\tUSD1RUB17Z62\tbuy\t1\t80.10");
    assert_eq!(sheet.unwrap().warnings, 1);
}

#[test]
fn pasted_columns_are_told_by_their_content() {
    let expected = "Mon 12 Oct 2026|10:15:00|A1||SiZ6|Buy|3|85100";
    for (target, text) in [
        (PasteTarget::Anywhere, "SiZ6\t85100\t3\tКупля\t12.10.2026 10:15:00\tA1"),
        (PasteTarget::NewRows { column: 0 }, "12.10\t10:15\tsiz6\tк\t3\t85 100\tA1\t255300"),
        (PasteTarget::NewRows { column: 0 }, "12.10\t1015\tA1\t\tSiZ6\tb\t3\t85.1k"),
    ] {
        let mut tab = Tab::first();
        let sheet = paste(&mut tab, target, text).unwrap();
        assert_eq!(tab.window().rows[0].cells.join("|").trim_end_matches('|'), expected, "{text}");
        let is_explained = sheet
            .notices
            .iter()
            .any(|notice| notice.text.words(Lang::En).contains("were taken as"));
        assert_eq!(is_explained, !text.contains("1015"), "the grid's own order needs no word");
    }
    assert_eq!(
        paste(&mut Tab::first(), PasteTarget::Anywhere, "SiZ6\tbuy\t3\t7\t85100"),
        None,
        "either number may be the quantity"
    );
}

#[test]
fn a_whole_price_of_gold_is_not_taken_for_its_quantity() {
    for text in [
        "12.10.2026\tGLDRUB_TOM\tB\t11500\t100\n12.10.2026\tGLDRUB_TOM\tS\t11520\t50",
        "12.10.2026\tGLDRUB_TOM\tB\t11500\t50",
        "12.10.2026\tGLDRUB_TOM\tB\t50\t11500",
    ] {
        let mut tab = Tab::first();
        assert!(paste(&mut tab, PasteTarget::Anywhere, text).is_some(), "{text}");
        assert_eq!(tab.tiles(View::Cash)[1].value, Cell::Amount(50.into()), "{text}");
    }
}
