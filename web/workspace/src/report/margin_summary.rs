//! What the page must know of a worksheet's futures.

use std::collections::BTreeSet;

use chrono::NaiveDate;
use rust_decimal::Decimal;
use todtom_core::book::live::Position;
use todtom_core::problem::Fault;
use todtom_protocol::{MarginSummary, MoscowSummary, Phrase, Setting, TradedContract};

use super::tables::Report;

const MOST_CONTRACTS: usize = 100;

pub(super) fn is_open(position: &Position<'_>) -> bool {
    position.outcome.contracts != 0
}

pub(super) fn first_few<T: Ord>(all: impl Iterator<Item = T>) -> impl Iterator<Item = T> {
    BTreeSet::from_iter(all).into_iter().take(MOST_CONTRACTS)
}

impl Report<'_> {
    /// Without the texts of its settings.
    pub(crate) fn margin_summary(self, today: NaiveDate) -> MarginSummary {
        let settings = &self.worksheet.settings;
        let is_odd = |fault: &Fault| {
            matches!(
                fault,
                Fault::FarFromSettlement(_)
                    | Fault::SettlementJump { .. }
                    | Fault::PriceJump(_)
                    | Fault::ImplausiblePrice { .. }
                    | Fault::OddRate { .. }
            )
        };
        MarginSummary {
            contracts: self.spb_contracts(),
            moscow: self.moscow_summary(),
            reconciled: self.reconciled(),
            has_reported: !settings.reported.is_empty(),
            uses_example_prices: settings.uses_example_prices,
            priced_at: settings.margin.priced_at.clone().into_iter().collect(),
            openings: settings.margin.opening_positions.clone(),
            doubts: self.doubts(),
            has_odd_prices: self
                .figures
                .problems()
                .list()
                .into_iter()
                .any(|problem| is_odd(&problem.fault)),
            unsettled: self.unsettled(
                settings
                    .margin
                    .as_of
                    .and_then(|day| day.succ_opt())
                    .map_or(today, |next| next.min(today)),
            ),
            ..MarginSummary::default()
        }
    }

    /// Once a period is past, the margin of a position that it left flat is paid, and is not conditional too.
    pub(super) fn shows_conditional(self, position: &Position<'_>) -> bool {
        let calculator = &self.figures.calculator;
        is_open(position)
            || calculator.options().as_of.is_some()
            || calculator.valuation_day() >= calculator.options().today
    }

    pub(super) fn conditional(self) -> Option<Decimal> {
        let mut on_spb = self.margin().positions().filter(|position| position.on_spb().is_some());
        self.margin()
            .conditional()
            .filter(|_| on_spb.any(|position| self.shows_conditional(&position)))
    }

    /// The contracts that expired before `day` and still show as open.
    fn unsettled(self, day: NaiveDate) -> Vec<(NaiveDate, String)> {
        let expired = self.margin().positions().filter(is_open).filter_map(|position| {
            Some((
                position.instrument.expiry().filter(|expiry| *expiry < day)?,
                position.instrument.code(),
            ))
        });
        first_few(expired).map(|(expiry, code)| (expiry, code.to_owned())).collect()
    }

    fn doubts(self) -> Vec<(Setting, Phrase)> {
        let (margin, mut doubts) = (&self.worksheet.settings.margin, Vec::new());
        for fault in self.figures.problems().list().into_iter().map(|problem| &problem.fault) {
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

    pub(super) fn spb_contracts(self) -> Vec<TradedContract> {
        let margin = self.margin();
        let on_spb = || margin.positions().filter(|position| position.on_spb().is_some());
        let open: BTreeSet<_> =
            on_spb().filter(is_open).map(|position| position.instrument.code()).collect();
        let traded = |(expiry, code): (NaiveDate, &str)| TradedContract {
            code: code.to_owned(),
            expiry,
            awaits_index: open.contains(code),
            supposed_at_expiry: margin.supposed_at_expiry(code),
        };
        let contracts = on_spb().filter_map(|position| {
            Some((position.instrument.expiry()?, position.instrument.code()))
        });
        first_few(contracts).map(traded).collect()
    }

    fn moscow_summary(self) -> Option<MoscowSummary> {
        let all = || self.margin().positions().filter_map(Position::on_moscow);
        let open = || self.margin().positions().filter(is_open).filter_map(Position::on_moscow);
        all().next().map(|_| MoscowSummary {
            open_contracts: first_few(open().map(|(series, _)| &series.code)).cloned().collect(),
        })
    }
}
