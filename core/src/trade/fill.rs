//! A trade once it is resolved. Its position knows the owner and the instrument.

use chrono::{NaiveDate, NaiveTime};
use rust_decimal::Decimal;

use super::{Side, Trade, TradeNumber, Venue};

/// What another row with its trade number makes of a trade.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Repetition {
    #[default]
    First,
    /// An earlier row is the same trade, so this one does not count.
    Repeat,
    /// An earlier row has its number with another time, quantity or price. Both count.
    Conflict,
    /// It looks like a repeat, and counts all the same.
    CountedRepeat,
}

/// What one report of a trade may state, and another leave out.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Particulars {
    pub fee: Option<Decimal>,
    /// Boxed, since most trades of a large file have none of it.
    rest: Option<Box<Stated>>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Stated {
    pub base_rate: Option<Decimal>,
    pub usd_rate: Option<Decimal>,
    pub value_date: Option<NaiveDate>,
    pub amount: Option<Decimal>,
    pub margin: Option<Decimal>,
}

/// Reports write a fee of zero in a table that does not charge it, so any other fee is worth more.
pub(crate) fn better_fee(first: Option<Decimal>, later: Option<Decimal>) -> Option<Decimal> {
    first.filter(|fee| !fee.is_zero()).or(later).or(first)
}

impl Particulars {
    #[inline]
    pub fn of(trade: &Trade<'_>) -> Self {
        let &Trade { base_rate, usd_rate, value_date, amount, margin, commission, .. } = trade;
        Self::new(commission, Stated { base_rate, usd_rate, value_date, amount, margin })
    }

    #[inline]
    fn new(fee: Option<Decimal>, rest: Stated) -> Self {
        Self { fee, rest: (rest != Stated::default()).then(|| Box::new(rest)) }
    }

    #[inline]
    pub fn stated(&self) -> Stated {
        self.rest.as_deref().copied().unwrap_or_default()
    }

    /// Takes from a repeat whatever these lack.
    pub fn complete(&mut self, repeat: &Self) {
        let (own, other) = (self.stated(), repeat.stated());
        let rest = Stated {
            base_rate: own.base_rate.or(other.base_rate),
            usd_rate: own.usd_rate.or(other.usd_rate),
            value_date: own.value_date.or(other.value_date),
            amount: own.amount.or(other.amount),
            margin: own.margin.or(other.margin),
        };
        *self = Self::new(better_fee(self.fee, repeat.fee), rest);
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Fill {
    pub row: u32,
    /// The trading day: the day of its clearing, the end of its period, or a deal's own date.
    pub day: NaiveDate,
    pub date: NaiveDate,
    pub time: Option<NaiveTime>,
    pub number: TradeNumber,
    /// A swap's names both legs.
    pub side: Side,
    /// Above zero. A count of contracts has no decimal places.
    pub quantity: Decimal,
    pub price: Decimal,
    pub particulars: Particulars,
    pub venue: Option<Venue>,
    /// Which of its pair's codes a deal is in.
    pub code: u16,
    /// How the row spells its owner.
    pub spelling: u32,
    pub repetition: Repetition,
    /// The row itself gives the trading day.
    pub is_day_given: bool,
    /// The row counts even if it looks like a repeat.
    pub is_counted_anyway: bool,
}

impl Fill {
    /// `trade` as it stands, for its instrument's rules to finish.
    #[inline]
    pub fn of(row: u32, trade: &Trade<'_>) -> Self {
        Self {
            row,
            day: trade.date,
            date: trade.date,
            time: trade.time,
            number: TradeNumber::new(trade.number),
            side: trade.side,
            quantity: trade.quantity,
            price: trade.price,
            particulars: Particulars::of(trade),
            venue: trade.venue,
            code: 0,
            spelling: 0,
            repetition: Repetition::First,
            is_day_given: false,
            is_counted_anyway: false,
        }
    }

    pub fn counts(&self) -> bool {
        self.repetition != Repetition::Repeat
    }

    /// Contracts, negative for a sale.
    #[inline]
    pub fn bought(&self) -> i64 {
        let count = self.quantity.mantissa() as i64;
        if self.side == Side::Buy { count } else { -count }
    }

    /// Whether two rows with one trade number agree. One table may give a time without its seconds, or none.
    pub fn has_figures_of(&self, other: &Self) -> bool {
        let is_at_once = self.time.zip(other.time).is_none_or(|(a, b)| (a - b).num_minutes() == 0);
        is_at_once && (self.quantity, self.price) == (other.quantity, other.price)
    }
}
