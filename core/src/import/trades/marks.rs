//! Settles `1,020` by its table's amounts, its column and its file, never cell by cell.

use rust_decimal::Decimal;

use super::Question;
use super::evidence::{Doubtful, Shown};
use crate::import::format::Cell;
use crate::input::unit::Unit;
use crate::input::{self, DecimalMark, InputError, Marks};
use crate::trade::Field;

use DecimalMark::{Comma, Point};

pub(super) const NUMBERS: [Field; 7] = [
    Field::Quantity,
    Field::Price,
    Field::BaseRate,
    Field::UsdRate,
    Field::Amount,
    Field::Margin,
    Field::Commission,
];

/// Whether the field is a sum of money that is stated beside a trade.
fn is_money(field: Field) -> bool {
    matches!(field, Field::Amount | Field::Margin | Field::Commission)
}

/// For each of [`NUMBERS`], the decimal mark of its doubtful cells with a point, and with a comma.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct MarkPlan([[DecimalMark; 2]; NUMBERS.len()]);

impl MarkPlan {
    /// What most files turn out to mean, so that they need be read only once.
    pub fn likely(is_russian: bool) -> Self {
        Self([[Point, if is_russian { Comma } else { Point }]; NUMBERS.len()])
    }

    /// Reads the cell of `NUMBERS[at]`.
    pub fn read(&self, at: usize, cell: Cell<'_>) -> Option<Decimal> {
        let written = if cell.text().contains(',') { Comma } else { Point };
        number_as(cell, self.0[at][written as usize]).ok()
    }
}

/// What the numbers of one table show.
#[derive(Clone, Debug, Default)]
pub(super) struct MarkEvidence {
    in_column: [Shown<DecimalMark>; NUMBERS.len()],
    doubtful: [[Option<Doubtful>; 2]; NUMBERS.len()],
    /// The mark under which quantity times price is the stated amount.
    pub by_amount: Shown<DecimalMark>,
    /// A doubtful price is a currency's rate, so it is not in the thousands.
    pub has_doubtful_rate: bool,
    /// Other markets' rows may speak for a decimal comma, and for nothing else: a share at `300.5`
    /// does not make a yuan at `10,817` cost ten thousand.
    others_show_comma: bool,
    /// A cell of the row that is being read has a unit beside its number.
    pub has_unit: bool,
}

/// A cell's value with `mark` as the decimal mark, where that is in doubt.
pub(super) fn number_as(cell: Cell<'_>, mark: DecimalMark) -> Result<Decimal, InputError> {
    match cell {
        Cell::Number(number) => Ok(number),
        _ => input::parse_number_as(&cell.shown(), mark).or_else(|error| {
            let bare = Unit::split_off(cell.text());
            bare.and_then(|(bare, _)| input::parse_number_as(&bare, mark).ok()).ok_or(error)
        }),
    }
}

pub(super) fn is_doubtful(cell: Cell<'_>) -> bool {
    matches!(input::marks_in(cell.text()), Marks::Either(_))
}

impl MarkEvidence {
    /// Reads the cell of `NUMBERS[at]` by `plan`, and notes what its spelling shows.
    #[inline]
    pub fn number(
        &mut self,
        plan: &MarkPlan,
        row: u32,
        at: usize,
        cell: Cell<'_>,
    ) -> Result<Decimal, InputError> {
        let Cell::Text(text) = cell else { return number_as(cell, Point) };
        match input::plain_number(text) {
            Some((whole, None)) => Ok(whole),
            Some((number, Some(mark))) if number.scale() != 3 => {
                self.in_column[at].add(mark);
                Ok(number)
            }
            _ => self.spelled_number(plan, row, at, text),
        }
    }

    #[inline(never)]
    fn spelled_number(
        &mut self,
        plan: &MarkPlan,
        row: u32,
        at: usize,
        text: &str,
    ) -> Result<Decimal, InputError> {
        let Some((bare, _)) = Unit::split_off(text) else {
            return self.bare_number(plan, row, at, text);
        };
        self.has_unit = true;
        self.bare_number(plan, row, at, &bare).map_err(|_| InputError::NotANumber(text.to_owned()))
    }

    fn bare_number(
        &mut self,
        plan: &MarkPlan,
        row: u32,
        at: usize,
        text: &str,
    ) -> Result<Decimal, InputError> {
        match input::marks_in(text) {
            Marks::None => input::parse_number(text),
            Marks::Decimal(mark) => {
                input::parse_number(text).inspect(|_| self.in_column[at].add(mark))
            }
            Marks::Either(written) => {
                input::parse_number_as(text, written)?;
                self.doubtful[at][written as usize]
                    .get_or_insert_with(|| Doubtful { row, text: text.to_owned() });
                input::parse_number_as(text, plan.0[at][written as usize])
            }
        }
    }

    pub fn glance_at(&mut self, price: Cell<'_>) {
        self.others_show_comma |= input::marks_in(price.text()) == Marks::Decimal(Comma);
    }

    /// What the table shows of its file. Margin and fees follow the trades' own figures, and never lead them.
    pub fn shown(&self) -> Shown<DecimalMark> {
        let columns = NUMBERS.into_iter().zip(self.in_column);
        columns
            .filter(|(field, _)| !matches!(field, Field::Margin | Field::Commission))
            .map(|(_, shown)| shown)
            .collect()
    }

    /// Settles each kind of doubtful cell in `plan`. Returns the mark of the first, if there is one.
    pub fn conclude(
        &self,
        plan: &mut MarkPlan,
        answer: Option<DecimalMark>,
        in_file: Shown<DecimalMark>,
        is_russian: bool,
    ) -> Result<Option<DecimalMark>, Question> {
        let mut first = None;
        for (at, field) in NUMBERS.into_iter().enumerate() {
            for written in [Point, Comma] {
                let Some(Doubtful { row, text }) = self.doubtful[at][written as usize].clone()
                else {
                    continue;
                };
                let is_rate =
                    self.has_doubtful_rate && field != Field::Quantity && !is_money(field);
                let within_reason = |mark| if is_rate { written } else { mark };
                // Russian reports mix both marks, so a point proves nothing of a comma there.
                let in_column = self.in_column[at]
                    .only()
                    .filter(|mark| !(is_russian && (written, *mark) == (Comma, Point)) || is_rate);
                let concluded =
                    (self.by_amount.only().or(in_column).map(within_reason)).or(answer).or_else(
                        || self.by_file(written, in_file, is_russian, field).map(within_reason),
                    );
                plan.0[at][written as usize] = match concluded {
                    Some(mark) => mark,
                    // Money has no third place.
                    None if is_money(field) => written.other(),
                    None => return Err(Question::DecimalMark { row, text }),
                };
                first = first.or(concluded.filter(|_| !is_money(field)));
            }
        }
        Ok(first)
    }

    /// The decimal mark of a number written with `written`, by the file's other columns and titles.
    fn by_file(
        &self,
        written: DecimalMark,
        in_file: Shown<DecimalMark>,
        is_russian: bool,
        field: Field,
    ) -> Option<DecimalMark> {
        match (written, in_file.only()) {
            _ if in_file.is_mixed() => None,
            (Point, Some(Comma)) => None,
            (Point, _) => Some(Point),
            (Comma, Some(Comma)) => Some(Comma),
            (Comma, Some(Point)) => (!is_russian).then_some(Point),
            (Comma, None) if is_russian || self.others_show_comma => Some(Comma),
            // Under English titles, 11,716 may yet be a yuan price, but no lot is that fine.
            (Comma, None) => (field == Field::Quantity).then_some(Point),
        }
    }
}
