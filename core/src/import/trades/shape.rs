//! What a line looks like, whatever table it is in.

use rust_decimal::Decimal;

use super::marks::number_as;
use super::moments::is_recent_serial;
use crate::import::format::Cell;
use crate::input::zone::zoned_time;
use crate::input::{DateOrder, DecimalMark, fold, parse_date_as, parse_time, split_date_and_time};
use crate::money::exact;
use crate::trade::Side;

const LONGEST_QUOTATION: usize = 160;

/// A cell's number, with a point as the decimal mark if that is in doubt.
pub(super) fn number_in(cell: Cell<'_>) -> Option<Decimal> {
    match cell {
        Cell::Moment(..) => None,
        _ => number_as(cell, DecimalMark::Point).ok(),
    }
}

/// A cell's number, with its one mark as the decimal mark if that is in doubt.
pub(super) fn number_as_written(cell: Cell<'_>) -> Option<Decimal> {
    if cell.text().contains(',') {
        number_as(cell, DecimalMark::Comma).ok()
    } else {
        number_in(cell)
    }
}

/// Whether one of a line's numbers is the product of two others, as an amount is.
pub(super) fn has_product(cells: &[Cell<'_>]) -> bool {
    const MOST_TRIED: usize = 12;
    let numbers =
        cells.iter().filter_map(|cell| number_as_written(*cell)).map(|number| number.abs());
    let numbers: Vec<_> =
        numbers.filter(|number| *number > Decimal::ONE).take(MOST_TRIED).collect();
    let mut products = numbers
        .iter()
        .enumerate()
        .flat_map(|(at, a)| numbers[..at].iter().map(|b| exact::mul(*a, *b)));
    products.any(|product| {
        product
            .and_then(|product| exact::round(product, 2))
            .is_ok_and(|product| numbers.contains(&product))
    })
}

pub(super) fn is_number(cell: Cell<'_>) -> bool {
    number_in(cell).is_some()
}

/// A number, or a formula that may give one.
pub(super) fn is_figure(cell: Cell<'_>) -> bool {
    is_number(cell) || cell.is_uncalculated()
}

pub(super) fn is_date(cell: Cell<'_>) -> bool {
    matches!(cell, Cell::Moment(Some(_), _))
        || parse_date_as(split_date_and_time(&cell.shown()).0, DateOrder::DayFirst).is_ok()
        || number_in(cell).is_some_and(is_recent_serial)
}

pub(super) fn has_time(cell: Cell<'_>) -> bool {
    let is_after_midnight = |time: chrono::NaiveTime| time != chrono::NaiveTime::MIN;
    let text = split_date_and_time(cell.text()).1;
    let time = parse_time(text).ok().or_else(|| Some(zoned_time(text)?.0));
    matches!(cell, Cell::Moment(_, Some(_))) || time.is_some_and(is_after_midnight)
}

pub(super) fn filled<'a>(cells: &[Cell<'a>]) -> impl Iterator<Item = Cell<'a>> + Clone {
    cells.iter().copied().filter(|cell| !cell.is_empty())
}

/// Three cells or more, nearly all of them words.
pub(super) fn could_be_header(cells: &[Cell<'_>]) -> bool {
    let is_value = |cell: &Cell<'_>| cell.text().is_empty() || is_figure(*cell) || is_date(*cell);
    filled(cells).nth(2).is_some() && filled(cells).filter(is_value).nth(1).is_none()
}

/// "1 из 9", "Page 2", or the numbers 1, 2, 3 under the titles of the columns.
pub(super) fn is_numbering(cells: &[Cell<'_>]) -> bool {
    let counts_up =
        filled(cells).zip(1..).all(|(cell, place)| number_in(cell) == Some(Decimal::from(place)));
    if filled(cells).nth(3).is_some() {
        return counts_up;
    }
    let key = fold(&quoted(cells));
    let mut words = key
        .split(|symbol: char| symbol.is_ascii_digit())
        .filter(|word| !word.is_empty())
        .peekable();
    let is_of_pages = |word: &str| {
        ["из", "of", "page", "стр", "страница", "лист"].iter().any(|known| fold(known) == word)
    };
    key.ends_with(|last: char| last.is_ascii_digit())
        && words.peek().is_some()
        && words.all(is_of_pages)
}

/// What a line has of a trade, besides an instrument.
#[derive(Clone, Copy, Debug)]
pub(super) struct Clues {
    pub has_figures: bool,
    pub has_side: bool,
    pub has_date: bool,
    pub has_time: bool,
}

impl Clues {
    pub fn of(cells: &[Cell<'_>]) -> Self {
        if filled(cells).nth(3).is_some() {
            return Self::of_cells(cells);
        }
        // A line whose separator is not the file's arrives in a piece or two.
        let words = filled(cells).flat_map(|cell| cell.text().split([';', ',', '\t', '|', ' ']));
        let in_words = Self::of_cells(&Vec::from_iter(words.map(Cell::Text)));
        if in_words.has_side && in_words.has_figures { in_words } else { Self::of_cells(cells) }
    }

    fn of_cells(cells: &[Cell<'_>]) -> Self {
        Self {
            has_figures: filled(cells).filter(|cell| is_figure(*cell)).nth(1).is_some(),
            has_side: filled(cells).any(|cell| Side::parse(cell.text()).is_ok()),
            has_date: filled(cells).any(is_date),
            has_time: filled(cells).any(has_time),
        }
    }

    pub fn suggest_a_trade(self) -> bool {
        self.has_figures && (self.has_side || self.has_date || self.has_time)
    }
}

/// Each cell on one line, with single spaces.
pub(super) fn texts(cells: &[Cell<'_>]) -> Vec<String> {
    cells.iter().map(|cell| cell.shown().split_whitespace().collect::<Vec<_>>().join(" ")).collect()
}

/// The line as one short text, to show the user.
pub(super) fn quoted(cells: &[Cell<'_>]) -> String {
    let mut filled = texts(cells);
    filled.retain(|cell| !cell.is_empty());
    filled.join(" | ").chars().take(LONGEST_QUOTATION).collect()
}
