//! The few figures that the page shows first and large.

use std::collections::BTreeSet;

use chrono::NaiveDate;
use rust_decimal::Decimal;
use todtom_core::margin::both::checks::{Outcome, Reconciliation};
use todtom_core::margin::{self, Statement, Statements, daily};
use todtom_core::money::exact;
use todtom_core::problem::{Fault, Problems};
use todtom_protocol::{
    LadderCell, LadderSummary, MarginSummary, MoscowSummary, Phrase, Reconciled, Setting,
    TradedContract,
};

use super::margin_tables::days_with_gaps;
use super::prices;
use super::upcoming::awaited_expiry;
use crate::worksheet::{Margin, Netted, Settings};

const MOST_CONTRACTS: usize = 100;
const MOST_DAYS: usize = 200;

pub fn margin(
    Margin { statements, reconciliation }: &Margin,
    settings: &Settings,
    today: NaiveDate,
) -> MarginSummary {
    let (days, total) = (statements.totals_by_day().unwrap_or_default(), statements.total().ok());
    let last_day = days.last().filter(|day| !days_with_gaps(statements).contains(&day.date));
    let has_any = !statements.spb.payments.is_empty()
        || statements.moscow.payments.iter().any(|payment| payment.amount.is_some())
        || statements.moscow.positions.iter().any(|position| position.total.is_some());
    MarginSummary {
        total: total.filter(|total| has_any || !total.is_partial).map(|total| total.amount),
        is_partial: total.is_some_and(|total| total.is_partial),
        last_day: last_day.map(|day| (day.date, day.amount)),
        conditional: conditional(&statements.spb),
        open_positions: statements.positions().filter(|position| position.quantity != 0).count(),
        period: statements.spb.period,
        contracts: spb_contracts(&statements.spb),
        moscow: (!statements.moscow.positions.is_empty())
            .then(|| moscow(&statements.moscow, today)),
        reconciled: reconciliation.as_ref().ok().and_then(reconciled),
        has_reported: !settings.reported.is_empty(),
        uses_example_prices: settings.uses_example_prices,
        openings: settings.margin.opening_positions.clone(),
        settings: Vec::new(),
        doubts: doubts(&statements.problems, settings),
        has_odd_prices: statements.problems.list().into_iter().any(|problem| {
            matches!(
                problem.fault,
                Fault::FarFromSettlement(_) | Fault::SettlementJump { .. } | Fault::PriceJump(_)
            )
        }),
        unsettled: if settings.margin.as_of.is_none() {
            unsettled(statements, today)
        } else {
            Vec::new()
        },
    }
}

fn unsettled(statements: &Statements, today: NaiveDate) -> Vec<(NaiveDate, String)> {
    let expired = statements.positions().filter_map(|position| {
        Some((
            awaited_expiry(statements, &position).filter(|expiry| *expiry < today)?,
            position.contract,
        ))
    });
    let once: BTreeSet<_> = expired.collect();
    once.into_iter().take(MOST_CONTRACTS).map(|(expiry, code)| (expiry, code.to_owned())).collect()
}

fn doubts(problems: &Problems, Settings { margin, .. }: &Settings) -> Vec<(Setting, Phrase)> {
    let mut doubts = Vec::new();
    for fault in problems.list().into_iter().map(|problem| &problem.fault) {
        let Fault::FarFromTrades { code, typed, .. } = fault else { continue };
        for (prices, setting) in [
            (&margin.current_prices, Setting::CurrentPrice(code.clone())),
            (&margin.settlement_prices, Setting::SettlementPrice(code.clone())),
        ] {
            doubts.extend(
                prices
                    .get(code)
                    .filter(|price| price.get() == *typed)
                    .map(|_| (setting, Phrase::of(fault))),
            );
        }
    }
    doubts
}

/// The sum of `amounts`, if there are any and all are known.
fn sum_of_all(amounts: impl Iterator<Item = Option<Decimal>>) -> Option<Decimal> {
    exact::sum(amounts.collect::<Option<Vec<_>>>().filter(|amounts| !amounts.is_empty())?).ok()
}

