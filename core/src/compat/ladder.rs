//! Nets FX deals by value date and currency.
//!
//! [`net`] works a [`Ladder`] out of deals, and [`import::ladder`](crate::import::ladder) out of a
//! file.

use chrono::NaiveDate;
use rust_decimal::Decimal;

use super::{one_source, take_all};
use crate::book;
pub use crate::book::DateSource;
#[doc(inline)]
pub use crate::book::live::AverageRate;
use crate::book::live::{Calculator, OwnerFilter, Selection};
use crate::deal::Leg;
use crate::futures::Exchanges;
use crate::ledger::{Sources, Wanted};
use crate::money::Currency;
use crate::position::Horizon;
use crate::problem::Problems;
use crate::proof::Proof;
use crate::reference::Reference;
use crate::trade::{Record, SwapSide, Trade};

/// What the deals alone do not say.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Options {
    pub swap_side: SwapSide,
    pub value_dates: DateSource,
}

/// The net of one currency on one value date.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Flow {
    pub value_date: NaiveDate,
    pub currency: Currency,
    /// Positive when received.
    pub amount: Decimal,
    /// The sum of this and every earlier flow of the currency.
    pub balance: Decimal,
    /// A deal behind it breaks a rule.
    pub is_flagged: bool,
    /// The value date of a deal behind it is provisional.
    pub is_provisional: bool,
}

/// What a list of deals nets to. With an error among its problems it is incomplete.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Ladder {
    pub deals_read: usize,
    /// In order of value date, then of currency.
    pub flows: Vec<Flow>,
    /// In order of date, then of code. Swaps have none: their price is no rate.
    pub average_rates: Vec<AverageRate>,
    pub proof: Proof,
    pub problems: Problems,
}

/// One deal's part in one flow.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Contribution {
    pub row: u32,
    pub leg: Leg,
    pub amount: Decimal,
}

/// What `deals` net to.
///
/// A deal that cannot count is among the ladder's problems, with its place in the list, from 1, as
/// its row.
///
/// ```
/// use todtom_core::trade::{Side, Trade};
/// use todtom_core::{Reference, ladder};
///
/// let deal = Trade::new("CNYRUB_TOM", "2026-06-16".parse()?, Side::Buy, 1000.into(), "10.81".parse()?);
/// let flows = ladder::net(&Reference::built_in(), [deal], Default::default()).flows;
/// assert_eq!(format!("{} {}", flows[1].value_date, flows[1].amount), "2026-06-17 -10810.00");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn net<'a>(
    reference: &Reference,
    deals: impl IntoIterator<Item = Trade<'a>>,
    options: Options,
) -> Ladder {
    let mut source = options.source(reference);
    take_all(&mut source, deals);
    options.ladder(source, reference)
}

/// The legs of the deal in one row, unless it is a bad row.
pub fn legs_of(reference: &Reference, cells: &Record<'_>, swap_side: SwapSide) -> Option<Vec<Leg>> {
    let options = Options { swap_side, ..Options::default() };
    let mut source = options.source(reference);
    source.take_cells(1, *cells);
    options.settle(source, reference).position_of_row(1)?.legs(reference, 1)
}

impl Options {
    fn of_book(self) -> book::Options {
        book::Options {
            swap_side: self.swap_side,
            value_dates: self.value_dates,
            ..book::Options::default()
        }
    }

    pub(crate) fn source(self, reference: &Reference) -> Sources<'_> {
        one_source(
            reference,
            Wanted { deals: true, futures: false, exchanges: Exchanges::SPB },
            &self.of_book(),
        )
    }

    /// Every deal counts, whatever its date.
    fn settle(self, source: Sources<'_>, reference: &Reference) -> Calculator {
        let mut calculator = Calculator::of(source.ledger, self.of_book());
        calculator.survey();
        calculator.work_out(reference, |_, _| Horizon::default());
        calculator
    }

    pub(crate) fn ladder(self, source: Sources<'_>, reference: &Reference) -> Ladder {
        let (calculator, owners) = (self.settle(source, reference), &OwnerFilter::default());
        let mut problems = calculator.problems().clone();
        let netted = calculator
            .ladder(Selection { owners, has_fees: false })
            .map_err(|error| problems.in_general(error.into()));
        let average_rates =
            calculator.average_rates(owners).map_err(|error| problems.in_general(error.into()));
        let flows = netted.unwrap_or_default().rungs.into_iter().map(|rung| Flow {
            value_date: rung.date,
            currency: rung.currency,
            amount: rung.amount.unwrap_or_default(),
            balance: rung.balance,
            is_flagged: rung.is_flagged,
            is_provisional: rung.is_provisional,
        });
        Ladder {
            deals_read: calculator
                .positions()
                .map(|position| position.outcome.findings.trades)
                .sum(),
            flows: flows.collect(),
            average_rates: average_rates.unwrap_or_default(),
            proof: calculator.proof(),
            problems,
        }
    }
}
