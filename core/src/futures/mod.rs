//! Futures codes and terms: SPB Exchange's USD/RUB index futures, and Moscow Exchange's.

mod any_code;
mod cleaned;
mod code;
mod listed;
mod lists;
mod moscow;
mod moscow_code;
mod option_code;
pub(crate) mod own_file;
mod quotes;
mod root;
mod series;
pub(crate) mod sessions;
mod spb;
mod tick_value;
pub(crate) mod valuation;

use chrono::NaiveDate;
use rust_decimal::Decimal;

pub use any_code::decode;
/// The name under which [`Slip`] was first released.
pub use code::Slip as Correction;
pub use code::{Code, CodeError, CodeFault, Family, Part, Slip};
#[doc(hidden)]
pub use listed::Current;
pub use listed::Listed;
pub use moscow::MoscowFutures;
pub(crate) use moscow_code::split_long_code;
pub(crate) use option_code::is_option;
pub use quotes::Quoted;
#[doc(hidden)]
pub use quotes::{NamedTickValue, Quotes};
pub(crate) use root::TABLE as MOSCOW_TABLE;
pub(crate) use root::{Group, refuse_grouped};
pub use root::{Root, Underlying};
pub use series::Series;
pub use spb::{clean_designation, encode};
pub(crate) use tick_value::CURRENCIES as TICK_CURRENCIES;

use crate::calendar::{CalendarId, Calendars, Certainty, OutOfRange};
use crate::data;

pub(crate) const TABLE: &str = include_str!("../../data/futures.tsv");

/// The exchanges whose futures are to be priced.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Exchanges {
    pub spb: bool,
    pub moscow: bool,
}

impl Exchanges {
    pub const SPB: Self = Self { spb: true, moscow: false };
    pub const BOTH: Self = Self { spb: true, moscow: true };
}

/// A contract's price step and what it is worth: the specification's MinStep and MinStepPrice.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Tick {
    /// In points.
    pub size: Decimal,
    /// In roubles.
    pub value: Decimal,
}

/// What all contracts with one designation share.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Specification {
    pub designation: String,
    pub underlying: Option<&'static str>,
    pub tick: Tick,
    /// The row of appendix 1, unless the user gave the tick.
    pub row: Option<&'static str>,
    /// The document names the index but not its designation.
    pub is_designation_assumed: bool,
}

/// The known designations, and the expiry dates that the exchange has moved (6.1).
#[derive(Clone, Debug)]
pub struct Contracts {
    specifications: Vec<Specification>,
    moved_expiries: Vec<(String, NaiveDate)>,
}

impl Contracts {
    pub(crate) fn built_in() -> Self {
        let specification = |cells: [&'static str; 6]| {
            let [row, designation, underlying, size, value, assumed] = cells;
            Specification {
                designation: designation.to_owned(),
                underlying: Some(underlying),
                tick: Tick { size: data::parse(size), value: data::parse(value) },
                row: Some(row),
                is_designation_assumed: assumed == "yes",
            }
        };
        let specifications = data::rows(TABLE).map(specification).collect();
        Self { specifications, moved_expiries: Vec::new() }
    }

    /// Every known designation.
    pub fn all(&self) -> &[Specification] {
        &self.specifications
    }

    /// The terms of an SPB code, if its designation is known.
    pub fn specification(&self, code: &Code) -> Option<&Specification> {
        let known = self.specifications.iter().find(|known| known.designation == code.designation);
        known.filter(|_| code.family == Family::Spb)
    }

    /// The index or pair that the contract is on, if it is known.
    pub fn underlying(&self, code: &Code) -> Option<&'static str> {
        self.specification(code).map_or(code.underlying, |known| known.underlying)
    }

    /// The expiry date: the code's own unless it has been moved.
    pub fn expiry(&self, code: &Code) -> Option<NaiveDate> {
        let moved = self.moved_expiries.iter().rfind(|(moved, _)| *moved == code.text);
        moved.map(|(_, date)| *date).or(code.expiry)
    }

    pub(crate) fn move_expiry(&mut self, code: &str, expiry: NaiveDate) {
        self.moved_expiries.push((code.to_owned(), expiry));
    }

    pub(crate) fn define(&mut self, designation: &str, tick: Tick) {
        match self.specifications.iter_mut().find(|known| known.designation == designation) {
            Some(known) => (known.tick, known.row) = (tick, None),
            None => self.specifications.push(Specification {
                designation: designation.to_owned(),
                underlying: None,
                tick,
                row: None,
                is_designation_assumed: false,
            }),
        }
    }
}

/// The day on which the margin at expiry falls due: the next trading day (5.2).
pub fn final_margin_day(
    calendars: &Calendars,
    expiry: NaiveDate,
) -> Result<(NaiveDate, Certainty), OutOfRange> {
    calendars.next_open(CalendarId::SpbExchange, expiry)
}

/// Whether `expiry` is further from `date` than any contract is listed for.
#[doc(hidden)]
pub fn is_distant(expiry: NaiveDate, date: NaiveDate) -> bool {
    (expiry - date).num_days() > 6 * 366
}
