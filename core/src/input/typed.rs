//! The short ways in which a user may type a value. A file's cells are held to more.

use chrono::{Datelike, Days, NaiveDate, NaiveTime, TimeDelta};
use rust_decimal::Decimal;

use super::InputError;
use super::date::{parse_date, parse_time};
use super::number::{parse_price, parse_quantity};
use super::spellings::Spellings;
use crate::language::Lang;

/// Which way a date without a year lies. Either way it may be up to a month on the other side.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Lean {
    Past,
    Future,
}

const A_MONTH: Days = Days::new(31);

/// Like [`parse_date`], and also `30.12`, `30 дек`, «завтра» and `tomorrow`.
pub fn date_as_typed(text: &str, today: NaiveDate, lean: Lean) -> Result<NaiveDate, InputError> {
    parse_date(text).or_else(|error| {
        relative(text, today).or_else(|| without_year(text, today, lean)).ok_or(error)
    })
}

fn relative(text: &str, today: NaiveDate) -> Option<NaiveDate> {
    let words = ["позавчера", "yesterday;вчера", "today;сегодня", "tomorrow;завтра", "послезавтра"];
    today
        .checked_add_signed(TimeDelta::days(Spellings::new(&[-2, -1, 0, 1, 2], &words).find(text)?))
}

fn without_year(text: &str, today: NaiveDate, lean: Lean) -> Option<NaiveDate> {
    let text = text.trim().trim_end_matches('.');
    // `15,12` is an amount, and `15 12` could be anything.
    if text.contains(',')
        || !text.contains(|symbol: char| "./".contains(symbol) || symbol.is_alphabetic())
    {
        return None;
    }
    let mut dates =
        (-1..=1).filter_map(|step| parse_date(&format!("{text} {}", today.year() + step)).ok());
    match lean {
        Lean::Past => dates.rfind(|date| Some(*date) <= today.checked_add_days(A_MONTH)),
        Lean::Future => dates.find(|date| Some(*date) >= today.checked_sub_days(A_MONTH)),
    }
}

/// Like [`parse_time`], and also `1230`, `930` and `12.30`.
pub fn time_as_typed(text: &str) -> Result<NaiveTime, InputError> {
    let digits = text.trim().replacen(['.', '-'], "", 1);
    let is_short =
        matches!(digits.len(), 3 | 4) && digits.bytes().all(|byte| byte.is_ascii_digit());
    let (hour, minute) = digits.split_at(if is_short { digits.len() - 2 } else { 0 });
    let has_whole_minute = text.trim().ends_with(minute);
    parse_time(text).or_else(|error| {
        parse_time(&format!("{hour}:{minute}"))
            .ok()
            .filter(|_| is_short && has_whole_minute)
            .ok_or(error)
    })
}

/// Like [`parse_price`], and also `85k`.
pub fn price_as_typed(text: &str, lang: Lang) -> Result<Decimal, InputError> {
    let has_suffix = text.trim_end().ends_with(char::is_alphabetic);
    parse_price(text, lang)
        .or_else(|error| parse_quantity(text, lang).ok().filter(|_| has_suffix).ok_or(error))
}
