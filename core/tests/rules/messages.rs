//! Snapshots of wording in both languages. The figures in them are tested elsewhere.

use todtom_core::instrument::AsOf;
use todtom_core::words::{payment_working, trade_working};
use todtom_core::{Lang, Words, futures};

use crate::book::calculated;
use crate::support::*;

#[test]
fn working_and_errors() {
    let statement = margin(TRADES);
    let book = calculated(&REFERENCE, TRADES, Default::default());
    let bad = margin(TRADES.replace("80.25", "x").replace("09J26,buy,1000", "09A26,buy,1000"));
    let mut lines = Vec::new();
    for lang in [Lang::En, Lang::Ru] {
        lines.extend(dates("CNY_TOM1M", "2026-12-30").steps.iter().map(|step| step.words(lang)));
        lines.extend(dates("KZTRUB_SPT", "2026-10-16").steps.iter().map(|step| step.words(lang)));
        lines.extend(dates("CNYRUB_TOD", "2026-06-19").steps.iter().map(|step| step.words(lang)));
        lines.extend(
            [3, 8]
                .into_iter()
                .flat_map(|row| trade_working(&statement.explain(row).unwrap().1.working, lang)),
        );
        let (position, payment) = book.margin().payment(2).unwrap();
        let (contract, state) = position.on_spb().unwrap();
        lines.push(payment_working(contract, state, payment, lang));
        lines.extend(bad.problems.list().iter().map(|problem| problem.words(lang)));
        lines.push(futures::decode("USD1RUB31J26", None).unwrap_err().words(lang));
        lines.push(REFERENCE.catalogue().get("GLDRUB_TIM", AsOf::Latest).unwrap_err().words(lang));
    }
    insta::assert_snapshot!(lines.join("\n"));
}
