//! A row as text: what a grid holds, and what is kept of a row that is no good trade.

use std::ops::{Index, IndexMut};

use serde::{Deserialize, Serialize};
use strum::VariantArray;

use super::{BadCells, Draft, Field, Side, Trade, Venue};
use crate::input::{InputError, optional, parse_date, parse_number, parse_time};

pub(crate) const FIELDS: usize = Field::VARIANTS.len();

/// The text of each cell of one trade. A cell that is not given is empty.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Record<'a>(#[doc(hidden)] pub [&'a str; FIELDS]);

impl<'a> Record<'a> {
    /// The trade that the cells spell.
    #[doc(hidden)]
    pub fn trade(&self) -> Result<Trade<'a>, Cause> {
        let mut bad = BadCells::default();
        let values = Trade {
            date: bad.of(Field::Date, parse_date(self[Field::Date])),
            time: bad.of(Field::Time, optional(self[Field::Time], parse_time)),
            number: self[Field::Number],
            account: self[Field::Account],
            client: self[Field::Client],
            contract: self[Field::Contract],
            venue: bad.of(Field::Board, optional(self[Field::Board], Venue::parse)),
            side: bad.or(Field::Side, Side::parse(self[Field::Side]), Side::Buy),
            quantity: bad.of(Field::Quantity, parse_number(self[Field::Quantity])),
            price: bad.of(Field::Price, parse_number(self[Field::Price])),
            base_rate: bad.of(Field::BaseRate, optional(self[Field::BaseRate], parse_number)),
            usd_rate: bad.of(Field::UsdRate, optional(self[Field::UsdRate], parse_number)),
            value_date: bad.of(Field::ValueDate, optional(self[Field::ValueDate], parse_date)),
            amount: bad.of(Field::Amount, optional(self[Field::Amount], parse_number)),
            trading_day: bad.of(Field::TradingDay, optional(self[Field::TradingDay], parse_date)),
            commission: bad.of(Field::Commission, optional(self[Field::Commission], parse_number)),
            margin: bad.of(Field::Margin, optional(self[Field::Margin], parse_number)),
        };
        Draft { values, bad }.finish().copied()
    }
}

impl<'a> Index<Field> for Record<'a> {
    type Output = &'a str;

    fn index(&self, field: Field) -> &&'a str {
        &self.0[field as usize]
    }
}

impl<'a> IndexMut<Field> for Record<'a> {
    fn index_mut(&mut self, field: Field) -> &mut &'a str {
        &mut self.0[field as usize]
    }
}

/// A row that is, or may be, a trade, and cannot be counted.
#[derive(Clone, Debug)]
pub struct Rejected<'a> {
    pub cells: Record<'a>,
    pub cause: Cause,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Cause {
    Cell(Field, InputError),
    Held(Hold),
}

/// What the reader of a file knew to be wrong with a row, and its cells do not show.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub enum Hold {
    /// This line has more or fewer cells than its header.
    Misaligned(String),
    /// This line names one of our instruments, in a place that was not understood.
    Unread(String),
    /// The quantity is in lots, of a size that is not known.
    InLots,
    /// This cell was written with a unit that the trade cannot have.
    WrongUnit(Field, String),
}

impl Hold {
    /// The cell that the user types again, to say that the row has been checked.
    pub fn field(&self) -> Field {
        match self {
            Self::Misaligned(_) | Self::Unread(_) => Field::Price,
            Self::InLots => Field::Quantity,
            Self::WrongUnit(field, _) => *field,
        }
    }
}
