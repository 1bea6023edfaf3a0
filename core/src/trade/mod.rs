//! The trade that every engine takes, whether it came from a file, a grid or a program.
//!
//! [`book::book`](crate::book::book) takes [`Trade`]s directly.

mod draft;
mod field;
pub(crate) mod fill;
pub(crate) mod number;
mod order;
mod owner;
pub(crate) mod record;
mod side;

use std::sync::LazyLock;

use chrono::{NaiveDate, NaiveTime};
use rust_decimal::Decimal;

pub(crate) use draft::{BadCells, Draft};
pub use field::{Field, QuantityUnit};
pub(crate) use fill::{Fill, Particulars, Repetition};
pub(crate) use number::TradeNumber;
pub(crate) use order::{Sequence, put_in_order};
pub use owner::Owner;
#[doc(hidden)]
pub use owner::name_key;
pub use record::Record;
pub(crate) use record::{Cause, FIELDS, Hold, Rejected};
pub use side::{Side, SwapSide};

pub use crate::compat::Market;
use crate::input::{InputError, Spellings};
use crate::instrument::Board;

/// A futures trade or an FX deal. Text that is not given is empty.
///
/// It borrows its text, so making one allocates nothing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Trade<'a> {
    pub date: NaiveDate,
    /// Moscow time.
    pub time: Option<NaiveTime>,
    /// The exchange's trade number. It orders trades, and tells a repeat from a new trade.
    pub number: &'a str,
    pub account: &'a str,
    pub client: &'a str,
    /// A code or SECID. A deal that has none names its pair, such as `CNYRUB`, and its value date.
    pub contract: &'a str,
    /// For an FX deal.
    pub venue: Option<Venue>,
    pub side: Side,
    /// Contracts, or an amount of the lot currency. Above zero.
    pub quantity: Decimal,
    /// A price, a rate or a swap's points.
    pub price: Decimal,
    /// For a swap.
    pub base_rate: Option<Decimal>,
    /// For the basket.
    pub usd_rate: Option<Decimal>,
    /// The broker's date of settlement, to check ours against, or the chosen date of an `_LTV` deal.
    pub value_date: Option<NaiveDate>,
    /// What the broker says that the trade came to, to check ours against. Its sign is ignored.
    pub amount: Option<Decimal>,
    /// The day of its clearing on Moscow Exchange, if that is not to be worked out from its date and time.
    pub trading_day: Option<NaiveDate>,
    /// The variation margin that the broker states for it, to check ours against.
    pub margin: Option<Decimal>,
    /// What the broker and the exchange charged for it, in roubles. Only a book counts it.
    pub commission: Option<Decimal>,
}

impl<'a> Trade<'a> {
    /// A trade with only what every trade must have.
    pub fn new(
        contract: &'a str,
        date: NaiveDate,
        side: Side,
        quantity: Decimal,
        price: Decimal,
    ) -> Self {
        Self {
            date,
            time: None,
            number: "",
            account: "",
            client: "",
            contract,
            venue: None,
            side,
            quantity,
            price,
            base_rate: None,
            usd_rate: None,
            value_date: None,
            amount: None,
            trading_day: None,
            margin: None,
            commission: None,
        }
    }
}

impl<'a> Trade<'a> {
    /// This trade, with whatever it lacks and a `repeat` of it has.
    #[doc(hidden)]
    pub fn completed_from(self, repeat: &Self) -> Self {
        let name = |own: &'a str, other| if own.is_empty() { other } else { own };
        let timed = if self.time.is_none() && repeat.time.is_some() { repeat } else { &self };
        Self {
            date: timed.date,
            time: timed.time,
            trading_day: timed.trading_day,
            account: name(self.account, repeat.account),
            client: name(self.client, repeat.client),
            venue: self.venue.or(repeat.venue),
            base_rate: self.base_rate.or(repeat.base_rate),
            usd_rate: self.usd_rate.or(repeat.usd_rate),
            value_date: self.value_date.or(repeat.value_date),
            amount: self.amount.or(repeat.amount),
            margin: self.margin.or(repeat.margin),
            commission: fill::better_fee(self.commission, repeat.commission),
            ..self
        }
    }
}

/// Where an FX deal was made.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Venue {
    Exchange(Board),
    /// With the broker. It settles on the broker's date, and no rule of the exchange applies.
    OverTheCounter,
}

impl Venue {
    /// Reads a board as [`Board::parse`] does, or `OTC` in either language.
    pub fn parse(text: &str) -> Result<Self, InputError> {
        static SPELLINGS: LazyLock<Spellings<Venue>> = LazyLock::new(|| {
            let list = "OTC;over the counter;внебиржевая;внебиржевая сделка;внебиржевой рынок";
            Spellings::new(&[Venue::OverTheCounter], &[list])
        });
        Board::parse(text).map(Self::Exchange).or_else(|error| SPELLINGS.find(text).ok_or(error))
    }

    pub(crate) fn board(self) -> Option<Board> {
        match self {
            Self::Exchange(board) => Some(board),
            Self::OverTheCounter => None,
        }
    }

    /// The name under which it is stored.
    #[doc(hidden)]
    pub fn name(self) -> &'static str {
        match self {
            Self::Exchange(board) => board.into(),
            Self::OverTheCounter => "overTheCounter",
        }
    }
}
