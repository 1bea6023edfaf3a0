//! The prices and rates that a worksheet uses, and where to get those that it lacks.

use std::collections::{BTreeMap, BTreeSet};

use chrono::NaiveDate;
use rust_decimal::Decimal;
use todtom_core::book::{Quote, Source};
use todtom_core::calendar::is_weekend;
use todtom_core::futures::{Quoted, Series};
use todtom_protocol::{Gap, GetPrices, ISS, PriceCell, PriceGrid};

use super::margin_summary::is_open;
use super::tables::Report;

const MOST_GAPS: usize = 60;
const MOST_SUBJECTS: usize = 60;
const ROWS_ON_ISS_PAGE: usize = 100;

fn subjects_of(series: &Series) -> impl Iterator<Item = Quoted> {
    [Some(series.price()), series.swap_rate(), series.rate()].into_iter().flatten()
}

fn addresses(quoted: &Quoted, first: NaiveDate, last: NaiveDate) -> Vec<String> {
    let (path, rows_a_day) = match quoted {
        // Only a SECID has an address, and a long code stands for one that is not known.
        Quoted::Price(code) | Quoted::SwapRate(code) if !code.contains('-') => {
            (format!("history/engines/futures/markets/forts/securities/{code}"), 1)
        }
        Quoted::Rate(currency) => (
            format!("statistics/engines/futures/markets/indicativerates/securities/{currency}/RUB"),
            2,
        ),
        _ => return Vec::new(),
    };
    let days =
        first.iter_days().take_while(|day| *day <= last).filter(|day| !is_weekend(*day)).count();
    let starts = (0..(days * rows_a_day).max(1)).step_by(ROWS_ON_ISS_PAGE);
    starts
        .map(|start| format!("{ISS}/{path}.json?from={first}&till={last}&start={start}"))
        .collect()
}

impl<'a> Report<'a> {
    /// Each figure that a payment on Moscow Exchange needs, once, by subject and date.
    pub(super) fn needed_quotes(self) -> Vec<Quote> {
        let mut quotes = self.margin().daily_quotes(self.reference);
        quotes.sort_by(|a, b| (&a.subject, a.date).cmp(&(&b.subject, b.date)));
        quotes.dedup_by(|a, b| (&a.subject, a.date) == (&b.subject, b.date));
        quotes
    }

    /// Each series with an open position, and the day that it is marked through.
    fn open_series(self) -> Vec<(&'a Series, NaiveDate)> {
        let open = self.margin().positions().filter(is_open).filter_map(|position| {
            let (series, state) = position.on_moscow()?;
            Some((position.instrument_number(), (series, state.marked_through?)))
        });
        BTreeMap::from_iter(open).into_values().collect()
    }

    /// What is missing. An open position's addresses run on to `today`, so that one visit brings all.
    pub(super) fn gaps(self, today: NaiveDate) -> Vec<Gap> {
        let (mut missing, open, mut gaps) =
            (self.needed_quotes(), self.open_series(), Vec::<Gap>::new());
        missing.retain(|quote| quote.source == Source::Missing);
        for run in missing.chunk_by(|a, b| a.subject == b.subject).take(MOST_GAPS) {
            let (quoted, first, last) =
                (run[0].subject.clone(), run[0].date, run[run.len() - 1].date);
            let held =
                open.iter().filter(|(series, _)| subjects_of(series).any(|own| own == quoted));
            let till = held
                .map(|(series, _)| today.min(series.last_trading_day.unwrap_or(today)))
                .fold(last, NaiveDate::max);
            let mut addresses = addresses(&quoted, first, till);
            addresses.retain(|address| gaps.iter().all(|gap| !gap.addresses.contains(address)));
            gaps.push(Gap { quoted, count: run.len(), days: [first, last], addresses });
        }
        gaps
    }

    pub(crate) fn price_grid(
        self,
        typed: &dyn Fn(&Quoted, NaiveDate) -> Option<Decimal>,
        today: NaiveDate,
        request: &GetPrices,
    ) -> PriceGrid {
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
        for Quote { subject, date, value, source, .. } in self.needed_quotes() {
            match source {
                Source::Awaited | Source::Estimate => add(subject, date, None, PriceCell::Next),
                _ => add(subject, date, value, PriceCell::Missing),
            }
        }
        stretch(&cells, request)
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
