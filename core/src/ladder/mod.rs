//! Nets FX deals by value date and currency.
//!
//! [`net`] works a [`Ladder`] out of deals, and [`import::ladder`](crate::import::ladder) out of a
//! file.

pub(crate) mod netting;
mod pricing;

use chrono::NaiveDate;
use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};

pub(crate) use netting::Netting;

use crate::deal::Leg;
use crate::money::Currency;
use crate::problem::Problems;
use crate::proof::Proof;
use crate::reference::Reference;
use crate::trade::{Market, Record, Sink, SwapSide, Trade};

/// Whose value date a deal counts on, where the broker's differs from ours.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub enum DateSource {
    /// The one that the instrument's rule and the calendars give.
    #[default]
    Calendars,
    Broker,
}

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

/// The weighted-average rate of one instrument on one day, without negotiated deals.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct AverageRate {
    pub code: String,
    pub date: NaiveDate,
    pub rate: Decimal,
    pub quantity: Decimal,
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
    /// In roubles.
    #[doc(hidden)]
    pub commissions: Decimal,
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
    #[doc(hidden)]
    pub is_commission: bool,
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
    let mut netting = Netting::new(reference, options);
    (1..).zip(deals).for_each(|(row, deal)| netting.take(row, &deal));
    netting.finish()
}

/// The legs of the deal in one row, unless it is a bad row.
pub fn legs_of(reference: &Reference, cells: &Record<'_>, swap_side: SwapSide) -> Option<Vec<Leg>> {
    legs(reference, &cells.trade(Market::Fx).ok()?, Options { swap_side, ..Options::default() })
}

#[doc(hidden)]
pub fn legs(reference: &Reference, deal: &Trade<'_>, options: Options) -> Option<Vec<Leg>> {
    Netting::new(reference, options).priced(0, deal).ok().map(|priced| priced.legs)
}
