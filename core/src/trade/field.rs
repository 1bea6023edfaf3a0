//! The cells that a trade has in a file or a grid.

use serde::{Deserialize, Serialize};

/// One cell of a trade.
#[derive(
    Clone,
    Copy,
    Debug,
    PartialEq,
    Eq,
    Hash,
    Serialize,
    Deserialize,
    strum::IntoStaticStr,
    strum::VariantArray,
)]
#[serde(rename_all = "snake_case")]
#[strum(serialize_all = "snake_case")]
#[non_exhaustive]
pub enum Field {
    Date,
    Time,
    /// The exchange's trade number.
    Number,
    Account,
    Client,
    Contract,
    Board,
    Side,
    Quantity,
    Price,
    /// A swap's base rate.
    BaseRate,
    /// The rate of a basket's USD deal.
    UsdRate,
    /// The broker's date of settlement, or the chosen date of an `_LTV` deal.
    ValueDate,
    /// What the broker says that the trade came to.
    Amount,
    /// The day of the clearing that a trade on Moscow Exchange belongs to, if the file says.
    TradingDay,
    /// The variation margin that the broker states for the trade.
    Margin,
    /// What the broker and the exchange charged, in roubles.
    Commission,
}

/// What the quantity of an FX deal counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub enum QuantityUnit {
    Lots,
    Currency,
}

impl QuantityUnit {
    pub(crate) fn other(self) -> Self {
        if self == Self::Lots { Self::Currency } else { Self::Lots }
    }
}
