//! A whole book as plain values.

use std::collections::BTreeSet;

use chrono::NaiveDate;

use super::calculator::Calculator;
use super::cash::Cash;
use super::exposure::{Exposure, Shock, shocks};
use super::options::Options;
use super::result::Profit;
use crate::ledger::{Ledger, Sink, Sources};
use crate::market::{Quote, Source};
use crate::money::Overflow;
use crate::problem::{Problem, Problems, Severity};
use crate::reference::Reference;
use crate::trade::Trade;

/// What each owner holds, made and must pay, at the end of one day.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Book {
    /// The valuation day. Absent only if there is no good trade, and nothing else gives a day.
    pub as_of: Option<NaiveDate>,
    /// In order of owner and asset.
    pub exposures: Vec<Exposure>,
    /// In order of owner and instrument.
    pub results: Vec<Profit>,
    /// In order of date and owner.
    pub cash: Vec<Cash>,
    /// Empty unless the options have shocks.
    pub shocks: Vec<Shock>,
    /// Every price and rate that a figure depends on, known or not.
    pub prices: Vec<Quote>,
    /// Errors first. One that has a row has the index of its source too, and the row is that source's own.
    pub problems: Vec<(Option<usize>, Problem)>,
    /// How many more problems were only counted.
    pub problems_not_listed: usize,
}

impl Book {
    /// The prices and rates that should be known, and are not. Each figure that needs one is `None`.
    pub fn missing(&self) -> impl Iterator<Item = &Quote> {
        self.prices.iter().filter(|quote| quote.source == Source::Missing)
    }

    /// Whether a row that is or may be a trade was left out, or a price is missing.
    pub fn is_incomplete(&self) -> bool {
        self.missing().next().is_some()
            || self.problems.iter().any(|(_, problem)| problem.fault.severity() == Severity::Error)
    }

    /// `priced` may have more prices than the reference data that `sources` were taken with.
    pub(crate) fn of(
        sources: Sources<'_>,
        priced: &Reference,
        options: &Options,
    ) -> Result<Self, Overflow> {
        let locate = sources.locator();
        let mut calculator = Calculator::of(sources.ledger, options.clone());
        calculator.settle(priced);
        let mut problems = Problems::default();
        problems.gather([calculator.problems()].into_iter(), sources.held_back.iter());
        let located = |problem: &Problem| {
            let (source, row) = problem.row.map(&locate).unzip();
            (source, Problem { row, ..problem.clone() })
        };

        let (exposures, results) = (calculator.exposures(priced)?, calculator.results(priced)?);
        let of_results =
            results.iter().flat_map(|profit| profit.closing.iter().chain(&profit.opening));
        let terms = exposures.iter().flat_map(|exposure| &exposure.working).chain(of_results);
        let of_margin = calculator.margin().quotes(priced);
        let mut prices = Vec::from_iter(
            terms.flat_map(|term| &term.prices).chain(&of_margin).collect::<BTreeSet<_>>(),
        );
        // A price that is still awaited is listed as the estimate that stands in for it, if one does.
        prices.dedup_by(|later, earlier| {
            let is_same = (&later.of, later.date, &later.subject)
                == (&earlier.of, earlier.date, &earlier.subject);
            if is_same {
                *earlier = *later;
            }
            is_same
        });
        Ok(Self {
            as_of: calculator.valuation_day(),
            cash: calculator.cash()?,
            shocks: if options.shocks.is_empty() {
                Vec::new()
            } else {
                shocks(&exposures, &options.shocks)?
            },
            prices: prices.into_iter().cloned().collect(),
            problems: problems.list().into_iter().map(located).collect(),
            problems_not_listed: problems.not_kept(),
            exposures,
            results,
        })
    }
}

/// The book of several lists of trades, each merged with those before it so that no trade counts twice.
///
/// A trade that cannot count is among the problems, with its place in its list, from 1, as its row.
///
/// # Errors
/// A sum has more digits than can be held exactly.
///
/// ```
/// use todtom_core::trade::{Side, Trade};
/// use todtom_core::{Reference, book};
///
/// let day = "2026-10-12".parse()?;
/// let trades = [
///     Trade::new("CNYRUB_TOM", day, Side::Buy, 4_000_000.into(), "12.48".parse()?),
///     Trade::new("CRZ6", day, Side::Sell, 4_500.into(), "12.72".parse()?),
/// ];
/// let book = book::book(&Reference::built_in(), [trades], &Default::default())?;
/// assert_eq!(book.exposures[0].net, Some((-500_000).into()));
/// assert_eq!(book.missing().count(), 2, "its value needs the day's two prices");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn book<'a>(
    reference: &Reference,
    sources: impl IntoIterator<Item = impl IntoIterator<Item = Trade<'a>>>,
    options: &Options,
) -> Result<Book, Overflow> {
    let mut merged = Sources::new(Ledger::new(options.resolution()), reference);
    for trades in sources {
        (1..).zip(trades).for_each(|(row, trade)| merged.take(row, &trade));
        merged.finish_source();
    }
    Book::of(merged, reference, options)
}
