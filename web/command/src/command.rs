//! What the user asked for.

use chrono::NaiveDate;
use rust_decimal::Decimal;
use todtom_core::futures::{Code, CodeError};
use todtom_core::input::InputError;
use todtom_core::instrument::Rule;
use todtom_core::money::{Currency, Pair};
use todtom_core::trade::Side;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Command {
    /// `CNYRUB_TOM`, «шаг цены юань».
    Instrument(String),
    /// «золото»: the text that found instruments.
    Search(String),
    /// `cny 1m 30.12.2026`, «доллар тод». `codes` are the instruments asked about.
    Dates {
        pair: Pair,
        codes: Vec<String>,
        trade_date: NaiveDate,
    },
    /// The exchange lists no such tenor for the pair.
    NoSuchTenor(Pair, Rule),
    /// `buy 250k cnyrub_tom 10.8170`: the quantity, the price, and a swap's or basket's other rate.
    Deal {
        code: String,
        side: Option<Side>,
        trade_date: NaiveDate,
        numbers: [Option<Decimal>; 3],
    },
    /// `USD1RUB09J26`, «фьючерс доллар март», or a code that is nearly one.
    Futures(Result<Code, CodeError>),
    /// «продать 5 сишек по 85200»: the contracts and the price.
    FuturesDeal {
        code: Code,
        side: Side,
        numbers: [Option<Decimal>; 2],
    },
    /// `USD1RUB`.
    Designation(String),
    Expiries,
    /// «праздники китай»: those from `first` on. The rouble's are the exchange's too.
    Holidays {
        currency: Currency,
        first: NaiveDate,
    },
    /// `25.12`, perhaps with the currency that it is asked about.
    Day {
        date: NaiveDate,
        currency: Option<Currency>,
    },
    /// With the screen's name in addresses.
    Screen(&'static str),
    /// All is understood but one date or number.
    Invalid(InputError),
    Miss(Miss),
}

/// A phrase that asks for nothing whole.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Miss {
    /// Its words that have a meaning.
    pub understood: Vec<String>,
    /// Its quantity is in roubles or in ounces.
    pub has_other_unit: bool,
    pub nearest: Example,
    /// The codes that it comes close to.
    pub close_codes: Vec<String>,
}

/// A kind of phrase that the box takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, strum::VariantArray)]
pub enum Example {
    Dates,
    Deal,
    Terms,
    Futures,
    FuturesDeal,
    Holidays,
    Expiries,
}

impl Example {
    /// In English and in Russian.
    pub fn phrases(self) -> [&'static str; 2] {
        match self {
            Self::Dates => ["yuan tom", "юань том"],
            Self::Deal => ["buy 100 lots of yuan at 11.2", "купить 100 лотов юаня по 11,2"],
            Self::Terms => ["gold tick size", "шаг цены золото"],
            Self::Futures => ["dollar futures march", "фьючерс доллар март"],
            Self::FuturesDeal => ["sell 5 Si at 85200", "продать 5 сишек по 85200"],
            Self::Holidays => ["china holidays", "праздники китай"],
            Self::Expiries => ["expiries", "экспирация"],
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Parsed {
    pub command: Command,
    /// It asks for a market price, which TodTom does not have.
    pub asks_for_price: bool,
    /// Words without a meaning. The user must be told, since one of them may have mattered.
    pub passed_over: Vec<String>,
}
