//! Pasted lines that each hold a date and a few more cells, the last of them a number.

use chrono::NaiveDate;

use super::InputError;
use super::date::{parse_date, parse_time};
use super::number::{DecimalMark, parse_number_as};
use super::spellings::fold;
use super::typed::{Lean, date_as_typed};

type Line = Result<(NaiveDate, Vec<String>), InputError>;

/// Each line's number, from 1, with its date and its other cells. A first line without digits is a
/// header, and a line of totals is passed over, as is a cell with a time of day. Given `today`, a date
/// may lack its year.
#[doc(hidden)]
pub fn dated_lines(text: &str, today: Option<NaiveDate>) -> impl Iterator<Item = (usize, Line)> {
    let is_passed_over = |number: usize, line: &str| {
        let is_total =
            ["Итог", "Всего", "Total"].iter().any(|word| fold(line).starts_with(&fold(word)));
        line.is_empty()
            || is_total
            || number == 1 && !line.contains(|symbol: char| symbol.is_ascii_digit())
    };
    let lines = (1..)
        .zip(text.lines().map(str::trim))
        .filter(move |(number, line)| !is_passed_over(*number, line));
    lines.map(move |(number, line)| (number, dated(line, today)))
}

fn short_date(text: &str, today: Option<NaiveDate>) -> Result<NaiveDate, InputError> {
    today.map_or_else(|| parse_date(text), |today| date_as_typed(text, today, Lean::Past))
}

fn dated(line: &str, today: Option<NaiveDate>) -> Line {
    let mut cells = cells_of(line, today);
    fn without_time(cell: &str) -> &str {
        cell.rsplit_once(' ').filter(|(_, time)| is_time(time)).map_or(cell, |(date, _)| date)
    }
    let full = cells
        .iter()
        .enumerate()
        .find_map(|(at, cell)| Some((at, parse_date(without_time(cell)).ok()?)));
    // Anywhere else, `15.12` may be a figure.
    let first = || {
        short_date(without_time(cells.first().map_or(line, String::as_str)), today)
            .map(|date| (0, date))
    };
    let (at, date) = full.map_or_else(first, Ok)?;
    cells.remove(at);
    cells.retain(|cell| !is_time(cell));
    if cells.is_empty() { Err(InputError::Missing) } else { Ok((date, cells)) }
}

fn is_time(cell: &str) -> bool {
    cell.contains(':') && parse_time(cell).is_ok()
}

/// A tab or a semicolon always parts cells. Without either, so do two spaces, or else one.
fn cells_of(line: &str, today: Option<NaiveDate>) -> Vec<String> {
    let tidy = |cells: Vec<&str>| {
        let cells = cells.into_iter().map(|cell| cell.trim().trim_matches('"'));
        cells.filter(|cell| !cell.is_empty()).map(str::to_owned).collect()
    };
    if line.contains(['\t', ';']) {
        return tidy(line.split(['\t', ';']).collect());
    }
    if line.contains("  ") {
        return tidy(line.split("  ").collect());
    }
    // A date may hold spaces itself, so each cut is tried until one ends a date.
    let cuts = || line.match_indices([' ', ',']).map(|(at, _)| line.split_at(at));
    // The `20` of `15.12 20,00` is no year.
    let is_whole = |date: &str| match date.rsplit_once(' ') {
        Some((head, last)) => {
            head.contains(char::is_alphabetic)
                && (last.len() > 2 || last.contains(char::is_alphabetic))
        }
        None => true,
    };
    let full = cuts().find(|(date, _)| is_whole(date) && parse_date(date).is_ok());
    let short =
        || cuts().find(|(date, _)| parse_date(date).is_err() && short_date(date, today).is_ok());
    let Some((date, rest)) = full.or_else(short) else {
        return tidy(line.split(' ').collect());
    };
    let separator = if rest.starts_with(',') && !rest.contains('"') { ',' } else { ' ' };
    // So may an amount, so it is the longest tail that is a number.
    let starts = rest.match_indices(separator).map(|(at, _)| at + 1);
    let mut tails = [1].into_iter().chain(starts).map(|at| rest.split_at(at));
    let is_number =
        |tail: &str| parse_number_as(tail.trim().trim_matches('"'), DecimalMark::Point).is_ok();
    let (names, amount) = tails.find(|(_, tail)| is_number(tail)).unwrap_or(("", &rest[1..]));
    tidy([date].into_iter().chain(names.split([separator, ','])).chain([amount]).collect())
}
