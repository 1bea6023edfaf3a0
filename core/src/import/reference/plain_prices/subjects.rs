//! What a code or a title in a table of prices is the figure of.

use chrono::NaiveDate;

use crate::futures::{Family, Quoted};
use crate::import::profile::{Column, Marker, Profile};
use crate::import::reference::quotes::{tom_currency, without_year};
use crate::input::fold;
use crate::money::{Currency, Pair};
use crate::problem::Fault;
use crate::reference::Reference;
use crate::trade::Field;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Kind {
    /// A future's settlement price, or a currency's spot price.
    Price,
    SwapRate,
    Dividend,
    IndicativeRate,
}

const KINDS: [(Kind, &[&str]); 3] = [
    (Kind::SwapRate, &["swap rate", "funding", "фандинг", "своп"]),
    (Kind::Dividend, &["dividend", "дивиденд"]),
    (Kind::IndicativeRate, &["indicative", "индикативн"]),
];
const PRICE_WORDS: [&str; 5] = ["rate", "курс", "value", "значение", "spot price"];

impl Kind {
    /// What a column with this title holds.
    pub fn titled(title: &str) -> Option<Self> {
        let (profile, key) = (Profile::common(), fold(title));
        let named =
            KINDS.iter().find(|(_, words)| words.iter().any(|word| key.contains(&fold(word))));
        let is_price = || {
            profile.title(title).is_some_and(|title| title.column == Column::Field(Field::Price))
                || profile.marks(Marker::SettlementPriceTitle, title)
                || PRICE_WORDS.iter().any(|word| key == fold(word))
        };
        named.map(|(kind, _)| *kind).or_else(|| is_price().then_some(Self::Price))
    }

    /// As TodTom's own file names it.
    pub fn of_own_file(kind: &str) -> Option<Self> {
        match kind {
            "price" | "spot" => Some(Self::Price),
            "swap_rate" => Some(Self::SwapRate),
            "dividend" => Some(Self::Dividend),
            "rate" => Some(Self::IndicativeRate),
            _ => None,
        }
    }
}

/// The code and the kind of figure in a title such as `SiZ6` or «USDRUBF, фандинг».
pub(super) fn in_title(reference: &Reference, title: &str) -> Option<(String, Kind)> {
    let whole = [(title, Some(Kind::Price))];
    let parted =
        title.split_once([',', ' ', '(']).map(|(code, rest)| (code, Kind::titled(rest.trim())));
    whole.into_iter().chain(parted).find_map(|(code, kind)| {
        subject_of(reference, code, kind?, None).ok().map(|_| code.to_owned()).zip(kind)
    })
}

/// A code may be a future of either exchange, a currency, a pair or a TOM instrument. It may have QUIK's class beside it.
pub(super) fn subject_of(
    reference: &Reference,
    written: &str,
    kind: Kind,
    date: Option<NaiveDate>,
) -> Result<Quoted, Fault> {
    let before_class = written.split(['[', '@']).next().unwrap_or_default().trim();
    let after_class = before_class.split_once(['.', ':']).map(|(_, code)| code);
    let mut codes = [before_class].into_iter().chain(after_class);
    let priced = codes.find_map(|code| priced(reference, without_year(code), date));
    let is_perpetual = |code: &str| !code.ends_with(|last: char| last.is_ascii_digit());
    match (priced, kind) {
        (Some(priced), Kind::Price) => Ok(priced),
        (Some(Quoted::Price(code)), Kind::SwapRate) if is_perpetual(&code) => {
            Ok(Quoted::SwapRate(code))
        }
        (Some(Quoted::Price(code)), Kind::Dividend) if is_perpetual(&code) => {
            Ok(Quoted::Dividend(code))
        }
        (Some(Quoted::Spot(currency)), Kind::IndicativeRate) => Ok(Quoted::Rate(currency)),
        _ => Err(Fault::NotPriced(written.to_owned())),
    }
}

fn priced(reference: &Reference, code: &str, date: Option<NaiveDate>) -> Option<Quoted> {
    let of_pair =
        || Pair::known(code).filter(|pair| pair.quote == Currency::RUB).map(|pair| pair.base);
    let of_name = || {
        let currency = code.parse::<Currency>().ok();
        currency.filter(|currency| currency.description().is_some() && *currency != Currency::RUB)
    };
    if let Some(currency) = tom_currency(reference, code).or_else(of_pair).or_else(of_name) {
        return Some(Quoted::Spot(currency));
    }
    let moscow = reference.moscow_futures();
    let code = moscow.decode(code, date).ok()?;
    Some(match moscow.series(&code) {
        Some(series) if code.family != Family::Spb => series.price(),
        _ => Quoted::Price(code.text),
    })
}
