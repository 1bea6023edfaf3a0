//! The few figures that the page shows first and large.

use rust_decimal::Decimal;
use todtom_core::ladder::Ladder;
use todtom_core::margin::Statement;
use todtom_core::money::exact;
use todtom_protocol::{LadderCell, LadderSummary, MarginSummary, TradedContract};

use crate::worksheet::Settings;

const MOST_CONTRACTS: usize = 100;
const MOST_DAYS: usize = 200;

pub fn margin(statement: &Statement, settings: &Settings) -> MarginSummary {
    let days = statement.totals_by_day().ok();
    let last_day = days.as_ref().and_then(|days| days.last());
    let live = || {
        statement
            .positions
            .iter()
            .filter(|position| position.conditional.is_some() && position.expiry.is_none())
    };
    let is_priced = live().any(|position| position.conditional_margin.is_some())
        && live()
            .all(|position| position.conditional_margin.is_some() || position.open.quantity == 0);
    let conditional = exact::sum(live().filter_map(|position| position.conditional_margin));

    let mut contracts: Vec<_> = (statement.contracts.iter().take(MOST_CONTRACTS))
        .map(|contract| TradedContract {
            code: contract.code.clone(),
            expiry: contract.expiry,
            awaits_index: (statement.positions.iter()).any(|position| {
                position.awaits_index() && std::ptr::eq(statement.contract_of(position), contract)
            }),
        })
        .collect();
    contracts.sort_by_key(|contract| contract.expiry);
    MarginSummary {
        total: days.as_ref().map(|_| last_day.map_or(Decimal::new(0, 2), |day| day.cumulative)),
        last_day: last_day.map(|day| (day.date, day.amount)),
        conditional: conditional.ok().filter(|_| is_priced),
        open_positions: statement
            .positions
            .iter()
            .filter(|position| position.remaining().is_some())
            .count(),
        period: statement.period,
        contracts,
        openings: settings.margin.opening_positions.clone(),
        ..MarginSummary::default()
    }
}

pub fn ladder(ladder: &Ladder, settings: &Settings) -> LadderSummary {
    let mut currencies: Vec<_> = ladder.flows.iter().map(|flow| flow.currency).collect();
    currencies.sort_unstable();
    currencies.dedup();
    let days: Vec<_> = ladder.flows.chunk_by(|a, b| a.value_date == b.value_date).collect();
    let earlier_days = days.len().saturating_sub(MOST_DAYS);
    let days = days[earlier_days..].iter().map(|flows| {
        let cells = currencies.iter().map(|currency| {
            let flow = flows.iter().find(|flow| flow.currency == *currency)?;
            let (is_flagged, is_provisional) = (flow.is_flagged, flow.is_provisional);
            Some(LadderCell {
                amount: flow.amount,
                balance: flow.balance,
                is_flagged,
                is_provisional,
            })
        });
        (flows[0].value_date, cells.collect())
    });
    let last_balance = |currency: &_| {
        ladder.flows.iter().rfind(|flow| flow.currency == *currency).map(|flow| flow.balance)
    };
    LadderSummary {
        days: days.collect(),
        earlier_days,
        other_dates: ladder.proof.value_dates.differ,
        totals: currencies.iter().filter_map(last_balance).collect(),
        currencies,
        swap_side: settings.swap_side,
        value_dates: settings.value_dates,
    }
}
