//! Opening balances, the filter by owner, and commissions.

use todtom_core::book::live::OwnerFilter;
use todtom_protocol::*;

use crate::tab::*;

/// Both settle on 13 October, for 11,000 and 22,000 roubles.
const DEALS: &str = "12.10.2026\t\tA\t\tCNYRUB_TOM\tbuy\t1000\t11\t\t\t\t5.5\n12.10.2026\t\tB\t\tCNYRUB_TOM\tbuy\t2000\t11\t\t\t\t11";

fn set(tab: &mut Tab, edit: SettingsEdit) -> LadderSummary {
    tab.ask(EditSheet { edit: Edit::Settings(edit) }).ladder
}

#[test]
fn balances_follow_the_filter_and_a_shortfall_stands_out() {
    let mut tab = Tab::first();
    tab.exchange(PasteCells { target: PasteTarget::NewRows { column: 0 } }, DEALS.as_bytes())
        .unwrap();
    let only = |account: &str| SettingsEdit::Filter(OwnerFilter([Some(account.into()), None]));
    let roubles = |amount: &str| {
        SettingsEdit::SetBalance(TypedBalance { currency: "руб".into(), amount: amount.into() })
    };

    set(&mut tab, SettingsEdit::CountsCommissions(false));
    let ladder = set(&mut tab, only("A"));
    assert_eq!(
        (&*tab.closing(), ladder.shortfalls.len(), ladder.owners[0].len()),
        ("CNY 1000, RUB -11000", 0, 2)
    );
    set(&mut tab, roubles("1"));
    set(&mut tab, roubles("20k"));
    assert_eq!(tab.closing(), "CNY 1000, RUB 9000");
    let ladder = set(&mut tab, SettingsEdit::Filter(OwnerFilter::default()));
    let [shortfall] = &ladder.shortfalls[..] else { panic!("{:?}", ladder.shortfalls) };
    assert_eq!(
        (
            &*shortfall.date.to_string(),
            shortfall.holder.as_deref(),
            shortfall.amount.abs(),
            &*ladder.commissions.to_string()
        ),
        ("2026-10-13", Some("B"), 22_000.into(), "16.5")
    );
    set(&mut tab, SettingsEdit::CountsCommissions(true));
    assert_eq!(tab.closing(), "CNY 3000, RUB -13016.5");
}

#[test]
fn each_balance_says_whether_it_counts_and_today_ignores_the_filter() {
    let mut tab = Tab::first();
    tab.today = "2026-10-12".parse().unwrap();
    tab.exchange(PasteCells { target: PasteTarget::NewRows { column: 0 } }, DEALS.as_bytes())
        .unwrap();
    let roubles = || {
        SettingsEdit::SetBalance(TypedBalance { currency: String::new(), amount: "20000".into() })
    };
    set(&mut tab, roubles());
    set(&mut tab, SettingsEdit::Filter(OwnerFilter([Some("A".into()), None])));
    let balances = set(&mut tab, roubles()).balances;
    assert_eq!(
        balances.iter().map(|(one, counts)| (&*one.account, *counts)).collect::<Vec<_>>(),
        [("", false), ("A", true)]
    );
    let last = tab.ask(GetUpcoming(tab.today)).rows.pop().unwrap().cells;
    assert_eq!(
        last[last.len() - 2..],
        [Cell::Amount((-33_000).into()), Cell::Lacking("B is short by 22,011.00".into())]
    );
}

#[test]
fn a_balance_is_in_a_currency_that_is_known() {
    let currency_of = |typed: &str| {
        let typed = TypedBalance { currency: typed.into(), amount: "1".into() };
        let sheet = Tab::first().edit(Edit::Settings(SettingsEdit::SetBalance(typed)));
        sheet.ok().map(|sheet| sheet.ladder.balances[0].0.currency.to_string())
    };
    for (typed, code) in
        [("", "RUB"), ("SUR", "RUB"), ("cny", "CNY"), ("юань", "CNY"), ("XAU", "GLD")]
    {
        assert_eq!(currency_of(typed).as_deref(), Some(code), "{typed}");
    }
    for typed in ["XYZ", "?", "123", "CNY/RUB"] {
        assert_eq!(currency_of(typed), None, "{typed}");
    }
}
