//! Moscow Exchange's futures codes, which are recognised and never priced.

use chrono::{Datelike, NaiveDate, Weekday};

use super::code::{Code, Family, MONTH_LETTERS, Part, month_of_letter};

struct Root {
    short: &'static str,
    long: &'static str,
    underlying: &'static str,
    /// Seen to hold. For the other roots no expiry is claimed.
    expires_on_third_thursday: bool,
}

const fn root(short: &'static str, long: &'static str, on: &'static str, seen: bool) -> Root {
    Root { short, long, underlying: on, expires_on_third_thursday: seen }
}

const ROOTS: [Root; 7] = [
    root("Si", "Si", "USD/RUB", true),
    root("Eu", "Eu", "EUR/RUB", false),
    root("CR", "CNY", "CNY/RUB", true),
    root("ED", "ED", "EUR/USD", false),
    root("UC", "UCNY", "USD/CNY", true),
    root("GD", "GOLD", "GLD/USD", false),
    root("GL", "GL", "GLD/RUB", false),
];

const PERPETUALS: [(&str, &str); 4] = [
    ("USDRUBF", "USD/RUB"),
    ("EURRUBF", "EUR/RUB"),
    ("CNYRUBF", "CNY/RUB"),
    ("GLDRUBF", "GLD/RUB"),
];

/// `text` is ASCII, in capitals.
pub(super) fn decode(text: &str, trade_date: Option<NaiveDate>) -> Option<Code> {
    let perpetual = PERPETUALS.iter().find(|(code, _)| *code == text).map(|&(code, on)| Code {
        underlying: Some(on),
        ..Code::new(Family::MoexPerpetual, code.to_owned(), code)
    });
    perpetual.or_else(|| long_form(text)).or_else(|| short_form(text, trade_date))
}

/// `Si-6.26`.
fn long_form(text: &str) -> Option<Code> {
    let (name, date) = text.split_once('-')?;
    let (month, year) = date.split_once('.').filter(|(_, year)| year.len() == 2)?;
    let start = NaiveDate::from_ymd_opt(
        2000 + i32::from(year.parse::<u8>().ok()?),
        month.parse().ok()?,
        1,
    )?;
    if !(2..=6).contains(&name.len()) || !name.bytes().all(|byte| byte.is_ascii_alphanumeric()) {
        return None;
    }
    let root = ROOTS.iter().find(|root| root.long.eq_ignore_ascii_case(name));
    let text = long_code(root.map_or(name, |root| root.long), start);
    let letter = char::from(MONTH_LETTERS.as_bytes()[start.month0() as usize]);
    Some(Code {
        other_form: root.map(|root| format!("{}{letter}{}", root.short, start.year() % 10)),
        parts: vec![
            (Part::Designation, 0..name.len()),
            (Part::Month, name.len() + 1..text.len() - 3),
            (Part::Year, text.len() - 2..text.len()),
        ],
        ..dated(text, name, root, Some(start))
    })
}

/// `SiM6`.
fn short_form(text: &str, trade_date: Option<NaiveDate>) -> Option<Code> {
    let [b'A'..=b'Z', b'A'..=b'Z', _, digit @ b'0'..=b'9'] = text.as_bytes() else { return None };
    let (name, month) = (&text[..2], month_of_letter(&text[2..3])?);
    let root = ROOTS.iter().find(|root| root.short.eq_ignore_ascii_case(name));
    let start = trade_date.and_then(|date| {
        // Contracts are listed a few years ahead, and looked up a few years back.
        let earliest = date.year() - 4;
        let year = earliest + (i32::from(digit - b'0') - earliest).rem_euclid(10);
        NaiveDate::from_ymd_opt(year, month, 1)
    });
    let text = format!("{}{}", root.map_or(name, |root| root.short), &text[2..]);
    Some(Code {
        other_form: root.zip(start).map(|(root, start)| long_code(root.long, start)),
        parts: vec![(Part::Designation, 0..2), (Part::Month, 2..3), (Part::Year, 3..4)],
        ..dated(text, name, root, start)
    })
}

fn long_code(name: &str, month: NaiveDate) -> String {
    format!("{name}-{}.{:02}", month.month(), month.year() % 100)
}

fn dated(text: String, name: &str, root: Option<&Root>, month: Option<NaiveDate>) -> Code {
    let third_thursday = |month: NaiveDate| {
        NaiveDate::from_weekday_of_month_opt(month.year(), month.month(), Weekday::Thu, 3)
    };
    let is_seen = root.is_some_and(|root| root.expires_on_third_thursday);
    Code {
        expiry: month.filter(|_| is_seen).and_then(third_thursday),
        month,
        underlying: root.map(|root| root.underlying),
        ..Code::new(Family::Moex, text, root.map_or(name, |root| root.long))
    }
}
