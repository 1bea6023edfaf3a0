//! Tells a tick value's amount and currency from the list, which gives it in roubles alone.
//!
//! The lot says nothing of it: a tick of RTS is 10 points on a lot of 1, and is worth 0.2 USD.

use rust_decimal::Decimal;

use crate::money::{Currency, Money, exact};

/// Tick values are these digits times a power of ten, such as 0.2 USD or 25 RUB.
const ROUND_DIGITS: [&str; 4] = ["1", "2", "25", "5"];
/// The list keeps a tick value to this many places.
pub(super) const PLACES: u32 = 5;

/// Every currency that a tick value of a root beyond the built-in ones has been in.
pub(crate) const CURRENCIES: [&str; 6] = ["USD", "EUR", "CNY", "HKD", "INR", "JPY"];

/// The rates of one list's own clearing.
pub(super) struct Rates {
    /// A currency may have several, where the clearing is not known for sure.
    pub all: Vec<(Currency, Decimal)>,
    /// They are known to be of that clearing, and none of [`CURRENCIES`] is left out.
    pub are_complete: bool,
}

impl Rates {
    /// The tick value that comes to `in_roubles`, if just one currency fits.
    pub fn tell(&self, in_roubles: Decimal) -> Option<Money> {
        let of_two_digits = |&(currency, rate): &(Currency, Decimal)| {
            let amount = exact::div_round(in_roubles, rate, 12).ok()?.round_sf(2)?.normalize();
            let converted = exact::round(exact::mul(amount, rate).ok()?, PLACES).ok()?;
            (converted == in_roubles).then_some(Money { amount, currency })
        };
        let foreign: Vec<_> = self.all.iter().filter_map(of_two_digits).collect();
        let roubles = Money { amount: in_roubles, currency: Currency::RUB };
        let mut round = foreign.iter().chain([&roubles]).filter(|value| is_round(value.amount));
        match round.next() {
            Some(first) => round.all(|other| other == first).then_some(*first),
            // Sugar's 10.16 went through no rate.
            None => (self.are_complete && foreign.is_empty()).then_some(roubles),
        }
    }
}

fn is_round(amount: Decimal) -> bool {
    ROUND_DIGITS.contains(&amount.mantissa().to_string().trim_end_matches('0'))
}
