//! Opening balances, the filter by owner, and commissions.

use todtom_protocol::*;

use crate::tab::*;

/// Both settle on 13 October, for 11,000 and 22,000 roubles.
const DEALS: &str = "12.10.2026\tCNYRUB_TOM\t\tbuy\t1000\t11\t\t\t\t\tA\t\t\t\t5.5\n12.10.2026\tCNYRUB_TOM\t\tbuy\t2000\t11\t\t\t\t\tB\t\t\t\t11";

fn set(tab: &mut Tab, edit: SettingsEdit) -> LadderSummary {
    tab.ask(EditSheet { edit: Edit::Settings(edit) }).ladder
}

fn totals(ladder: &LadderSummary) -> String {
    ladder
        .totals
        .iter()
        .map(|(currency, total)| format!("{currency} {}", total.normalize()))
        .collect::<Vec<_>>()
        .join(", ")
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

    let ladder = set(&mut tab, only("A"));
    assert_eq!(
        (&*totals(&ladder), ladder.shortfalls.len(), ladder.owners[0].len()),
        ("CNY 1000, RUB -11000", 0, 2)
    );
    set(&mut tab, roubles("1"));
    assert_eq!(totals(&set(&mut tab, roubles("20k"))), "CNY 1000, RUB 9000");
    let ladder = set(&mut tab, SettingsEdit::Filter(OwnerFilter::default()));
    let [(date, _, balance)] = ladder.shortfalls[..] else { panic!("{:?}", ladder.shortfalls) };
    assert_eq!(
        (&*date.to_string(), balance, &*ladder.commissions.to_string()),
        ("2026-10-13", (-13_000).into(), "16.5")
    );
    assert_eq!(
        totals(&set(&mut tab, SettingsEdit::CountsCommissions(true))),
        "CNY 3000, RUB -13016.5"
    );
}
