//! Pasted lines that each hold a date and a few more cells, the last of them a number.

use chrono::NaiveDate;

use super::InputError;
use super::date::{parse_date, parse_time};
use super::number::{DecimalMark, parse_number_as};
use super::spellings::fold;

type Line = Result<(NaiveDate, Vec<String>), InputError>;

/// Each line's number, from 1, with its date and its other cells. A first line without digits is a
/// header, and a line of totals is passed over, as is a cell with a time of day.
#[doc(hidden)]
pub fn dated_lines(text: &str) -> impl Iterator<Item = (usize, Line)> {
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
    lines.map(|(number, line)| (number, dated(line)))
}

fn dated(line: &str) -> Line {
    let mut cells = cells_of(line);
    let date_in = |cell: &str| {
        parse_date(
            cell.rsplit_once(' ').filter(|(_, time)| is_time(time)).map_or(cell, |(date, _)| date),
        )
    };
    let found = cells.iter().enumerate().find_map(|(at, cell)| Some((at, date_in(cell).ok()?)));
    let (at, date) = found.map_or_else(
        || date_in(cells.first().map_or(line, String::as_str)).map(|date| (0, date)),
        Ok,
    )?;
    cells.remove(at);
    cells.retain(|cell| !is_time(cell));
    if cells.is_empty() { Err(InputError::Missing) } else { Ok((date, cells)) }
}

fn is_time(cell: &str) -> bool {
    cell.contains(':') && parse_time(cell).is_ok()
}

/// A tab or a semicolon always parts cells. Without either, so do two spaces, or else one.
fn cells_of(line: &str) -> Vec<String> {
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
    let mut cuts = line.match_indices([' ', ',']).map(|(at, _)| line.split_at(at));
    let Some((date, rest)) = cuts.find(|(date, _)| parse_date(date).is_ok()) else {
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
