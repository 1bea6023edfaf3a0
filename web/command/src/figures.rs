//! Tells a phrase's dates and tenors from its quantities and prices.

use chrono::NaiveDate;
use rust_decimal::Decimal;
use todtom_core::Lang;
use todtom_core::input::{InputError, parse_date, parse_price, parse_quantity};
use todtom_core::instrument::Rule;
use todtom_core::internal::{Lean, date_as_typed};
use todtom_core::money::exact;

use crate::parts::{Figure, Parts};
use crate::tokens::{Kind, Token};
use crate::vocabulary::{Meaning, Topic, Unit};

const YEARS: std::ops::RangeInclusive<i32> = 2000..=2099;

/// One figure among its neighbours.
struct Place<'a> {
    text: String,
    before: Option<Meaning>,
    after: &'a [Token],
}

impl Place<'_> {
    fn next(&self, skipped: usize) -> Option<Meaning> {
        self.after.get(skipped).and_then(Token::meaning)
    }

    fn whole(&self) -> Option<i32> {
        self.text.parse().ok()
    }
}

impl Parts {
    pub fn take_figures(&mut self, tokens: &[Token], today: NaiveDate) {
        let is_count = |token: &Token| {
            token.kind == Kind::Figure || matches!(token.meaning(), Some(Meaning::Number(_)))
        };
        let mut day = None;
        for (at, token) in tokens.iter().enumerate() {
            let previous = at.checked_sub(1).map(|before| &tokens[before]);
            let (before, after) = (previous.and_then(Token::meaning), &tokens[at + 1..]);
            match token.meaning() {
                Some(Meaning::Number(number)) => {
                    self.take_number(&Place { text: number.to_string(), before, after })
                }
                Some(Meaning::Unit(Unit::Years))
                    if self.is_about(Topic::Holidays)
                        || self.is_about(Topic::TradingDay) && self.currencies.is_empty() => {}
                // «На месяц» and «лям» count one.
                Some(Meaning::Unit(
                    Unit::Weeks
                    | Unit::Months
                    | Unit::Years
                    | Unit::Millions
                    | Unit::Thousands
                    | Unit::Kilograms,
                )) if !previous.is_some_and(|previous| {
                    is_count(previous) || matches!(before, Some(Meaning::Unit(_)))
                }) =>
                {
                    self.take_number(&Place { text: "1".into(), before, after: &tokens[at..] });
                }
                _ if token.kind == Kind::Figure => {
                    let place = Place { text: token.text.clone(), before, after };
                    if !self.take_part_of_date(&place, &mut day, today) {
                        self.take_number(&place);
                    }
                }
                _ => {}
            }
        }
        if let Some((day, month)) = day.zip(self.month) {
            let year = self.year.take().map(|year| format!(".{year}")).unwrap_or_default();
            self.month = None;
            self.take_date(date_as_typed(&format!("{day}.{month:02}{year}"), today, Lean::Future));
        }
        self.settle_month_or_million();
    }

    fn take_date(&mut self, date: Result<NaiveDate, InputError>) {
        match date {
            Ok(date) => self.date = Some(date),
            Err(error) => self.error = Some(error),
        }
    }

    fn take_part_of_date(
        &mut self,
        place: &Place<'_>,
        day: &mut Option<i32>,
        today: NaiveDate,
    ) -> bool {
        let is_month = |meaning| matches!(meaning, Some(Meaning::Month(_)));
        let (text, is_of_futures, is_deal) =
            (&place.text, self.is_about_futures(), self.side.is_some());
        let has_unit = matches!(place.next(0), Some(Meaning::Unit(unit)) if !matches!(unit, Unit::Years | Unit::Grams) || is_deal);
        let is_price = place.before == Some(Meaning::PriceMark);
        match (place.whole(), text.split_once('.')) {
            _ if text.matches(['.', '/', '-']).count() == 2 && !text.starts_with('-') => {
                self.take_date(parse_date(text))
            }
            _ if has_unit || is_price => return false,
            (Some(year), _)
                if YEARS.contains(&year)
                    && (is_month(place.before) || self.is_about(Topic::Holidays)) =>
            {
                self.year = Some(year)
            }
            (Some(year @ 20..=49), _) if is_of_futures && !is_deal && is_month(place.before) => {
                self.year = Some(2000 + year)
            }
            (Some(number @ 1..=31), _)
                if !is_of_futures
                    && day.is_none()
                    && (is_month(place.next(0)) || is_month(place.before)) =>
            {
                *day = Some(number)
            }
            (_, Some((month, year))) if is_of_futures && !is_deal && year.len() == 2 => {
                let Ok(month @ 1..=12) = month.parse() else { return false };
                (self.month, self.year) =
                    (Some(month), year.parse().ok().map(|year: i32| 2000 + year));
            }
            // In a deal `10.12` is a price, unless a word before it says otherwise.
            _ if !text.contains([',', ' '])
                && text.split(['.', '/']).nth(1).is_some_and(|month| month.len() == 2) =>
            {
                let may_be_price = is_deal || !self.figures.is_empty();
                let is_marked_date = matches!(
                    place.before,
                    Some(Meaning::DateMark | Meaning::ValueMark | Meaning::Topic(Topic::Dates))
                );
                let is_like_date = text.split_once(['.', '/']).is_some_and(|(day, month)| {
                    matches!((day.parse(), month.parse()), (Ok(1..=31_u8), Ok(1..=12_u8)))
                });
                match date_as_typed(&text.replace('/', "."), today, Lean::Future) {
                    Ok(date) if !may_be_price || is_marked_date => self.date = Some(date),
                    Err(error) if self.understood.len() == 1 || is_like_date && !may_be_price => {
                        self.error = Some(error)
                    }
                    _ => return false,
                }
            }
            _ => return false,
        }
        true
    }

