//! Reads the tab-separated tables that are compiled in from `core/data`.
//!
//! These tables are not input: a malformed one is a bug that the tests catch, so reading panics.

use std::str::FromStr;

/// The rows of a table with `N` columns, less its comments and its header.
pub(crate) fn rows<const N: usize>(table: &'static str) -> impl Iterator<Item = [&'static str; N]> {
    table.lines().filter(|line| !line.starts_with('#')).skip(1).map(|line| {
        let mut cells = line.split('\t');
        std::array::from_fn(|_| cells.next().unwrap_or_else(|| malformed(line)))
    })
}

pub(crate) fn parse<T: FromStr>(cell: &str) -> T {
    cell.parse().unwrap_or_else(|_| malformed(cell))
}

/// A cell in which `-` stands for nothing.
pub(crate) fn optional(cell: &'static str) -> Option<&'static str> {
    (cell != "-").then_some(cell)
}

pub(crate) fn malformed(text: &str) -> ! {
    panic!("malformed built-in data: {text}")
}