fn conditional(statement: &Statement) -> Option<Decimal> {
    let live = statement
        .positions
        .iter()
        .filter(|position| position.conditional.is_some() && position.expiry.is_none());
    let counted = live
        .filter(|position| position.conditional_margin.is_some() || position.open.quantity != 0);
    sum_of_all(counted.map(|position| position.conditional_margin))
}

fn spb_contracts(statement: &Statement) -> Vec<TradedContract> {
    let traded = |contract: &margin::Contract| {
        let awaiting = || {
            statement.positions.iter().filter(|position| {
                position.awaits_index() && std::ptr::eq(statement.contract_of(position), contract)
            })
        };
        TradedContract {
            code: contract.code.clone(),
            expiry: contract.expiry,
            awaits_index: awaiting().next().is_some(),
            supposed_at_expiry: sum_of_all(awaiting().map(|position| position.supposed_at_expiry)),
        }
    };
    let mut contracts: Vec<_> =
        statement.contracts.iter().take(MOST_CONTRACTS).map(traded).collect();
    contracts.sort_by_key(|contract| contract.expiry);
    contracts
}

fn moscow(statement: &daily::Statement, today: NaiveDate) -> MoscowSummary {
    let open = || statement.positions.iter().filter(|position| position.quantity != 0);
    let in_order = |mut codes: Vec<&String>| {
        codes.sort_unstable();
        codes.dedup();
        codes.into_iter().take(MOST_CONTRACTS).cloned().collect()
    };
    let roots = statement.contracts.iter().map(|contract| &contract.series.root);
    MoscowSummary {
        marked_through: open().filter_map(|position| position.marked_through).min(),
        what_if: sum_of_all(open().map(|position| position.what_if.map(|what_if| what_if.amount))),
        open_contracts: in_order(
            open().map(|position| &statement.series_of(position).code).collect(),
        ),
        gaps: prices::gaps(statement, today),
        unvalued_roots: in_order(
            roots.filter(|root| root.tick_value.is_none()).map(|root| &root.asset).collect(),
        ),
    }
}

fn reconciled(Reconciliation { checks, total }: &Reconciliation) -> Option<Reconciled> {
    let count =
        |is_it: fn(Outcome) -> bool| checks.iter().filter(|check| is_it(check.outcome)).count();
    let (breaks, agreeing) =
        (count(Outcome::is_break), count(|outcome| outcome == Outcome::Agrees));
    (!checks.is_empty()).then_some(Reconciled {
        breaks,
        total: *total,
        agreeing,
        unchecked: checks.len() - breaks - agreeing,
    })
}

pub fn ladder(
    netted @ Netted { ladder, opening, owners }: &Netted,
    settings: &Settings,
) -> LadderSummary {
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
                is_short: netted.is_short(flow.balance),
                is_flagged,
                is_provisional,
            })
        });
        (flows[0].value_date, cells.collect())
    });
    let mut totals = opening.clone();
    totals.extend(ladder.flows.iter().map(|flow| (flow.currency, flow.balance)));
    let first_shortfall = |currency: &_| {
        let flow = ladder
            .flows
            .iter()
            .find(|flow| flow.currency == *currency && netted.is_short(flow.balance))?;
        Some((flow.value_date, flow.currency, flow.balance))
    };
    LadderSummary {
        days: days.collect(),
        earlier_days,
        other_dates: ladder.proof.value_dates.differ,
        totals: totals.into_iter().collect(),
        has_opening: !opening.is_empty(),
        balances: settings.ladder.balances.clone(),
        shortfalls: currencies.iter().filter_map(first_shortfall).collect(),
        undelivered: netted.undelivered().into_iter().collect(),
        filter: settings.ladder.filter.clone(),
        owners: owners.0.clone().map(Vec::from_iter),
        commissions: ladder.commissions,
        counts_commissions: settings.ladder.counts_commissions,
        currencies,
        swap_side: settings.swap_side,
        value_dates: settings.value_dates,
    }
}
