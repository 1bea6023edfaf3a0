//! Moscow Exchange's futures codes, in both spellings.

use chrono::{Datelike, NaiveDate};

use super::code::{Code, Family, MONTH_LETTERS, Part, month_of_letter};
use super::root::Root;

/// `text` is ASCII, in capitals.
pub(super) fn decode(roots: &[Root], text: &str, trade_date: Option<NaiveDate>) -> Option<Code> {
    let perpetual =
        roots.iter().find(|root| root.is_perpetual() && root.asset.eq_ignore_ascii_case(text));
    let perpetual = perpetual.map(|root| Code {
        underlying: root.underlying.as_ref().map(|underlying| underlying.pair),
        ..Code::new(Family::MoexPerpetual, root.asset.clone(), &root.asset)
    });
    perpetual.or_else(|| long_form(roots, text)).or_else(|| short_form(roots, text, trade_date))
}

/// `Si-6.26`.
fn long_form(roots: &[Root], text: &str) -> Option<Code> {
    let (name, start) = split_long_code(text)?;
    let root =
        roots.iter().find(|root| !root.is_perpetual() && root.asset.eq_ignore_ascii_case(name));
    if root.is_none() && !(2..=6).contains(&name.len()) {
        return None;
    }
    let text = long_code(root.map_or(name, |root| &root.asset), start);
    Some(Code {
        other_form: root.and_then(|root| short_code(root, start)),
        parts: vec![
            (Part::Designation, 0..name.len()),
            (Part::Month, name.len() + 1..text.len() - 3),
            (Part::Year, text.len() - 2..text.len()),
        ],
        ..dated(text, name, root, Some(start))
    })
}

/// The asset of a long code, and the first day of its month.
pub(crate) fn split_long_code(text: &str) -> Option<(&str, NaiveDate)> {
    let (name, date) = text.split_once('-')?;
    let (month, year) = date.split_once('.').filter(|(_, year)| year.len() == 2)?;
    let start = NaiveDate::from_ymd_opt(
        2000 + i32::from(year.parse::<u8>().ok()?),
        month.parse().ok()?,
        1,
    )?;
    (!name.is_empty() && name.bytes().all(|byte| byte.is_ascii_alphanumeric()))
        .then_some((name, start))
}

/// `SiM6`.
fn short_form(roots: &[Root], text: &str, trade_date: Option<NaiveDate>) -> Option<Code> {
    let [_, _, _, digit @ b'0'..=b'9'] = text.as_bytes() else { return None };
    let (name, month) = (&text[..2], month_of_letter(&text[2..3])?);
    let root = roots
        .iter()
        .find(|root| root.short.as_ref().is_some_and(|short| short.eq_ignore_ascii_case(name)));
    if root.is_none() && !name.bytes().all(|byte| byte.is_ascii_uppercase()) {
        return None;
    }
    let start = trade_date.and_then(|date| {
        // Contracts are listed a few years ahead, and looked up a few years back.
        let earliest = date.year() - 4;
        let year = earliest + (i32::from(digit - b'0') - earliest).rem_euclid(10);
        NaiveDate::from_ymd_opt(year, month, 1)
    });
    let text =
        format!("{}{}", root.and_then(|root| root.short.as_deref()).unwrap_or(name), &text[2..]);
    Some(Code {
        other_form: root.zip(start).map(|(root, start)| long_code(&root.asset, start)),
        parts: vec![(Part::Designation, 0..2), (Part::Month, 2..3), (Part::Year, 3..4)],
        ..dated(text, name, root, start)
    })
}

pub(super) fn long_code(asset: &str, month: NaiveDate) -> String {
    format!("{asset}-{}.{:02}", month.month(), month.year().rem_euclid(100))
}

pub(super) fn short_code(root: &Root, month: NaiveDate) -> Option<String> {
    let letter = char::from(MONTH_LETTERS.as_bytes()[month.month0() as usize]);
    Some(format!("{}{letter}{}", root.short.as_ref()?, month.year().rem_euclid(10)))
}

fn dated(text: String, name: &str, root: Option<&Root>, month: Option<NaiveDate>) -> Code {
    Code {
        expiry: root.zip(month).and_then(|(root, month)| root.last_trading_day(month)),
        month,
        underlying: root
            .and_then(|root| root.underlying.as_ref())
            .map(|underlying| underlying.pair),
        ..Code::new(Family::Moex, text, root.map_or(name, |root| &root.asset))
    }
}
