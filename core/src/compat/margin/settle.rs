//! Settles futures over the released default periods, and gives the figures their released types.

use chrono::NaiveDate;

use super::{Contract, Options, Payment, Position, Statement, Statements, daily};
use crate::book::live::{Calculator, price_for};
use crate::compat::one_source;
use crate::futures::Exchanges;
use crate::ledger::{Sources, Wanted};
use crate::position::{Basis, Horizon, Instrument, moex, spb};
use crate::problem::Problems;
use crate::reference::Reference;

pub(crate) fn source<'a>(
    reference: &'a Reference,
    exchanges: Exchanges,
    options: &Options,
) -> Sources<'a> {
    one_source(reference, Wanted { deals: false, futures: true, exchanges }, &options.of_book())
}

/// Without `as_of`, SPB Exchange's period is that of its last trade, and each of Moscow Exchange's
/// contracts is marked through its own last price.
pub(crate) fn settle(
    source: Sources<'_>,
    priced: &Reference,
    options: &Options,
) -> (Calculator, Option<NaiveDate>) {
    let mut calculator = Calculator::of(source.ledger, options.of_book());
    calculator.survey();
    let by_instrument = calculator.ledger.instruments().iter().zip(calculator.days_by_instrument());
    let (of_spb, of_moscow): (Vec<_>, Vec<_>) =
        by_instrument.partition(|(instrument, _)| matches!(instrument, Instrument::Spb(_)));
    let period =
        options.as_of.or(of_spb.iter().filter_map(|(_, days)| *days).map(|[_, last]| last).max());
    let first_day = of_moscow.iter().filter_map(|(_, days)| *days).map(|[first, _]| first).min();
    calculator.carry_in(priced, options.opening_date.or(first_day).or(options.as_of));
    calculator.work_out(priced, |instrument, days| {
        let final_price = price_for(&options.settlement_prices, instrument);
        let marked_through = match instrument {
            Instrument::Moscow(series) => options
                .as_of
                .or_else(|| moex::last_priced_day(priced, series, final_price, NaiveDate::MAX)),
            _ => period,
        };
        Horizon {
            last_day: options.as_of,
            marked_through,
            // The index settles no position in a contract whose later trades are left out.
            settles_expiry: days.is_none_or(|[_, last]| Some(last) <= period),
            prices_flat_days: true,
            final_price,
            what_if_price: price_for(&options.current_prices, instrument),
            ..Horizon::default()
        }
    });
    (calculator, period)
}

pub(crate) fn statements(calculator: Calculator, period: Option<NaiveDate>) -> Statements {
    let (payments, positions, contracts) = Default::default();
    let mut spb = Statement {
        trades_read: 0,
        period,
        payments,
        positions,
        contracts,
        problems: Problems::default(),
    };
    let mut moscow = daily::Statement::default();
    // Each instrument's index among its own exchange's contracts.
    let mut numbers = Vec::new();
    for (instrument, shared) in calculator.ledger.instruments().iter().zip(&calculator.shared) {
        numbers.push(if let Instrument::Spb(_) = instrument {
            spb.contracts.len()
        } else {
            moscow.contracts.len()
        });
        match instrument {
            Instrument::Spb(contract) => spb.contracts.push(Contract::clone(contract)),
            Instrument::Moscow(series) => {
                moscow.contracts.push(daily::Contract::new(series, &shared.marking.clearings))
            }
            Instrument::Fx(_) => {}
        }
    }

    for position in calculator.positions() {
        let (outcome, contract, is_incomplete) =
            (position.outcome, numbers[position.instrument_number()], position.is_incomplete);
        let ([account, client], input) = (position.owner.names().map(Box::from), position.input());
        let trades_read = outcome.findings.trades + outcome.findings.repeats;
        if let Some((_, state)) = position.on_spb() {
            spb.trades_read += trades_read;
            for payment in &outcome.payments {
                if let (Basis::Spb(kind), Some(amount)) = (payment.basis, payment.amount) {
                    spb.payments.push(Payment {
                        position: spb.positions.len(),
                        date: payment.date,
                        kind,
                        amount,
                    });
                }
            }
            let &spb::State { open, expiry, conditional, conditional_margin, carried_in, .. } =
                state;
            let trades = spb::in_order(&input).into_iter().map(|(_, fill)| fill.clone()).collect();
            let is_cut_short = !input.horizon.settles_expiry;
            spb.positions.push(Position {
                account,
                client,
                open,
                expiry,
                conditional,
                conditional_margin,
                is_incomplete,
                contract,
                carried_in,
                is_cut_short,
                trades,
            });
        } else if let Some((_, state)) = position.on_moscow() {
            moscow.trades_read += trades_read;
            for payment in &outcome.payments {
                if let Basis::Daily(moex::Day { held, price_move, funding, needs_price, .. }) =
                    payment.basis
                {
                    let (position, date, amount) =
                        (moscow.positions.len(), payment.date, payment.amount);
                    moscow.payments.push(daily::Payment {
                        position,
                        date,
                        held,
                        amount,
                        price_move,
                        funding,
                    });
                    *moscow.contracts[contract].used.entry(date).or_default() |= needs_price;
                }
            }
            let &moex::State { has_expired, marked_through, total, what_if, .. } = state;
            let (quantity, lots) = (outcome.contracts, moex::lots(&input));
            moscow.positions.push(daily::Position {
                account,
                client,
                contract,
                quantity,
                has_expired,
                marked_through,
                total,
                what_if,
                is_incomplete,
                lots,
            });
        }
    }
    spb.payments.sort_by_key(|payment| payment.date);
    moscow.payments.sort_by_key(|payment| payment.date);
    Statements::new(spb, moscow, calculator.problems)
}

impl Statements {
    pub(in crate::compat) fn into_spb(self) -> Statement {
        Statement { problems: self.problems, ..self.spb }
    }
}
