use serde::{Deserialize, Serialize};

use crate::trade::Field;

/// The market that a list of trades belongs to, for [`margin`](crate::margin) or for the
/// [`ladder`](crate::ladder). A [`book`](crate::book) takes both together.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub enum Market {
    Futures,
    /// Moscow Exchange's FX and metals.
    Fx,
}

impl Market {
    /// The cells that this market's trades have.
    pub fn fields(self) -> &'static [Field] {
        use Field::*;
        match self {
            Self::Futures => &[
                Date, Time, Account, Client, Contract, Side, Quantity, Price, Number, TradingDay,
                Margin,
            ],
            Self::Fx => &[
                Date, Contract, Board, Side, Quantity, Price, BaseRate, UsdRate, ValueDate, Time,
                Account, Client, Number, Amount, Commission,
            ],
        }
    }
}
