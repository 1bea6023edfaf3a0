//! Moscow Exchange's FX and precious-metals instruments, by edition and by date.

mod age;
mod board;
mod catalogue;
mod edition;
mod history;
mod hours;
mod observed;
mod rule;

use chrono::NaiveDate;
use rust_decimal::Decimal;
use strum::VariantArray;

pub use age::Stale;
pub use board::Board;
pub use catalogue::{AsOf, Catalogue, Listing, LookupError};
pub use edition::Edition;
pub use history::{Comparison, Difference, Event};
pub(crate) use hours::Hours;
pub(crate) use observed::TABLES;
pub use observed::{Evidence, Sighting, Status, TradingState};
pub(crate) use rule::is_premium;
pub use rule::{Kind, Rule};

use crate::money::{Currency, Money, Overflow, Pair, exact};

/// A column of the documents' tables that can differ from board to board.
#[derive(Clone, Copy, Debug, PartialEq, Eq, strum::IntoStaticStr, strum::VariantArray)]
#[strum(serialize_all = "camelCase")]
#[non_exhaustive]
pub enum Parameter {
    Lot,
    Tick,
    MinOrder,
    MaxOrder,
    RateAccuracy,
    BaseRateAccuracy,
    FinalRateAccuracy,
}

/// What is known of one parameter on one board.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Value {
    /// The instrument has no such parameter.
    Absent,
    /// It must have one, but the document gives it for another board only.
    NotStated,
    /// The document's value, or a later one where there is a `sighting`.
    Known { value: Decimal, sighting: Option<Sighting> },
}

/// An instrument's parameters on one board.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Terms {
    pub board: Board,
    values: [Value; Parameter::VARIANTS.len()],
}

impl Terms {
    /// The parameter with its origin.
    pub fn value(&self, parameter: Parameter) -> &Value {
        &self.values[parameter as usize]
    }

    /// The parameter's number, if it is known.
    pub fn get(&self, parameter: Parameter) -> Option<Decimal> {
        match self.value(parameter) {
            Value::Known { value, .. } => Some(*value),
            Value::Absent | Value::NotStated => None,
        }
    }
}

/// Where an instrument, or one of its parameters, comes from.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Source {
    Document {
        edition: Edition,
        section: Option<&'static str>,
        row: Option<&'static str>,
    },
    /// No document: it was announced or observed, or is in a parameter list that the user loaded.
    Seen(Sighting),
}

/// A footnote of the document, or a place where its print was not taken literally.
#[derive(Clone, Copy, Debug, PartialEq, Eq, strum::EnumString, strum::IntoStaticStr)]
#[strum(serialize_all = "camelCase")]
#[non_exhaustive]
pub enum Note {
    NegotiatedOnly,
    NegotiatedOrSwapLeg,
    DiscreteAuctionOnly,
    CentralBankAuctionOnly,
    PausedForAuction,
    WeightedAverageOrders,
    WholeYen,
    CentralBaseRate,
    BasketShares,
    #[strum(serialize = "rateAt1130")]
    RateAt1130,
    #[strum(serialize = "rateAt1530")]
    RateAt1530,
    MaximumReadAsOrderBook,
    MisprintedCode,
    MisprintedLotCurrency,
    MisprintedPriceCurrency,
    MisprintedUnit,
    MisprintedSettlement,
    #[strum(serialize = "fixingAt1230")]
    FixingAt1230,
    #[strum(serialize = "averageTo1530")]
    AverageTo1530,
    UnitAssumed,
}

/// One instrument, as an edition prints it or as it stood on a date.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Instrument {
    pub code: String,
    /// The exchange's identifier, where it differs from the code.
    pub secid: Option<String>,
    pub pair: Pair,
    /// How much of the lot currency a price is for: 1, 10, 100 or 10,000.
    pub quote_unit: Decimal,
    pub rule: Rule,
    /// The usual board comes first. Never empty.
    pub boards: Vec<Terms>,
    pub notes: Vec<Note>,
    pub source: Source,
    /// The edition for the date asked lacks this code, so the nearest one that has it answered.
    pub is_from_nearest_edition: bool,
    /// A suspension or restart in force on the date asked.
    pub status: Option<Status>,
    pub(crate) hours: Vec<Hours>,
}

impl Instrument {
    /// The family that it belongs to.
    pub fn kind(&self) -> Kind {
        match self.rule {
            _ if self.pair.base == Currency::BASKET => Kind::Basket,
            Rule::Tod | Rule::Tom | Rule::Spt | Rule::Unknown => Kind::Spot,
            Rule::TodTom | Rule::TodSpt | Rule::TomSpt => Kind::Swap,
            Rule::Weeks(_) | Rule::Months(_) => Kind::TermSwap,
            Rule::Fix => Kind::Fix,
            Rule::WeightedAverage => Kind::WeightedAverage,
            Rule::DayAfterTom | Rule::ChosenDate | Rule::ChosenFromT3 => Kind::Forward,
        }
    }

    /// Whether its price is a premium to the day's weighted-average rate, as a WAPV's is.
    pub fn is_priced_as_premium(&self) -> bool {
        rule::is_premium(&self.code)
    }

    /// What no source gives for a code that no document has.
    pub(crate) fn unknown_terms(&self) -> Vec<Parameter> {
        let usual = self.boards.first().filter(|_| self.edition().is_none());
        let is_unknown =
            |wanted: &Parameter| usual.is_some_and(|terms| terms.get(*wanted).is_none());
        [Parameter::Lot, Parameter::Tick].into_iter().filter(is_unknown).collect()
    }

    /// The document that answered, unless a loaded list did.
    pub fn edition(&self) -> Option<Edition> {
        match self.source {
            Source::Document { edition, .. } => Some(edition),
            Source::Seen(_) => None,
        }
    }

    /// The parameters on `board`, if the instrument trades there.
    pub fn terms(&self, board: Board) -> Option<&Terms> {
        self.boards.iter().find(|terms| terms.board == board)
    }

    /// The board that a deal is on when none is named.
    pub fn usual_board(&self) -> Board {
        self.boards.first().map_or(Board::OrderBook, |terms| terms.board)
    }

    /// What a move of one tick is worth on one lot, where both are known.
    pub fn tick_value(&self, terms: &Terms) -> Option<Result<Money, Overflow>> {
        let (lot, tick) = (terms.get(Parameter::Lot)?, terms.get(Parameter::Tick)?);
        let amount =
            exact::mul(lot, tick).and_then(|value| exact::div_round(value, self.quote_unit, 12));
        Some(amount.map(|amount| Money { amount: amount.normalize(), currency: self.pair.quote }))
    }

    /// Where the value of `parameter` on `terms` comes from.
    pub(crate) fn source_of(&self, terms: &Terms, parameter: Parameter) -> Source {
        match terms.value(parameter) {
            Value::Known { sighting: Some(sighting), .. } => Source::Seen(sighting.clone()),
            _ => self.source.clone(),
        }
    }

    fn first_day(&self) -> NaiveDate {
        match &self.source {
            Source::Document { edition, .. } => edition.start(),
            Source::Seen(sighting) => sighting.from,
        }
    }
}
