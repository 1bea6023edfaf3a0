//! Settlement prices, swap rates, exchange rates, spot prices and dividends. All worksheets share them.

use chrono::NaiveDate;
use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};
use todtom_core::futures::{Current, NamedTickValue, Quoted, Quotes};
use todtom_core::{Lang, Words, say};

#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum PriceChange {
    /// Adds the attached file, which is in TodTom's own form.
    Add {
        name: String,
    },
    /// Removes the sources with these keys.
    Remove(Vec<String>),
    /// Empty text takes back what was typed.
    Type {
        quoted: Quoted,
        date: NaiveDate,
        text: String,
    },
    /// Lines of a date and a figure, which is of `quoted` unless the line names its own contract.
    Paste {
        quoted: Quoted,
        text: String,
    },
    NameTickValue(NamedTickValue),
    /// The user's word that this perpetual has no dividend on these days.
    NoDividends(String, Vec<NaiveDate>),
    /// What the exchange has just sent.
    Fetched(Box<Quotes>),
}

impl PriceChange {
    /// Whether the user has typed it, so that Undo takes it back.
    pub fn is_typed(&self) -> bool {
        match self {
            Self::Type { .. }
            | Self::Paste { .. }
            | Self::NameTickValue(_)
            | Self::NoDividends(..) => true,
            Self::Add { .. } | Self::Remove(_) | Self::Fetched(_) => false,
        }
    }
}

/// Where prices come from. A later kind wins over an earlier one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum PriceOrigin {
    Reports,
    Site,
    Exchange,
    File,
    Typed,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct PriceSource {
    pub origin: PriceOrigin,
    /// The site's files have none, and cannot be removed.
    pub key: Option<String>,
    pub name: String,
    pub figures: usize,
    pub days: Option<[NaiveDate; 2]>,
}

/// The figures of one subject that a worksheet lacks.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Gap {
    pub quoted: Quoted,
    pub count: usize,
    pub days: [NaiveDate; 2],
}

impl Words for Gap {
    fn words(&self, lang: Lang) -> String {
        let Self { quoted, count, days: [first, last] } = self;
        match count {
            1 => format!("{}: {}", quoted.words(lang), first.words(lang)),
            _ => say!(
                lang,
                "{quoted}: {count} missing, from {first} to {last}",
                "{quoted}: не хватает {count}, с {first} по {last}",
                quoted,
                count,
                first,
                last
            ),
        }
    }
}

/// What a worksheet's figures lack, leave out or take from the exchange's current prices.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct PriceState {
    /// Whether any figure rests on a price or a rate.
    pub is_any_needed: bool,
    /// Of what the exchange publishes.
    pub gaps: Vec<Gap>,
    /// Of SPB Exchange's futures, whose prices are typed or loaded.
    pub spb_gaps: Vec<Gap>,
    pub awaits_spb_today: bool,
    /// Some figure waits for one of today's.
    pub awaits_today: bool,
    /// Some code's root is in no list that is loaded.
    pub has_unknown_roots: bool,
    /// The roots whose tick value the user has yet to name.
    pub unvalued_roots: Vec<String>,
    /// Each perpetual, with the days on which it was held and its dividend is not known.
    pub unknown_dividends: Vec<(String, Vec<NaiveDate>)>,
    pub delayed: Vec<(String, Current)>,
    /// The currencies and metals that are held, each with how much of it a price is for.
    pub spots: Vec<(String, Decimal)>,
    /// The first few options among the trades.
    pub options: Vec<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum PriceCell {
    NotNeeded,
    /// It is of today, or no payment needs it yet. With it an open position is marked a day further.
    Next,
    Missing,
    Loaded(Decimal),
    Typed(Decimal),
}

/// Some days of the figures that a worksheet uses.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct PriceGrid {
    pub subjects: Vec<Quoted>,
    /// Each with a cell for every subject.
    pub days: Vec<(NaiveDate, Vec<PriceCell>)>,
    pub first: usize,
    pub len: usize,
}
