use std::sync::LazyLock;

use proptest::prelude::*;
use rust_decimal::Decimal;
use todtom_core::margin::statements;
use todtom_core::trade::{Side, Trade};

use super::*;
use crate::properties::seeded;

static PRICED: LazyLock<Reference> = LazyLock::new(|| with(&[HISTORY, RATES]));

/// Each contract with a price in ticks, and the places of its tick.
const CONTRACTS: [(&str, i64, u32); 3] =
    [("SiZ6", 85_000, 0), ("GDZ6", 41_000, 1), ("USDRUBF", 8_350, 2)];

/// A contract, a day from 12 October, a signed quantity and a price.
type Dealt = (usize, u64, i64, Decimal);

fn dealt() -> impl Strategy<Value = Vec<Dealt>> {
    let one = (0..3_usize, 0..4_u64, 2..500_i64, any::<bool>(), -300..300_i64).prop_map(
        |(at, day, count, buys, ticks)| {
            let (_, level, places) = CONTRACTS[at];
            (at, day, if buys { count } else { -count }, Decimal::new(level + ticks, places))
        },
    );
    prop::collection::vec(one, 1..30)
}

fn amounts(all: impl IntoIterator<Item = Dealt>) -> Vec<(String, String, Decimal)> {
    let trade = |(at, offset, bought, price): Dealt| {
        let side = if bought > 0 { Side::Buy } else { Side::Sell };
        Trade::new(
            CONTRACTS[at].0,
            day("2026-10-12") + chrono::Days::new(offset),
            side,
            bought.abs().into(),
            price,
        )
    };
    let both =
        statements(&PRICED, all.into_iter().map(trade), Exchanges::BOTH, &Options::default());
    both.payments()
        .map(|one| (one.position.contract.into(), one.date.to_string(), one.amount.unwrap()))
        .collect()
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn mirrored_trades_negate_every_amount(all in dealt()) {
        let mirrored = amounts(all.iter().map(|&(at, day, bought, price)| (at, day, -bought, price)));
        let negated: Vec<_> = amounts(all).into_iter().map(|(code, date, amount)| (code, date, -amount)).collect();
        prop_assert_eq!(mirrored, negated);
    }

    #[test]
    fn a_rouble_contracts_days_sum_to_its_trades_result(all in dealt()) {
        let of_si = all.iter().filter(|one| one.0 == 0);
        let result: Decimal = of_si.map(|&(_, _, bought, price)| Decimal::from(bought) * (dec("85219") - price)).sum();
        let days: Decimal = amounts(all).iter().filter(|one| one.0 == "SiZ6").map(|one| one.2).sum();
        prop_assert_eq!(days, result);
    }

    #[test]
    fn splitting_and_reordering_trades_change_nothing(all in dealt()) {
        let halves = all.iter().rev().flat_map(|&(at, day, bought, price)| [bought / 2, bought - bought / 2].map(|part| (at, day, part, price)));
        prop_assert_eq!(amounts(halves), amounts(all));
    }
}
