//! Settles `1,020` and `04/06/2026` by their column and file, never cell by cell.
//!
//! A first pass gathers what the other cells prove. Only a file that has ambiguous cells is
//! read a second time, with the conclusions.

use chrono::NaiveDate;
use rust_decimal::Decimal;
use strum::VariantArray;

use super::{Answers, Question};
use crate::input::{self, DateOrder, DecimalMark, InputError, Marks};
use crate::trade::Field;

const FIELDS: usize = Field::VARIANTS.len();

/// Which of two alternatives cells have proved. Both, if they disagree.
#[derive(Clone, Copy, Debug)]
struct Proof<T>([Option<T>; 2]);

impl<T: Copy + PartialEq> Proof<T> {
    const NONE: Self = Self([None; 2]);

    fn add(&mut self, shown: T) {
        self.0[usize::from(self.0[0].is_some_and(|first| first != shown))] = Some(shown);
    }

    fn is_mixed(self) -> bool {
        self.0[1].is_some()
    }

    fn only(self) -> Option<T> {
        self.0[0].filter(|_| !self.is_mixed())
    }
}

#[derive(Clone, Debug)]
struct Doubtful {
    row: u32,
    text: String,
}

#[derive(Clone, Debug)]
pub(super) struct Conventions {
    marks_shown: [Proof<DecimalMark>; FIELDS],
    orders_shown: Proof<DateOrder>,
    /// For each field, its first ambiguous number with a point, and with a comma.
    doubtful_numbers: [[Option<Doubtful>; 2]; FIELDS],
    doubtful_date: Option<Doubtful>,
    /// For each field, the decimal mark of its ambiguous numbers with a point, and with a comma.
    marks: [[Option<DecimalMark>; 2]; FIELDS],
    pub date_order: Option<DateOrder>,
}

impl Conventions {
    pub fn new() -> Self {
        Self {
            marks_shown: [Proof::NONE; FIELDS],
            orders_shown: Proof::NONE,
            doubtful_numbers: Default::default(),
            doubtful_date: None,
            marks: [[None; 2]; FIELDS],
            date_order: None,
        }
    }

    /// Notes what a number's spelling shows. Returns its value if it is ambiguous and settled.
    pub fn number(&mut self, row: u32, field: Field, text: &str) -> Option<Decimal> {
        match input::marks_in(text) {
            Marks::None => None,
            Marks::Decimal(mark) => {
                self.marks_shown[field as usize].add(mark);
                None
            }
            Marks::Either(written) => {
                let value = |mark| input::parse_number_as(text, mark).ok();
                value(written)?;
                self.doubtful_numbers[field as usize][written as usize]
                    .get_or_insert_with(|| Doubtful { row, text: text.to_owned() });
                value(self.marks[field as usize][written as usize]?)
            }
        }
    }

    /// Notes what a date's spelling shows, and returns it if it can be read yet.
    pub fn date(&mut self, row: u32, text: &str) -> Option<NaiveDate> {
        if let Some(order) = input::date_order_shown_by(text) {
            self.orders_shown.add(order);
        }
        match input::parse_date(text) {
            Err(InputError::AmbiguousDate(text)) => {
                let date =
                    self.date_order.and_then(|order| input::parse_date_as(&text, order).ok());
                self.doubtful_date.get_or_insert(Doubtful { row, text });
                date
            }
            parsed => parsed.ok(),
        }
    }

    /// The decimal mark that ambiguous numbers were read with, if there were any.
    pub fn decimal_mark(&self) -> Option<DecimalMark> {
        self.marks.iter().flatten().find_map(|mark| *mark)
    }

    /// Draws the conclusions. Returns whether the file must be read again with them.
    pub fn conclude(
        &mut self,
        answers: &Answers,
        has_russian_titles: bool,
    ) -> Result<bool, Question> {
        let mut in_file = Proof::NONE;
        self.marks_shown.iter().flat_map(|proof| proof.0).flatten().for_each(|m| in_file.add(m));

        let mut changes_reading = false;
        for (at, in_column) in self.marks_shown.into_iter().enumerate() {
            for written in [DecimalMark::Point, DecimalMark::Comma] {
                let Some(Doubtful { row, text }) =
                    self.doubtful_numbers[at][written as usize].clone()
                else {
                    continue;
                };
                let mark = (in_column.only().or(answers.decimal_mark))
                    .or_else(|| by_file(written, in_file, has_russian_titles, Field::VARIANTS[at]))
                    .ok_or(Question::DecimalMark { row, text })?;
                self.marks[at][written as usize] = Some(mark);
                changes_reading |= (written, mark) != (DecimalMark::Point, DecimalMark::Point);
            }
        }
        if let Some(Doubtful { row, text }) = self.doubtful_date.clone() {
            let order = self.orders_shown.only().or(answers.date_order);
            self.date_order = Some(order.ok_or(Question::DateOrder { row, text })?);
            changes_reading = true;
        }
        Ok(changes_reading)
    }
}

/// The decimal mark of a number written with `written`, by the file's other columns and titles.
fn by_file(
    written: DecimalMark,
    in_file: Proof<DecimalMark>,
    has_russian_titles: bool,
    field: Field,
) -> Option<DecimalMark> {
    use DecimalMark::{Comma, Point};
    match (written, in_file.only()) {
        _ if in_file.is_mixed() => None,
        (Point, Some(Comma)) => None,
        (Point, _) => Some(Point),
        (Comma, Some(Comma)) => Some(Comma),
        // Russian reports mix both marks, so a point elsewhere proves nothing there.
        (Comma, Some(Point)) => (!has_russian_titles).then_some(Point),
        (Comma, None) if has_russian_titles => Some(Comma),
        // Under English titles, 11,716 may yet be a yuan price, but no lot is that fine.
        (Comma, None) => (field == Field::Quantity).then_some(Point),
    }
}
