//! Reads the cells of one row into a draft of a trade.

use chrono::NaiveDate;
use rust_decimal::Decimal;

use super::Answers;
use super::cell_units;
use super::instruments::{Instrument, Instruments, Kind, Product, Terms};
use super::layout::Picked;
use super::marks::{self, NUMBERS};
use super::moments::Dates;
use super::table::Table;
use super::totals::Figures;
use crate::import::format::Cell;
use crate::import::profile::Column;
use crate::input::unit::Unit;
use crate::input::{DecimalMark, InputError, parse_number};
use crate::instrument::Stale;
use crate::ledger::Wanted;
use crate::money::{Currency, exact};
use crate::problem::Fault;
use crate::trade::{BadCells, Draft, Field, Hold, QuantityUnit, Side, Trade, Venue};

/// A row in one of our instruments, with what stands above it filled in.
pub(super) struct Row<'a> {
    pub number: u32,
    pub cells: &'a Picked<'a>,
    pub instrument: &'a Instrument,
    pub product: Product,
    pub venue: Result<Option<Venue>, InputError>,
    /// The trade number, the account and the client.
    pub names: [&'a str; 3],
}

pub(super) struct RowReader<'a> {
    pub wanted: Wanted,
    pub answers: &'a Answers,
    pub instruments: Instruments<'a>,
    pub dates: Dates,
    /// The first row of ours in a table that gives it no date.
    pub first_undated: Option<u32>,
    /// The codes whose lots became currency by an old lot size alone.
    pub stale_lots: Vec<(String, Stale)>,
}

