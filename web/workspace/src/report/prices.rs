//! The prices and rates that a worksheet uses, and where to get those that it lacks.

use std::collections::{BTreeMap, BTreeSet};

use chrono::NaiveDate;
use rust_decimal::Decimal;
use todtom_core::Reference;
use todtom_core::calendar::is_weekend;
use todtom_core::futures::{Quoted, Series};
use todtom_core::margin::daily::Statement;
use todtom_protocol::{Gap, ISS, PriceCell, PriceGrid};

const MOST_GAPS: usize = 60;
const MOST_SUBJECTS: usize = 60;
const ROWS_ON_ISS_PAGE: usize = 100;

/// Each figure that a payment needs, once, by subject and date.
pub(super) fn needed(statement: &Statement) -> BTreeMap<(Quoted, NaiveDate), Option<Decimal>> {
    statement.needed().map(|needed| ((needed.quoted, needed.date), needed.value)).collect()
}

fn open_series(statement: &Statement) -> impl Iterator<Item = (&Series, NaiveDate)> {
    let open = statement.positions.iter().filter(|position| position.quantity != 0);
    let ends: BTreeSet<_> =
        open.filter_map(|position| Some((position.contract, position.marked_through?))).collect();
    ends.into_iter().map(|(contract, end)| (&statement.contracts[contract].series, end))
}

fn subjects_of(series: &Series) -> impl Iterator<Item = Quoted> {
    [Some(series.price()), series.swap_rate(), series.rate()].into_iter().flatten()
}

/// What is missing. An open position's addresses run on to `today`, so that one visit brings all.
pub(super) fn gaps(statement: &Statement, today: NaiveDate) -> Vec<Gap> {
    let missing: Vec<_> = needed(statement)
        .into_iter()
        .filter(|(_, value)| value.is_none())
        .map(|(key, _)| key)
        .collect();
    let mut gaps: Vec<Gap> = Vec::new();
    for run in missing.chunk_by(|a, b| a.0 == b.0).take(MOST_GAPS) {
        let ((quoted, first), last) = (run[0].clone(), run[run.len() - 1].1);
        let held = open_series(statement)
            .filter(|(series, _)| subjects_of(series).any(|own| own == quoted));
        let till = held
            .map(|(series, _)| today.min(series.last_trading_day.unwrap_or(today)))
            .fold(last, NaiveDate::max);
        let mut addresses = addresses(&quoted, first, till);
        addresses.retain(|address| gaps.iter().all(|gap| !gap.addresses.contains(address)));
        gaps.push(Gap { quoted, count: run.len(), days: [first, last], addresses });
    }
    gaps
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

/// Everything that [`grid`] draws on besides the statement.
pub struct Known<'a> {
    pub reference: &'a Reference,
    pub typed: &'a dyn Fn(&Quoted, NaiveDate) -> Option<Decimal>,
    pub today: NaiveDate,
}

/// `count` days from `first` or, without it, the stretch with the first gap or else the last one.
pub fn grid(
    statement: &Statement,
    known: &Known<'_>,
    first: Option<usize>,
    count: usize,
) -> PriceGrid {
    let (moscow, calendars) = (known.reference.moscow_futures(), known.reference.calendars());
    let cell = |quoted: &Quoted, date, value: Option<Decimal>, lacking| match (known.typed)(
        quoted, date,
    ) {
        Some(typed) => PriceCell::Typed(typed),
        None => value.map_or(lacking, PriceCell::Loaded),
    };
    let mut cells = BTreeMap::new();
    for (series, end) in open_series(statement) {
        let next = end.succ_opt().and_then(|day| moscow.trading_day(calendars, day, None).ok());
        for (quoted, day) in subjects_of(series)
            .filter_map(|quoted| Some((quoted, next.filter(|day| *day <= known.today)?)))
        {
            let cell = cell(&quoted, day, moscow.quote(&quoted, day), PriceCell::Next);
            cells.insert((day, quoted), cell);
        }
    }
    for ((quoted, date), value) in needed(statement) {
        let cell = cell(&quoted, date, value, PriceCell::Missing);
        cells.insert((date, quoted), cell);
    }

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
