//! Sorts the words of a phrase, which may come in any order.

use chrono::{Datelike, Days, NaiveDate, TimeDelta};
use rust_decimal::Decimal;
use todtom_core::futures::Code;
use todtom_core::input::InputError;
use todtom_core::instrument::Rule;
use todtom_core::money::{Currency, Pair};
use todtom_core::trade::Side;

use crate::tokens::{Kind, Token};
use crate::vocabulary::{Meaning, Topic, Unit};

/// A number that is neither a date nor a tenor.
#[derive(Clone, Debug)]
pub(crate) struct Figure {
    pub text: String,
    /// What a word such as «млн» multiplies it by.
    pub factor: Decimal,
    pub unit: Option<Unit>,
    /// The currency that is named straight after it.
    pub of: Option<Currency>,
    pub is_marked_price: bool,
}

/// What the words of a phrase have given.
#[derive(Default)]
pub(crate) struct Parts {
    meanings: Vec<Meaning>,
    pub side: Option<Side>,
    pub instrument: Option<String>,
    pub future: Option<Box<Code>>,
    pub designation: Option<String>,
    pub root: Option<String>,
    pub currencies: Vec<Currency>,
    pub country: Option<Currency>,
    pub rule: Option<Rule>,
    pub date: Option<NaiveDate>,
    /// The date is that of settlement, and not of the trade.
    pub is_value_date: bool,
    /// A month that is no part of a date.
    pub month: Option<u32>,
    pub year: Option<i32>,
    pub screen: Option<&'static str>,
    pub figures: Vec<Figure>,
    pub error: Option<InputError>,
    /// Two sides, two codes, or a tenor that cannot be.
    pub is_contradictory: bool,
    pub understood: Vec<String>,
    pub unknown: Vec<String>,
}

/// «С расчётами завтра» in any phrase, and «на 25.12» or «расчёты 25.12» in a deal.
fn names_value_date(tokens: &[Token], is_deal: bool) -> bool {
    let words: Vec<_> =
        tokens.iter().filter(|token| token.meaning() != Some(Meaning::Filler)).collect();
    let is_mark = |token: &Token| match token.meaning() {
        Some(Meaning::ValueMark) => true,
        Some(Meaning::Topic(Topic::Dates)) => is_deal,
        _ => is_deal && ["на", "На", "НА"].contains(&token.text.as_str()),
    };
    let may_be_date = |token: &Token| match token.meaning() {
        Some(meaning) => {
            matches!(meaning, Meaning::DaysFromToday(_) | Meaning::Weekday(_) | Meaning::Month(_))
        }
        None => token.kind == Kind::Figure,
    };
    words.windows(2).any(|two| is_mark(two[0]) && may_be_date(two[1]))
}

impl Parts {
    /// Takes every token but the figures.
    pub fn of_words(tokens: &[Token], today: NaiveDate) -> Self {
        let mut parts = Self::default();
        for Token { text, kind } in tokens {
            match kind {
                Kind::Unknown => parts.unknown.push(text.clone()),
                Kind::Word(Meaning::Filler | Meaning::PriceMark | Meaning::DateMark) => {}
                _ => parts.understood.push(text.clone()),
            }
            match kind {
                Kind::Word(meaning) => parts.take(*meaning, today),
                Kind::Instrument(code) => {
                    parts.is_contradictory |= parts.instrument.replace(code.clone()).is_some()
                }
                Kind::Future(code) => {
                    parts.is_contradictory |= parts.future.replace(code.clone()).is_some()
                }
                Kind::Designation(designation) => parts.designation = Some(designation.clone()),
                Kind::Root(asset) => parts.root = Some(asset.clone()),
                Kind::Figure | Kind::Unknown => {}
            }
        }
        parts.join_tenors();
        parts.is_value_date = names_value_date(tokens, parts.side.is_some());
        parts
    }

    fn take(&mut self, meaning: Meaning, today: NaiveDate) {
        self.meanings.push(meaning);
        match meaning {
            Meaning::Side(side) => {
                self.is_contradictory |= self.side.replace(side).is_some_and(|other| other != side)
            }
            Meaning::Currency(currency) if !self.currencies.contains(&currency) => {
                self.currencies.push(currency)
            }
            Meaning::Pair(pair) => self.currencies = vec![pair.base, pair.quote],
            Meaning::Country(currency) => self.country = Some(currency),
            Meaning::Root(asset) => self.root = Some(asset.to_owned()),
            Meaning::Tenor(rule) => self.rule = Some(rule),
            Meaning::DaysFromToday(days) => {
                self.date = today.checked_add_signed(TimeDelta::days(days.into()))
            }
            Meaning::Weekday(weekday) => {
                self.date =
                    today.checked_add_days(Days::new(weekday.days_since(today.weekday()).into()))
            }
            Meaning::ValueMark => self.meanings.push(Meaning::Topic(Topic::Dates)),
            Meaning::Month(month) => self.month = Some(month),
            Meaning::Screen(name) => self.screen = self.screen.or(Some(name)),
            _ => {}
        }
    }

    /// «тод том», "tom next" and «том спот» name swaps.
    fn join_tenors(&mut self) {
        let [tod, tom, spt] =
            [Rule::Tod, Rule::Tom, Rule::Spt].map(|rule| self.has(Meaning::Tenor(rule)));
        let is_then_next =
            self.meanings.windows(2).any(|two| two == [Meaning::Tenor(Rule::Tom), Meaning::Next]);
        if tod && tom {
            self.rule = Some(Rule::TodTom);
        } else if is_then_next || tom && (spt || self.has(Meaning::Spot) && self.has(Meaning::Swap))
        {
            self.rule = Some(Rule::TomSpt);
        }
    }

    pub fn has(&self, meaning: Meaning) -> bool {
        self.meanings.contains(&meaning)
    }

    pub fn is_about(&self, topic: Topic) -> bool {
        self.has(Meaning::Topic(topic))
    }

    pub fn is_about_futures(&self) -> bool {
        let is_named = self.future.is_some() || self.root.is_some() || self.designation.is_some();
        let words = [
            Meaning::Futures,
            Meaning::Perpetual,
            Meaning::Unit(Unit::Contracts),
            Meaning::Topic(Topic::Expiry),
        ];
        self.instrument.is_none() && (is_named || words.into_iter().any(|word| self.has(word)))
    }

    /// «Курс юаня».
    pub fn asks_for_price(&self) -> bool {
        self.has(Meaning::PriceMark)
            && self.figures.is_empty()
            && self.side.is_none()
            && self.understood.len() == 1
    }

    /// The currency that a phrase about holidays is about.
    pub fn currency(&self) -> Option<Currency> {
        self.country.or(self.currencies.first().copied())
    }

    /// The pairs that the named currencies may be, the likeliest first.
    pub fn pairs(&self) -> Vec<Pair> {
        let mut named = self.currencies.clone();
        named.retain(|currency| *currency != Currency::RUB);
        // «Гонконгский доллар» and «белорусский рубль» are one currency each.
        let is_dollar = |currency: &Currency| currency.code() == "USD";
        if let Some(own) = self.country.or(named.first().copied()).filter(|own| own.code() == "HKD")
        {
            named.retain(|currency| !is_dollar(currency) && *currency != own);
            named.push(own);
        }
        named.extend(self.country.filter(|country| named.is_empty() && *country != Currency::RUB));
        match named[..] {
            [base] => vec![Pair { base, quote: Currency::RUB }],
            [a, b] => vec![Pair { base: a, quote: b }, Pair { base: b, quote: a }],
            _ => Vec::new(),
        }
    }
}
