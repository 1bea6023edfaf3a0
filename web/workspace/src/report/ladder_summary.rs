//! The ladder as the page shows it.

use std::collections::BTreeSet;

use todtom_core::book::live::Ladder;
use todtom_core::instrument::TradingState;
use todtom_core::problem::{Fault, Problem};
use todtom_protocol::LadderSummary;

use super::tables::Report;

/// A filter offers no more names than this.
const MOST_NAMES: usize = 500;

impl Report<'_> {
    /// It has no figures if they overflow.
    pub(crate) fn ladder_summary(self) -> LadderSummary {
        let (settings, calculator, empty) =
            (&self.worksheet.settings, &self.figures.calculator, Ladder::default());
        let (ladder, filter) = (self.ladder().unwrap_or(&empty), &settings.ladder.filter);
        let first_due = self.first_due_day();
        let days = ladder.rungs.chunk_by(|a, b| a.date == b.date);
        let past_days = days.clone().filter(|day| day[0].date < first_due).count();
        let names = |part: usize| {
            let all = BTreeSet::from_iter(calculator.owners().map(|owner| owner.names()[part]));
            all.into_iter().take(MOST_NAMES).map(str::to_owned).collect()
        };
        LadderSummary {
            past_days,
            coming_days: days.count() - past_days,
            balances: calculator
                .owned_balances()
                .map(|(owner, balance)| (balance.clone(), filter.passes(owner)))
                .collect(),
            shortfalls: ladder.first_shortfalls().cloned().collect(),
            as_of: settings.margin.as_of.filter(|_| self.has_later_trades()),
            undelivered: self.undelivered().into_iter().collect(),
            filter: filter.clone(),
            owners: [0, 1].map(names),
            commissions: ladder.fees,
            counts_commissions: settings.ladder.counts_commissions,
            swap_side: settings.swap_side,
            value_dates: settings.value_dates,
            other_dates: calculator.proof().value_dates.differ,
        }
    }

    fn has_later_trades(self) -> bool {
        self.figures
            .problems()
            .list()
            .into_iter()
            .any(|problem| matches!(problem.fault, Fault::LaterTrades(_)))
    }

    /// The codes among the deals that trade without delivery.
    pub(super) fn undelivered(self) -> BTreeSet<String> {
        let code = |problem: &Problem| match &problem.fault {
            Fault::Status { code, status } if status.state == TradingState::WithoutDelivery => {
                Some(code.clone())
            }
            _ => None,
        };
        self.figures.problems().list().into_iter().filter_map(code).collect()
    }
}
