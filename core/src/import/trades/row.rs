//! Turns the cells of one trade into a record that reads the same under any convention.

use chrono::NaiveDate;

use super::contracts::{Belongs, Contracts};
use super::conventions::Conventions;
use super::layout::Layout;
use super::moments::{Direction, Moment};
use super::{Answers, QuantityUnit, Question};
use crate::input::{DecimalMark, parse_number, parse_number_as};
use crate::money::exact;
use crate::problem::{Fault, Problems};
use crate::trade::{Field, Market, Record, Sink};

const NUMBERS: [Field; 4] = [Field::Quantity, Field::Price, Field::BaseRate, Field::UsdRate];

/// The row's place in the file and what is known of its cells.
pub(super) struct Row<'a> {
    pub number: u32,
    pub layout: &'a Layout,
    pub is_number: &'a [bool],
}

pub(super) enum Outcome {
    Taken,
    OtherMarket(String),
}

pub(super) struct Rows<'a> {
    market: Market,
    answers: &'a Answers,
    pub contracts: Contracts<'a>,
    pub conventions: Conventions,
    pub direction: Direction,
    moment: Moment,
    pub assumed_date: Option<NaiveDate>,
    pub quantity_unit: Option<QuantityUnit>,
    /// Whether a quantity has carried a sign, in a table without a side column.
    pub has_signs: bool,
}

impl<'a> Rows<'a> {
    pub fn new(
        market: Market,
        answers: &'a Answers,
        contracts: Contracts<'a>,
        conventions: Conventions,
    ) -> Self {
        Self {
            market,
            answers,
            contracts,
            conventions,
            direction: Direction::default(),
            moment: Moment::default(),
            assumed_date: None,
            quantity_unit: None,
            has_signs: false,
        }
    }

    pub fn take(
        &mut self,
        row: &Row<'_>,
        cells: &Record<'_>,
        sink: &mut dyn Sink,
        problems: &mut Problems,
    ) -> Result<Outcome, Question> {
        let mut record = *cells;
        let contract = self.contracts.get(cells[Field::Contract], cells[Field::Board]);
        let mut numbers = [const { None }; NUMBERS.len()];
        for (number, field) in numbers.iter_mut().zip(NUMBERS) {
            *number = self.settled_number(row, field, cells[field]);
        }
        let moment_cells = [cells[Field::Date], cells[Field::Time]];
        let time = self.moment.read(&mut self.conventions, row.number, moment_cells);
        // Rows of other markets are set aside only now: their spellings are evidence too.
        if contract.belongs == Belongs::Elsewhere {
            return Ok(Outcome::OtherMarket(contract.code.clone()));
        }
        if self.moment.date_text.is_empty() && !row.layout.has(Field::Date) {
            let date = self.answers.trade_date.ok_or(Question::TradeDate { row: row.number })?;
            self.assumed_date = Some(date);
            self.moment.assume(date);
        }

        if row.layout.is_signed() {
            let quantity = parse_number_as(cells[Field::Quantity], DecimalMark::Point);
            let is_sale = quantity.is_ok_and(|quantity| quantity.is_sign_negative());
            self.has_signs |= is_sale || cells[Field::Quantity].starts_with('+');
            record[Field::Side] = if is_sale { "sell" } else { "buy" };
        }
        if self.market == Market::Fx && self.unit(row.layout) == QuantityUnit::Lots {
            let lots = numbers[0].as_deref().unwrap_or(cells[Field::Quantity]);
            let lot = self.moment.date.and_then(|date| self.contracts.lot(&contract, date));
            let amount = lot.and_then(|lot| exact::mul(parse_number(lots).ok()?, lot).ok());
            // Lots that cannot be converted must not pass for an amount of currency.
            numbers[0] =
                Some(amount.map_or_else(|| format!("{lots} lots"), |amount| amount.to_string()));
        }
        for (field, number) in NUMBERS.into_iter().zip(&numbers) {
            record[field] = number.as_deref().unwrap_or(cells[field]);
        }
        let value_date =
            (self.market == Market::Fx && !cells[Field::ValueDate].is_empty()).then(|| {
                let mut moment = Moment::default();
                moment.read(&mut self.conventions, row.number, [cells[Field::ValueDate], ""]);
                moment.date_text
            });
        if is_rounded(cells[Field::Number]) {
            let fault = Fault::RoundedNumber(cells[Field::Number].to_owned());
            problems.in_row(row.number, (Field::Number, fault));
            record[Field::Number] = "";
        }

        record[Field::ValueDate] = value_date.as_deref().unwrap_or_default();
        (record[Field::Date], record[Field::Time]) =
            (&self.moment.date_text, self.moment.time_text(time));
        (record[Field::Contract], record[Field::Board]) = (&contract.code, &contract.board);
        self.direction.see(
            self.moment.date,
            record[Field::Time],
            !record[Field::Number].is_empty(),
        );
        sink.push(row.number, &record);
        Ok(Outcome::Taken)
    }

    fn settled_number(&mut self, row: &Row<'_>, field: Field, text: &str) -> Option<String> {
        let is_typed = |at: usize| row.is_number.get(at) == Some(&true);
        if text.is_empty() || row.layout.column_of(field).is_some_and(is_typed) {
            return None;
        }
        self.conventions.number(row.number, field, text).map(|number| number.to_string())
    }

    fn unit(&mut self, layout: &Layout) -> QuantityUnit {
        let by_title = if layout.is_in_lots { QuantityUnit::Lots } else { QuantityUnit::Currency };
        *self.quantity_unit.insert(self.answers.quantity_unit.unwrap_or(by_title))
    }
}

/// `1.92503E+18`: what a spreadsheet leaves of a 19-digit trade number.
fn is_rounded(number: &str) -> bool {
    matches!(number.as_bytes(), [_, b'.' | b',' | b'E' | b'e', ..])
        && number.contains(['e', 'E'])
        && parse_number(number).is_ok()
}