impl RowReader<'_> {
    pub fn wants(&self, product: Product) -> bool {
        match product {
            Product::Futures => self.wanted.futures,
            Product::Fx => self.wanted.deals,
        }
    }

    /// Whether an instrument is, or resembles, one whose trades are wanted.
    pub fn is_wanted(&self, instrument: &Instrument) -> bool {
        instrument.product().is_some_and(|product| self.wants(product))
    }

    /// The quantity is still as the file writes it: see [`Self::weigh`].
    #[inline(always)]
    pub fn read<'a>(&mut self, table: &mut Table, row: Row<'a>) -> Draft<'a> {
        let Row {
            number: row,
            cells,
            instrument,
            product,
            venue,
            names: [number, account, client],
        } = row;
        let (is_fx, mut bad) = (product == Product::Fx, BadCells::default());
        let moment =
            self.dates.moment(table.layout.zone, row, cells[Field::Date], cells[Field::Time]);
        let date =
            bad.of(Field::Date, moment.date.unwrap_or_else(|| self.missing_date(table, row)));
        // Nothing about a deal depends on its time.
        let time =
            bad.of(Field::Time, moment.time.filter(|time| !is_fx || time.is_ok()).transpose());
        let venue = bad.of(Field::Board, venue);
        let named_side = match cells.side {
            None if !table.layout.is_signed() => {
                Some(bad.or(Field::Side, Side::parse(&cells[Field::Side].shown()), Side::Buy))
            }
            side => side,
        };

        let mut figure =
            |at: usize| table.marks.number(&table.plan.marks, row, at, cells[NUMBERS[at]]);
        let (quantity, price) =
            (bad.of(Field::Quantity, figure(0)), bad.of(Field::Price, figure(1)));
        let is_given = |field: Field| !cells[field].is_empty();
        let base_rate =
            (is_fx && is_given(Field::BaseRate)).then(|| bad.of(Field::BaseRate, figure(2)));
        let usd_rate =
            (is_fx && is_given(Field::UsdRate)).then(|| bad.of(Field::UsdRate, figure(3)));
        // Only a check depends on it, and reports put a zero or a dash where they have none.
        let amount = is_given(Field::Amount)
            .then(|| figure(4).ok())
            .flatten()
            .filter(|amount| !amount.is_zero());
        let margin = (!is_fx && is_given(Field::Margin)).then(|| figure(5).ok());
        let value_date = is_fx
            .then(|| bad.of(Field::ValueDate, self.dates.value_date(row, cells[Field::ValueDate])));

        let trading_day = match cells[Field::TradingDay] {
            _ if !instrument.is_of_moscow => None,
            _ if table.layout.has_trading_days && !bad.has(Field::Date) => Some(date),
            cell if cell.is_empty() => None,
            cell => bad.of(Field::TradingDay, self.dates.value_date(row, cell)),
        };

        let side = named_side.unwrap_or_else(|| {
            table.has_signs |=
                quantity.is_sign_negative() || cells[Field::Quantity].text().starts_with('+');
            if quantity.is_sign_negative() { Side::Sell } else { Side::Buy }
        });
        let values = Trade {
            date,
            time,
            number,
            account,
            client,
            contract: &instrument.code,
            venue,
            side,
            quantity,
            price,
            base_rate,
            usd_rate,
            value_date: value_date.flatten(),
            amount: amount.map(|amount| amount.abs()),
            trading_day,
            commission: None,
            margin: margin.flatten().filter(|margin| !margin.is_zero()),
        };
        Draft { values, bad }
    }

    /// The sum of a row's fees, unless it states none.
    #[inline]
    pub fn fees(table: &mut Table, row: u32, cells: &[Cell<'_>]) -> Result<Option<Decimal>, Fault> {
        let (mut sum, mut is_foreign) = (None, false);
        for cell in table.layout.cells(Column::Field(Field::Commission), cells) {
            if !(cell.is_empty() || matches!(cell.text(), "-" | "–" | "—")) {
                let unread = || Fault::UnreadFee(cell.shown().into_owned());
                let fee =
                    table.marks.number(&table.plan.marks, row, 6, cell).map_err(|_| unread())?;
                sum = Some(exact::add(sum.unwrap_or_default(), fee.abs()).map_err(|_| unread())?);
                if table.marks.has_unit && !fee.is_zero() {
                    match cell_units::unit_in(cell) {
                        Some(Unit::Money(currency)) => is_foreign |= currency != Currency::RUB,
                        Some(_) => return Err(unread()),
                        None => {}
                    }
                }
            }
        }
        match sum {
            Some(sum) if !sum.is_zero() && (is_foreign || table.layout.has_foreign_fee(cells)) => {
                Err(Fault::ForeignCommission)
            }
            sum => Ok(sum),
        }
    }

    fn missing_date(&mut self, table: &Table, row: u32) -> Result<NaiveDate, InputError> {
        if table.layout.has(Field::Date) {
            return Err(InputError::Missing);
        }
        self.first_undated.get_or_insert(row);
        self.answers.trade_date.ok_or(InputError::Missing)
    }

    /// Learns from the row's amount, and turns lots into currency. Returns a hold if it cannot.
    #[inline(never)]
    pub fn weigh(
        &mut self,
        table: &mut Table,
        (cells, instrument, product): (&Picked<'_>, &Instrument, Product),
        Draft { values, bad }: &mut Draft<'_>,
        figures: &mut Figures,
    ) -> Option<Hold> {
        let terms = if bad.has(Field::Date) || bad.has(Field::Board) {
            Terms::UNKNOWN
        } else {
            self.instruments.terms(instrument, values.venue, values.date)
        };
        let rate_field = if values.base_rate.is_some() { Field::BaseRate } else { Field::Price };
        table.marks.has_doubtful_rate |= terms.is_currency && marks::is_doubtful(cells[rate_field]);
        if let Some(mark) = mark_proved(
            &terms,
            [Field::Quantity, rate_field, Field::Amount].map(|field| cells[field]),
        ) {
            table.marks.by_amount.add(mark);
        }
        if product != Product::Fx || bad.has(Field::Quantity) {
            return None;
        }

        let Trade { quantity, amount, .. } = *values;
        let rate = Some(values.base_rate.unwrap_or(values.price)).filter(|_| !bad.has(rate_field));
        let proved =
            rate.zip(amount).and_then(|(rate, amount)| terms.unit_proved(quantity, rate, amount));
        let written =
            table.marks.has_unit.then(|| cell_units::of_quantity(cells[Field::Quantity])).flatten();
        match proved {
            _ if written.is_some() => {}
            Some(unit) if terms.lot.is_some_and(|lot| lot != Decimal::ONE) => {
                table.units.note_proved(unit)
            }
            None if matches!(instrument.kind, Kind::Listed(_) | Kind::Pair(_)) => {
                table.units.note_unproved(quantity, &terms)
            }
            _ => {}
        }
        let unit = written
            .or(self.answers.quantity_unit)
            .or(proved.filter(|_| !table.plan.is_unit_fixed))
            .unwrap_or(table.plan.unit);
        if let (QuantityUnit::Lots, None, Some(lot)) = (unit, proved, terms.stale_lot)
            && !self
                .stale_lots
                .iter()
                .any(|(code, known)| (code, known) == (&instrument.code, &lot))
        {
            self.stale_lots.push((instrument.code.clone(), lot));
        }
        let worth = |unit| amount.or_else(|| terms.worth(quantity, unit, rate?));
        *figures = [Some(quantity), worth(unit), worth(unit.other())];
        match terms.in_currency(quantity, unit) {
            Some(in_currency) => values.quantity = in_currency,
            None => return Some(Hold::InLots),
        }
        None
    }
}

/// The one decimal mark under which a quantity at a rate comes to its amount.
fn mark_proved(terms: &Terms, cells: [Cell<'_>; 3]) -> Option<DecimalMark> {
    if cells[2].is_empty() || !cells.into_iter().any(marks::is_doubtful) {
        return None;
    }
    let fits = |mark| {
        let [quantity, rate, amount] = cells.map(|cell| marks::number_as(cell, mark).ok());
        let rate = rate.filter(|rate| !terms.is_currency || *rate < Decimal::ONE_THOUSAND)?;
        terms.units_that_fit(quantity?, rate, amount?).next().map(|_| mark)
    };
    fits(DecimalMark::Point).xor(fits(DecimalMark::Comma))
}

/// `1.92503E+18`: what a spreadsheet leaves of a 19-digit trade number.
pub(super) fn is_rounded(number: &str) -> bool {
    matches!(number.as_bytes(), [_, b'.' | b',' | b'E' | b'e', ..])
        && number.contains(['e', 'E'])
        && parse_number(number).is_ok()
}
