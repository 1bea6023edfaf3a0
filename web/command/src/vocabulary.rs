//! What each word means, by the table in `words.tsv`.

use std::sync::LazyLock;

use chrono::Weekday;
use rust_decimal::Decimal;
use todtom_core::instrument::Rule;
use todtom_core::internal::capital;
use todtom_core::money::{Currency, Pair};
use todtom_core::trade::Side;

const LONGEST_ENDING: usize = 3;

/// What a number counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, strum::EnumString)]
#[strum(serialize_all = "snake_case")]
pub(crate) enum Unit {
    Weeks,
    Months,
    Years,
    MonthOrMillion,
    Thousands,
    Millions,
    Lots,
    Contracts,
    Grams,
    Kilograms,
    Ounces,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, strum::EnumString)]
#[strum(serialize_all = "snake_case")]
pub(crate) enum Topic {
    Terms,
    Expiry,
    Holidays,
    TradingDay,
    Dates,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Meaning {
    Side(Side),
    Currency(Currency),
    Pair(Pair),
    /// It stands for its currency only where no other is named.
    Country(Currency),
    Root(&'static str),
    Futures,
    Perpetual,
    Mini,
    Swap,
    Spot,
    Tenor(Rule),
    Next,
    Unit(Unit),
    Number(Decimal),
    DaysFromToday(i8),
    Weekday(Weekday),
    Month(u32),
    /// With the screen's name in addresses.
    Screen(&'static str),
    Topic(Topic),
    /// A number after it is a price.
    PriceMark,
    /// `25.12` after it is a date.
    DateMark,
    /// A date after it is the day of settlement.
    ValueMark,
    Filler,
}

impl Meaning {
    fn of(name: &str, detail: &'static str) -> Option<Self> {
        Some(match name {
            "side" => Self::Side(Side::parse(detail).ok()?),
            "currency" => Self::Currency(detail.parse().ok()?),
            "pair" => Self::Pair(detail.parse().ok()?),
            "country" => Self::Country(detail.parse().ok()?),
            "root" => Self::Root(detail),
            "futures" => Self::Futures,
            "perpetual" => Self::Perpetual,
            "mini" => Self::Mini,
            "swap" => Self::Swap,
            "spot" => Self::Spot,
            "tenor" => Self::Tenor(detail.parse().ok()?),
            "next" => Self::Next,
            "unit" => Self::Unit(detail.parse().ok()?),
            "number" => Self::Number(detail.parse().ok()?),
            "days_from_today" => Self::DaysFromToday(detail.parse().ok()?),
            "weekday" => Self::Weekday(detail.parse().ok()?),
            "month" => Self::Month(detail.parse().ok()?),
            "screen" => Self::Screen(detail),
            "topic" => Self::Topic(detail.parse().ok()?),
            "price_mark" => Self::PriceMark,
            "date_mark" => Self::DateMark,
            "value_mark" => Self::ValueMark,
            "filler" => Self::Filler,
            _ => return None,
        })
    }
}

/// Look-alike letters stay apart here: the Russian «в» is no `b` for "buy".
fn capitals(word: &str) -> String {
    word.chars().map(capital).collect()
}

static SPELLINGS: LazyLock<Vec<(String, Meaning)>> = LazyLock::new(|| {
    let rows = include_str!("../words.tsv").lines().filter(|line| !line.starts_with('#')).skip(1);
    let row = |line: &'static str| {
        let mut cells = line.split('\t');
        let meaning = Meaning::of(cells.next()?, cells.next()?)?;
        Some(cells.next()?.split(' ').map(move |spelling| (capitals(spelling), meaning)))
    };
    rows.flat_map(|line| row(line).expect("every test reads the table")).collect()
});

/// A whole word wins over a stem with an ending, and a longer stem over a shorter.
pub(crate) fn meaning(word: &str) -> Option<Meaning> {
    let word = capitals(word);
    let ending_after = |spelling: &str| match spelling.strip_suffix('*') {
        Some(stem) => {
            let ending =
                word.strip_prefix(stem).filter(|ending| ending.chars().all(char::is_alphabetic))?;
            Some(ending.chars().count()).filter(|length| *length <= LONGEST_ENDING)
        }
        None => (spelling == word).then_some(0),
    };
    let fits = SPELLINGS
        .iter()
        .filter_map(|(spelling, meaning)| Some((ending_after(spelling)?, *meaning)));
    fits.min_by_key(|(ending, _)| *ending).map(|(_, meaning)| meaning)
}
