//! The prices and rates that a worksheet uses, and those that it lacks.

use std::collections::{BTreeMap, BTreeSet};

use chrono::NaiveDate;
use rust_decimal::Decimal;
use todtom_core::book::live::Position;
use todtom_core::book::{Quote, Source};
use todtom_core::futures::{Quoted, Series};
use todtom_core::money::Overflow;
use todtom_core::position::Basis;
use todtom_core::problem::Fault;
use todtom_protocol::{Gap, GetPrices, PriceCell, PriceGrid, PriceState};

use super::margin_summary::{first_few, is_open};
use super::tables::Report;

const MOST_GAPS: usize = 60;
const MOST_SUBJECTS: usize = 60;

fn subjects_of(series: &Series) -> impl Iterator<Item = Quoted> {
    [Some(series.price()), series.swap_rate(), series.rate()].into_iter().flatten()
}

impl<'a> Report<'a> {
    pub(super) fn needed_quotes(self) -> Result<Vec<Quote>, Overflow> {
        self.figures.calculator.needed_quotes(self.reference)
    }

    /// Each series with an open position, and the day that it is marked through.
    fn open_series(self) -> Vec<(&'a Series, NaiveDate)> {
        let open =
            self.figures.calculator.margin().positions().filter(is_open).filter_map(|position| {
                let (series, state) = position.on_moscow()?;
                Some((position.instrument_number(), (series, state.marked_through?)))
            });
        BTreeMap::from_iter(open).into_values().collect()
    }

    /// A sum that overflows is reported by the table that has it.
    pub(crate) fn price_state(self) -> PriceState {
        let (calculator, mut needed) =
            (&self.figures.calculator, self.needed_quotes().unwrap_or_default());
        let is_any_needed = !needed.is_empty() || !self.open_series().is_empty();
        let on_spb = self.figures.calculator.margin().positions().filter_map(Position::on_spb);
        let on_spb = BTreeSet::from_iter(on_spb.map(|(contract, _)| &contract.code));
        let awaits_today = needed.iter().any(|quote| {
            !on_spb.contains(&quote.of)
                && matches!(quote.source, Source::Awaited | Source::Estimate)
        });
        let awaits_spb_today = needed
            .iter()
            .any(|quote| on_spb.contains(&quote.of) && quote.source == Source::Awaited);
        needed.retain(|quote| quote.source == Source::Missing);
        let gap = |run: &[Quote]| Gap {
            quoted: run[0].subject.clone(),
            count: run.len(),
            days: [run[0].date, run[run.len() - 1].date],
        };
        let gaps = needed.chunk_by(|a, b| a.subject == b.subject);
        let [gaps, spb_gaps] = [false, true].map(|of_spb| {
            gaps.clone()
                .filter(|run| on_spb.contains(&run[0].of) == of_spb)
                .take(MOST_GAPS)
                .map(gap)
                .collect()
        });
        let roots = calculator
            .margin()
            .positions()
            .filter_map(Position::on_moscow)
            .map(|(series, _)| &series.root);
        let unvalued = roots.filter(|root| root.tick_value.is_none()).map(|root| &root.asset);
        let problems = self.figures.problems().list();
        PriceState {
            is_any_needed,
            gaps,
            spb_gaps,
            awaits_spb_today,
            awaits_today,
            has_unknown_roots: problems
                .iter()
                .any(|problem| matches!(problem.fault, Fault::UnknownRoot(_))),
            unvalued_roots: first_few(unvalued).cloned().collect(),
            unknown_dividends: (calculator.unknown_dividends().into_iter())
                .map(|(code, days)| (code.to_owned(), days.into_iter().collect()))
                .collect(),
            delayed: (calculator.delayed_prices(self.reference).into_iter())
                .map(|(code, current)| (code.to_owned(), current))
                .collect(),
            spots: (calculator.held_spots(self.reference).into_iter().flatten())
                .map(|(currency, unit)| (currency.to_string(), unit))
                .collect(),
            options: self.options_left_out(),
        }
    }