    fn take_number(&mut self, place: &Place<'_>) {
        let mut figure = Figure {
            text: place.text.clone(),
            factor: Decimal::ONE,
            unit: None,
            of: None,
            is_marked_price: place.before == Some(Meaning::PriceMark),
        };
        for skipped in 0..3 {
            match place.next(skipped) {
                Some(Meaning::Unit(unit @ (Unit::Weeks | Unit::Months | Unit::Years)))
                    if skipped == 0 =>
                {
                    let letter = if unit == Unit::Weeks {
                        'W'
                    } else if unit == Unit::Months {
                        'M'
                    } else {
                        'Y'
                    };
                    return self.take_tenor(&place.text, letter);
                }
                Some(Meaning::Unit(Unit::Grams))
                    if place.text == "1"
                        && self.pairs().iter().any(|pair| !pair.base.is_metal()) =>
                {
                    return self.take_tenor("1", 'Y');
                }
                Some(Meaning::Unit(Unit::Thousands)) => figure.factor = 1_000.into(),
                Some(Meaning::Unit(Unit::Millions)) => figure.factor = 1_000_000.into(),
                Some(Meaning::Unit(unit)) if figure.unit.is_none() => figure.unit = Some(unit),
                Some(Meaning::Currency(currency)) => {
                    figure.of = Some(currency);
                    break;
                }
                _ => break,
            }
        }
        self.figures.push(figure);
    }

    fn take_tenor(&mut self, count: &str, letter: char) {
        match format!("{count}{letter}").parse() {
            Ok(rule) => self.rule = Some(rule),
            Err(()) => self.is_contradictory = true,
        }
    }

    /// `1m` is a million where a deal has no other quantity or has its tenor already, and else a month.
    fn settle_month_or_million(&mut self) {
        let is_in_doubt = |figure: &Figure| figure.unit == Some(Unit::MonthOrMillion);
        let is_quantity = |figure: &Figure| {
            !is_in_doubt(figure)
                && !figure.is_marked_price
                && (figure.is_counted() || figure.is_whole() && figure.text.len() > 3)
        };
        while let Some(at) = self.figures.iter().position(is_in_doubt) {
            let has_quantity = self.figures.iter().any(is_quantity);
            let has_second = self.figures[at + 1..].iter().any(is_in_doubt);
            let is_tenor = format!("{}M", self.figures[at].text).parse::<Rule>().is_ok();
            if is_tenor
                && (has_quantity || self.side.is_none() && self.rule.is_none() && !has_second)
            {
                let count = self.figures.remove(at).text;
                self.take_tenor(&count, 'M');
            } else {
                (self.figures[at].unit, self.figures[at].factor) = (None, 1_000_000.into());
            }
        }
    }

    /// The quantity, and then the prices in order. `is_price_large` is for contracts such as Si.
    pub fn quantity_and_prices(&self, is_price_large: bool) -> (Option<&Figure>, Vec<&Figure>) {
        let unmarked =
            || self.figures.iter().enumerate().filter(|(_, figure)| !figure.is_marked_price);
        let mut wholes = unmarked()
            .filter(|(_, figure)| figure.is_whole() || figure.of.is_some_and(|of| of.is_metal()));
        let plain = if is_price_large {
            wholes.min_by_key(|(_, figure)| figure.text.len())
        } else {
            wholes.next()
        };
        let quantity =
            unmarked().find(|(_, figure)| figure.is_counted()).or(plain).map(|(at, _)| at);
        let prices = self.figures.iter().enumerate().filter(|(at, _)| Some(*at) != quantity);
        (quantity.map(|at| &self.figures[at]), prices.map(|(_, figure)| figure).collect())
    }
}

impl Figure {
    fn is_counted(&self) -> bool {
        self.unit.is_some() || self.factor != Decimal::ONE
    }

    /// `250,000` is whole too, since it can be read so.
    fn is_whole(&self) -> bool {
        let groups: Vec<_> = self.text.split([',', ' ', '\'']).collect();
        !self.text.contains(['.', '-', '−'])
            && groups[1..]
                .iter()
                .all(|group| *group == "000" || group.len() == 3 && !self.text.contains(','))
    }

    pub fn times(&self, number: Decimal, factor: Decimal) -> Result<Decimal, InputError> {
        exact::mul(number, factor).map_err(|_| InputError::TooManyDigits(self.text.clone()))
    }

    pub fn as_quantity(&self, lang: Lang) -> Result<Decimal, InputError> {
        let lang = if self.text.contains(',') && self.is_whole() { Lang::En } else { lang };
        let number = if self.is_whole() {
            parse_quantity(&self.text, lang)
        } else {
            parse_price(&self.text, lang)
        };
        Ok(self.times(number?, self.factor)?.normalize())
    }

    pub fn as_price(&self, lang: Lang) -> Result<Decimal, InputError> {
        // A point is a decimal mark in either language, and a comma is in Russian.
        self.times(
            parse_price(&self.text, if self.text.contains(',') { lang } else { Lang::Ru })?,
            self.factor,
        )
    }
}
