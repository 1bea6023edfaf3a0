//! Sorts the words of a command, which may come in any order.

use chrono::{Datelike, NaiveDate, TimeDelta};
use rust_decimal::Decimal;
use todtom_core::Reference;
use todtom_core::input::{InputError, fold, parse_date, parse_price, parse_quantity};
use todtom_core::instrument::Rule;
use todtom_core::language::Lang;
use todtom_core::money::{Currency, Pair};
use todtom_core::search::currencies_named;
use todtom_core::trade::Side;

use crate::keywords::{Keyword, keyword};

/// What a command is read against.
pub(crate) struct Parser<'a> {
    pub reference: &'a Reference,
    pub today: NaiveDate,
    pub lang: Lang,
}

/// What the words of a command have given.
#[derive(Default)]
pub(crate) struct Parts {
    pub side: Option<Side>,
    pub code: Option<String>,
    pub currencies: Vec<Currency>,
    pub rule: Option<Rule>,
    pub family: Option<Keyword>,
    pub date: Option<NaiveDate>,
    pub quantity: Option<Decimal>,
    pub is_in_lots: bool,
    /// The numbers after the quantity, as typed.
    pub rates: Vec<String>,
    pub error: Option<InputError>,
}

impl Parser<'_> {
    pub(crate) fn parts(&self, text: &str) -> Option<Parts> {
        const LONGEST_PHRASE: usize = 4;
        let mut parts = Parts::default();
        let words: Vec<&str> = text.split_whitespace().collect();
        let mut rest = &words[..];
        while let Some(first) = rest.first() {
            let taken = if first.starts_with(|c: char| c.is_ascii_digit())
                || parse_price(first, Lang::Ru).is_ok()
            {
                let mut lengths = (1..=rest.len().min(LONGEST_PHRASE)).rev();
                lengths.find(|length| self.take_figure(&rest[..*length], &mut parts))?
            } else {
                self.take_word(first, &mut parts).map(|()| 1)?
            };
            rest = &rest[taken..];
        }
        Some(parts)
    }

    /// Takes `words` if together they are a quantity, a tenor, a date or a rate.
    fn take_figure(&self, words: &[&str], parts: &mut Parts) -> bool {
        let text = words.join(" ");
        // "1m" is a million straight after a side, and a month anywhere else.
        let awaits_quantity = parts.side.is_some() && parts.quantity.is_none();
        let is_one_quantity = words.len() == 1
            || !text.contains(['.', ','])
            || !text.ends_with(|c: char| c.is_ascii_digit());
        let unit = text.trim_start_matches(|symbol: char| symbol.is_ascii_digit());
        let tenor = match keyword(unit) {
            Some(Keyword::Unit(letter)) => {
                format!("{}{letter}", &text[..text.len() - unit.len()]).parse().ok()
            }
            _ => None,
        };

        if let Some(quantity) =
            parse_quantity(&text, self.lang).ok().filter(|_| awaits_quantity && is_one_quantity)
        {
            parts.quantity = Some(quantity.normalize());
        } else if tenor.is_some() {
            parts.rule = tenor;
        } else if let Some(date) = self.date(words, parts.side.is_some()) {
            parts.date = Some(date);
        } else if words.len() > 1 {
            return false;
        } else if parse_price(&text, Lang::Ru).is_ok() {
            parts.rates.push(text);
        } else {
            let is_date_like = text.matches(['.', '/', '-']).count() == 2;
            parts.error = if is_date_like {
                parse_date(&text).err()
            } else {
                parse_price(&text, self.lang).err()
            };
        }
        true
    }

    /// A date, whose year may be left out. In a deal, `10.12` is a price.
    fn date(&self, words: &[&str], is_deal: bool) -> Option<NaiveDate> {
        let text = words.join(" ");
        let is_one_date = match words {
            [_] => parse_price(&text, Lang::Ru).is_err() || !is_deal && text.contains('.'),
            [_, month, ..] => !month.starts_with(|c: char| c.is_ascii_digit()),
            [] => false,
        };
        let in_year = |year: i32| parse_date(&format!("{text} {year}")).ok();
        let coming = || {
            (0..2)
                .filter_map(|ahead| in_year(self.today.year() + ahead))
                .find(|date| *date >= self.today)
        };
        parse_date(&text).ok().or_else(coming).filter(|_| is_one_date)
    }

    fn take_word(&self, word: &str, parts: &mut Parts) -> Option<()> {
        let (key, catalogue) = (fold(word), self.reference.catalogue());
        if let Ok(side) = Side::parse(word) {
            parts.side = Some(side);
        } else if let Some(code) = catalogue.code_of(word) {
            parts.code = Some(code.to_owned());
        } else if let Some(price) = word.strip_prefix('@').filter(|price| !price.is_empty()) {
            parts.rates.push(price.to_owned());
        } else if let Ok(rule) = key.parse() {
            parts.rule = Some(rule);
        } else if let Some(keyword) = keyword(word) {
            match keyword {
                Keyword::DaysFromToday(days) => {
                    parts.date = self.today.checked_add_signed(TimeDelta::days(days.into()))
                }
                Keyword::Swap | Keyword::Spot => parts.family = Some(keyword),
                Keyword::Lots => parts.is_in_lots = true,
                Keyword::Tenor(rule) => parts.rule = Some(rule),
                Keyword::Unit(letter) => parts.rule = format!("1{letter}").parse().ok(),
                Keyword::Filler => {}
            }
        } else if let Some(pair) =
            key.parse::<Pair>().ok().filter(|pair| catalogue.pairs().contains(pair))
        {
            parts.currencies = vec![pair.base, pair.quote];
        } else {
            let traded = catalogue
                .pairs()
                .into_iter()
                .map(|pair| pair.base)
                .find(|known| known.code() == key);
            let currency = traded
                .or(currencies_named(&key).first().copied())
                .filter(|_| key.chars().count() >= 3)?;
            parts.currencies.extend((!parts.currencies.contains(&currency)).then_some(currency));
        }
        Some(())
    }
}
