//! The words of one profile: titles of columns, and markers of rows, tables and sections.

use foldhash::HashMap;
use serde::{Deserialize, Serialize};
use strum::VariantArray;

use super::title_unit::{self, Counted};
use crate::data;
use crate::trade::Field;

/// What a column of a file holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, strum::IntoStaticStr)]
#[serde(rename_all = "snake_case")]
#[strum(serialize_all = "snake_case")]
#[non_exhaustive]
pub enum Column {
    Field(Field),
    /// The quantity of a purchase, in a table that has no side column.
    Bought,
    /// The quantity of a sale, in a table that has no side column.
    Sold,
    Comment,
    /// Whether an order was filled.
    Status,
    /// Where or how the deal was made, in words that may mark it as negotiated or over the counter.
    Place,
    /// What is paid, for a deal that names only the currency that is bought or sold.
    Currency,
    /// The number of the order, which is not the trade's.
    Order,
}

impl Column {
    /// Every meaning that is not a [`Field`].
    pub const OTHERS: &[Self] = &[
        Self::Bought,
        Self::Sold,
        Self::Place,
        Self::Currency,
        Self::Order,
        Self::Comment,
        Self::Status,
    ];

    pub(in crate::import) const COUNT: usize = Field::VARIANTS.len() + Self::OTHERS.len();

    /// Its place among the fields and then [`Self::OTHERS`].
    #[inline]
    pub(in crate::import) fn index(self) -> usize {
        match self {
            Self::Field(field) => field as usize,
            other => {
                Field::VARIANTS.len()
                    + Self::OTHERS.iter().take_while(|known| **known != other).count()
            }
        }
    }

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Field(field) => field.into(),
            other => other.into(),
        }
    }
}

/// What more a title says of its column. docs/profiles.md explains each.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, strum::EnumString)]
#[strum(serialize_all = "snake_case")]
pub(in crate::import) enum Hint {
    #[default]
    #[strum(serialize = "-")]
    None,
    Currency,
    Plain,
    MaybeLots,
    Lots,
    UsuallyLots,
    AlwaysLots,
    Volume,
    Symbol,
    Signed,
    BoughtThenSold,
    Alone,
    Sold,
    Settlement,
    Anywhere,
    TradingDay,
}

#[derive(Clone, Copy, Debug)]
pub(in crate::import) struct Title {
    pub column: Column,
    pub hint: Hint,
    /// Among titles of one meaning, the lowest wins: by how it was found, then by its place.
    pub rank: (usize, usize),
}

impl Title {
    pub(super) fn lowered(self, tiers: usize) -> Self {
        Self { rank: (self.rank.0 + tiers, self.rank.1), ..self }
    }

    /// The title with a unit after it, as in "Кол-во, лоты".
    pub(super) fn in_unit(self, unit: &str) -> Self {
        let hint = match (self.hint, title_unit::counted(unit)) {
            (hint, _) if !self.is_of_quantity() || hint == Hint::Alone => hint,
            (_, Some(Counted::Lots)) | (Hint::Lots, Some(Counted::Pieces)) => Hint::Lots,
            (Hint::Lots, None) if title_unit::only_tells_size(unit) => Hint::Lots,
            (Hint::Volume, _) => Hint::Volume,
            (_, Some(Counted::Unclear)) | (Hint::Lots, _) => Hint::MaybeLots,
            (_, Some(_)) => Hint::Currency,
            (Hint::MaybeLots, None) => Hint::None,
            (hint, None) => hint,
        };
        Self { hint, ..self }
    }

    pub(super) fn is_of_quantity(&self) -> bool {
        matches!(self.column, Column::Field(Field::Quantity) | Column::Bought | Column::Sold)
    }
}

/// Words that say what a row, a table or a section is. docs/profiles.md explains each.
#[derive(Clone, Copy, Debug, PartialEq, Eq, strum::EnumString)]
#[strum(serialize_all = "snake_case")]
pub(in crate::import) enum Marker {
    NotFilled,
    Total,
    CarriedIn,
    NotASide,
    NotATrade,
    OverTheCounter,
    Negotiated,
    FxPlace,
    OrdersTable,
    HoldingsTable,
    CashTable,
    FxTable,
    OwnerHeading,
    SecondLeg,
    OtcSection,
    HoldingsSection,
    PricesSection,
    SaysTrades,
    OrdersSection,
    TerminatedSection,
    FxSection,
    TradesSection,
    SettlementPriceTitle,
    CarriedInTitle,
    CreditTitle,
    DebitTitle,
    MarginPosting,
    MarginDebit,
    SaysOption,
    CommissionTitle,
    NotCommissionTitle,
    CommissionCurrencyTitle,
    FuturesSection,
    SecuritiesSection,
}

#[derive(Debug, Default)]
pub(super) struct Vocabulary {
    titles: HashMap<String, Title>,
    markers: Vec<(Marker, Hint, String)>,
}

impl Vocabulary {
    pub fn add(&mut self, meaning: &str, hint: Hint, keys: impl Iterator<Item = String>) {
        let mut columns = Field::VARIANTS
            .iter()
            .copied()
            .map(Column::Field)
            .chain(Column::OTHERS.iter().copied());
        match columns.find(|column| column.name() == meaning) {
            Some(column) => keys.for_each(|key| {
                let rank = (0, self.titles.len());
                self.titles.entry(key).or_insert(Title { column, hint, rank });
            }),
            None => self.markers.extend(keys.map(|key| (data::parse(meaning), hint, key))),
        }
    }

    pub fn title(&self, key: &str) -> Option<Title> {
        self.titles.get(key).copied()
    }

    pub fn has(&self, marker: Marker) -> bool {
        self.markers.iter().any(|(other, ..)| *other == marker)
    }

    pub fn spells(&self, marker: Marker, key: &str) -> bool {
        self.markers.iter().any(|(other, _, word)| *other == marker && word == key)
    }

    pub fn marks(&self, marker: Marker, key: &str) -> bool {
        use Marker::*;
        let unnumbered = key.trim_start_matches(|symbol: char| symbol.is_ascii_digit());
        self.markers.iter().filter(|(other, ..)| *other == marker).any(|(_, hint, word)| {
            match marker {
                _ if *hint == Hint::Anywhere => key.contains(word),
                OrdersTable | OwnerHeading | SettlementPriceTitle => key == word,
                NotATrade | HoldingsTable | SaysTrades | SecondLeg | SaysOption
                | NotCommissionTitle | FuturesSection | SecuritiesSection => key.contains(word),
                OrdersSection | TerminatedSection | FxSection | TradesSection | OtcSection
                | HoldingsSection | PricesSection => unnumbered.starts_with(word),
                NotFilled
                | Total
                | CarriedIn
                | NotASide
                | OverTheCounter
                | Negotiated
                | FxPlace
                | CashTable
                | FxTable
                | CarriedInTitle
                | CreditTitle
                | DebitTitle
                | MarginPosting
                | MarginDebit
                | CommissionTitle
                | CommissionCurrencyTitle => key.starts_with(word),
            }
        })
    }
}
