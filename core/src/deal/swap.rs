//! Between swap points and interest rates. These formulas are market practice, not the documents'.

use chrono::NaiveDate;
use rust_decimal::Decimal;

use super::{Order, Ticket};
use crate::money::{Money, Overflow, Price, exact};

/// Days in a year of the quote currency and of the lot currency, times 100 for per cent.
const QUOTE_YEAR: Decimal = Decimal::from_parts(36_500, 0, 0, false, 0);
const BASE_YEAR: Decimal = Decimal::from_parts(36_000, 0, 0, false, 0);
const RATE_PLACES: u32 = 4;

/// The base rate and the length of a swap: what turns points into rates and back.
///
/// ```
/// use todtom_core::{deal::swap::Swap, money::Price};
///
/// // The Bank of Russia's USD swap of 25 February 2022.
/// let base_rate = Price::new("87.1154".parse()?)?;
/// let swap = Swap::new(base_rate, "2022-02-25".parse()?, "2022-02-28".parse()?);
/// let points = swap.points_from_two_rates("10.5".parse()?, "0.05".parse()?, "0.0001".parse()?)?;
/// assert_eq!(points.to_string(), "0.0748");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Swap {
    base_rate: Decimal,
    days: i64,
}

impl Swap {
    /// A swap from `near` to `far`.
    pub fn new(base_rate: Price, near: NaiveDate, far: NaiveDate) -> Self {
        Self { base_rate: base_rate.get(), days: (far - near).num_days() }
    }

    /// Calendar days between the legs.
    pub fn days(self) -> i64 {
        self.days
    }

    /// points / base rate × 365 / days, in per cent a year to 4 places.
    pub fn implied_rate(self, points: Decimal) -> Result<Decimal, Overflow> {
        let base_days = exact::mul(self.base_rate, self.days.into())?;
        exact::div_round(exact::mul(points, QUOTE_YEAR)?, base_days, RATE_PLACES)
    }

    /// The points, on the nearest tick, that imply `percent` a year.
    pub fn points_from_rate(self, percent: Decimal, tick: Decimal) -> Result<Decimal, Overflow> {
        self.points_from_two_rates(percent, Decimal::ZERO, tick)
    }

    /// base × ((1 + quote rate × days / 365) / (1 + lot-currency rate × days / 360) − 1), on the
    /// nearest tick. Both rates are in per cent a year.
    pub fn points_from_two_rates(
        self,
        quote_percent: Decimal,
        base_percent: Decimal,
        tick: Decimal,
    ) -> Result<Decimal, Overflow> {
        // Both growth factors are scaled to one denominator, so that only the last step rounds.
        let growth = |percent, own_year, other_year| {
            exact::mul(exact::add(own_year, exact::mul(percent, self.days.into())?)?, other_year)
        };
        let quote_growth = growth(quote_percent, QUOTE_YEAR, BASE_YEAR)?;
        let base_growth = growth(base_percent, BASE_YEAR, QUOTE_YEAR)?;
        let gain = exact::mul(self.base_rate, exact::sub(quote_growth, base_growth)?)?;
        exact::mul(exact::div_round(gain, exact::mul(base_growth, tick)?, 0)?, tick)
    }
}

/// What a priced swap comes to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Figures {
    pub days: i64,
    /// In per cent a year.
    pub implied_rate: Decimal,
    /// What the legs net to in the quote currency: negative when the swap costs the user.
    pub net: Money,
}

impl Figures {
    /// The figures of `ticket`, if it is a swap's.
    pub fn of(order: &Order, ticket: &Ticket) -> Option<Result<Self, Overflow>> {
        let ([near, far], Some(_)) = (&ticket.legs[..], ticket.dates.far) else { return None };
        let swap = Swap::new(near.rate, near.value_date, far.value_date);
        Some(swap.implied_rate(order.price).and_then(|implied_rate| {
            let amount = exact::add(near.quote.amount, far.quote.amount)?;
            Ok(Self { days: swap.days, implied_rate, net: Money { amount, ..near.quote } })
        }))
    }
}
