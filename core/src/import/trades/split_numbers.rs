//! Mends a comma-separated row whose numbers hold unquoted commas, as QUIK saves them.

use std::ops::Range;

use super::layout::Layout;
use crate::import::Column;
use crate::import::format::Cell;
use crate::input::{DecimalMark, parse_number_as};
use crate::trade::Field;

/// Bounds the search, which is exponential in the number of places where a join could be.
const MOST_ATTEMPTS: usize = 2_000;

/// Each two neighbouring cells of a row that together are a number. It is kept from row to row.
#[derive(Default)]
pub(super) struct Joins {
    text: String,
    /// By the first of the two cells. Empty if they are no number.
    spans: Vec<Range<usize>>,
}

impl Joins {
    fn find(&mut self, cells: &[Cell<'_>]) {
        self.text.clear();
        self.spans.clear();
        for pair in cells.windows(2) {
            let (first, second, start) = (pair[0].text(), pair[1].text(), self.text.len());
            let is_digit = |byte: Option<u8>| byte.is_some_and(|byte| byte.is_ascii_digit());
            if is_digit(first.bytes().last()) && is_digit(second.bytes().next()) {
                self.text.extend([first, ",", second]);
                if !is_number(&self.text[start..]) {
                    self.text.truncate(start);
                }
            }
            self.spans.push(start..self.text.len());
        }
    }

    /// The row with its numbers joined again, if exactly one way of joining makes a trade of it.
    pub fn rejoin<'a>(&'a mut self, layout: &Layout, cells: &[Cell<'a>]) -> Option<Vec<Cell<'a>>> {
        self.find(cells);
        let width = layout.columns.len();
        let used = cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1);
        // Trailing commas may or may not be part of the surplus. A note past the table is not.
        let surpluses = (used.saturating_sub(width)..=cells.len().saturating_sub(width)).rev();
        let has_note =
            cells[..used].last().is_some_and(|last| last.text().starts_with(char::is_alphabetic));
        let row = Vec::with_capacity(cells.len());
        let mut search = Search { layout, cells, joins: self, row, attempts: 0, best: None };
        for count in surpluses.chain(has_note.then_some(0)) {
            search.join(0, count);
            if search.attempts > MOST_ATTEMPTS || search.best.is_some() {
                break;
            }
        }
        search
            .best
            .filter(|best| !best.has_rival && search.attempts <= MOST_ATTEMPTS)
            .map(|best| best.row)
    }
}

/// The first trade found, or the first with a whole quantity.
struct Best<'a> {
    row: Vec<Cell<'a>>,
    is_whole: bool,
    /// Another way of joining makes another trade that is as good.
    has_rival: bool,
}

struct Search<'a, 's> {
    layout: &'s Layout,
    cells: &'s [Cell<'a>],
    joins: &'a Joins,
    /// What the cells before the current one have become.
    row: Vec<Cell<'a>>,
    attempts: usize,
    best: Option<Best<'a>>,
}

impl Search<'_, '_> {
    /// Tries each way of making `count` joins among the cells from `first` on.
    fn join(&mut self, first: usize, count: usize) {
        let kept = self.row.len();
        if count == 0 {
            self.row.extend_from_slice(&self.cells[first..]);
            self.judge();
        }
        for at in (first..self.joins.spans.len()).take_while(|_| count > 0) {
            let joined = &self.joins.text[self.joins.spans[at].clone()];
            if !joined.is_empty()
                && self.attempts <= MOST_ATTEMPTS
                && holds_number(self.layout.columns.get(self.row.len()))
            {
                self.attempts += 1;
                self.row.push(Cell::Text(joined));
                self.join(at + 2, count - 1);
                self.row.pop();
            }
            self.row.push(self.cells[at]);
        }
        self.row.truncate(kept);
    }

    fn judge(&mut self) {
        let (layout, picked) = (self.layout, self.layout.pick(&self.row));
        let quantity = picked[Field::Quantity].text();
        if !((layout.is_signed() || picked.side.is_some())
            && is_number(quantity)
            && is_number(picked[Field::Price].text()))
        {
            return;
        }
        let is_whole = is_whole(quantity);
        match &mut self.best {
            Some(best) if best.is_whole == is_whole => {
                best.has_rival |= layout.pick(&best.row) != picked
            }
            Some(best) if best.is_whole => {}
            best => *best = Some(Best { row: self.row.clone(), is_whole, has_rival: false }),
        }
    }
}

fn holds_number(column: Option<&Option<Column>>) -> bool {
    use Field::*;
    matches!(
        column,
        Some(
            None | Some(
                Column::Bought
                    | Column::Sold
                    | Column::Field(
                        Quantity | Price | BaseRate | UsdRate | Amount | Margin | Commission
                    )
            )
        )
    )
}

/// The digits before and after the one comma, if there is nothing else in `text`.
fn plain_halves(text: &str) -> Option<(&str, &str)> {
    let (whole, fraction) = text.split_at(text.bytes().take_while(u8::is_ascii_digit).count());
    let fraction = if fraction.is_empty() {
        ""
    } else {
        fraction.strip_prefix(',').filter(|digits| !digits.is_empty())?
    };
    (!whole.is_empty() && text.len() < 20 && fraction.bytes().all(|byte| byte.is_ascii_digit()))
        .then_some((whole, fraction))
}

/// No number starts with a spare zero: `000` is the tail of another.
fn is_number(text: &str) -> bool {
    !matches!(text.as_bytes(), [b'0', b'0'..=b'9', ..] | [b',', ..])
        && (plain_halves(text).is_some() || parse_number_as(text, DecimalMark::Comma).is_ok())
}

/// With its comma read either way.
fn is_whole(text: &str) -> bool {
    match plain_halves(text) {
        Some((_, fraction)) if fraction.len() != 3 => fraction.bytes().all(|byte| byte == b'0'),
        _ => [DecimalMark::Point, DecimalMark::Comma]
            .into_iter()
            .any(|mark| parse_number_as(text, mark).is_ok_and(|number| number.is_integer())),
    }
}