    pub(super) fn options_left_out(self) -> Vec<String> {
        let options =
            self.figures.problems().list().into_iter().filter_map(|problem| match &problem.fault {
                Fault::OptionSetAside(code) => Some(code),
                _ => None,
            });
        first_few(options).cloned().collect()
    }

    /// Each day on which a perpetual that pays dividends was held overnight, with the dividend if it is known.
    fn dividend_days(self) -> BTreeMap<(Quoted, NaiveDate), Option<Decimal>> {
        let mut days = BTreeMap::new();
        for position in self.figures.calculator.margin().positions() {
            let Some(quoted) = position.on_moscow().and_then(|(series, _)| series.dividend())
            else {
                continue;
            };
            for payment in &position.outcome.payments {
                if matches!(payment.basis, Basis::Daily(day) if day.dividend.is_some()) {
                    let clearing = position.settled().clearing(payment.date);
                    days.insert(
                        (quoted.clone(), payment.date),
                        clearing.and_then(|(day, _)| day.dividend),
                    );
                }
            }
        }
        days
    }

    pub(crate) fn price_grid(
        self,
        typed: &dyn Fn(&Quoted, NaiveDate) -> Option<Decimal>,
        today: NaiveDate,
        request: &GetPrices,
    ) -> Result<PriceGrid, Overflow> {
        let (moscow, calendars) = (self.reference.moscow_futures(), self.reference.calendars());
        let mut cells = BTreeMap::new();
        let mut add = |quoted: Quoted, date, value: Option<Decimal>, lacking| {
            let cell = typed(&quoted, date).map(PriceCell::Typed).or(value.map(PriceCell::Loaded));
            cells.insert((date, quoted), cell.unwrap_or(lacking));
        };
        for (series, end) in self.open_series() {
            let next = end.succ_opt().and_then(|day| moscow.trading_day(calendars, day, None).ok());
            for (quoted, day) in subjects_of(series)
                .filter_map(|quoted| Some((quoted, next.filter(|day| *day <= today)?)))
            {
                let value = moscow.quote(&quoted, day);
                add(quoted, day, value, PriceCell::Next);
            }
        }
        for ((quoted, date), value) in self.dividend_days() {
            add(quoted, date, value, PriceCell::Next);
        }
        for Quote { subject, date, value, source, .. } in self.needed_quotes()? {
            match source {
                Source::Awaited | Source::Estimate => add(subject, date, None, PriceCell::Next),
                _ => add(subject, date, value, PriceCell::Missing),
            }
        }
        Ok(stretch(&cells, request))
    }
}

/// `count` days from `first` or, without it, the stretch with the first gap or else the last one.
fn stretch(
    cells: &BTreeMap<(NaiveDate, Quoted), PriceCell>,
    &GetPrices { first, count }: &GetPrices,
) -> PriceGrid {
    let mut days: Vec<_> = cells.keys().map(|(day, _)| *day).collect();
    days.dedup();
    let first_gap =
        cells.iter().find(|(_, cell)| **cell == PriceCell::Missing).map(|((day, _), _)| *day);
    let wanted =
        first.or_else(|| days.iter().position(|day| Some(*day) == first_gap)).unwrap_or(usize::MAX);
    let first = wanted.min(days.len().saturating_sub(1)) / count.max(1) * count;
    let shown: Vec<_> = days.iter().copied().skip(first).take(count).collect();
    let subjects: BTreeSet<_> =
        cells.keys().filter(|(day, _)| shown.contains(day)).map(|(_, quoted)| quoted).collect();
    let subjects: Vec<_> = subjects.into_iter().take(MOST_SUBJECTS).cloned().collect();
    let row = |day: NaiveDate| {
        let cell = |quoted: &Quoted| {
            cells.get(&(day, quoted.clone())).copied().unwrap_or(PriceCell::NotNeeded)
        };
        (day, subjects.iter().map(cell).collect())
    };
    PriceGrid { days: shown.into_iter().map(row).collect(), subjects, first, len: days.len() }
}
