//! Prices, quantities and amounts, and exact arithmetic on them.

mod currency;
#[doc(hidden)]
pub mod exact;

use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};

pub(crate) use currency::DESCRIPTIONS;
pub use currency::{Currency, NotACurrency, Pair};
#[doc(inline)]
pub use exact::Overflow;

/// A number that had to be above zero and was not.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct NotPositive(pub Decimal);

macro_rules! positive_decimal {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
        #[serde(try_from = "Decimal")]
        pub struct $name(Decimal);

        impl TryFrom<Decimal> for $name {
            type Error = NotPositive;

            fn try_from(value: Decimal) -> Result<Self, NotPositive> {
                Self::new(value)
            }
        }

        impl $name {
            /// Refuses zero and negative values.
            pub fn new(value: Decimal) -> Result<Self, NotPositive> {
                let is_positive = value.is_sign_positive() && !value.is_zero();
                if is_positive { Ok(Self(value)) } else { Err(NotPositive(value)) }
            }

            /// The plain number.
            pub fn get(self) -> Decimal {
                self.0
            }
        }
    };
}

positive_decimal! {
    /// An exchange rate or a futures price. A swap's price may be negative and is no `Price`.
    Price
}

positive_decimal! {
    /// The size of a deal, in its lot currency.
    Quantity
}

/// An amount from the user's side: positive when received.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Money {
    pub amount: Decimal,
    pub currency: Currency,
}
