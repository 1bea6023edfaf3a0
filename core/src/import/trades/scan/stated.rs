//! Looks in a report's other tables for settlement prices, and for the margin that was charged.

use chrono::{NaiveDate, NaiveTime};
use rust_decimal::Decimal;

use super::{Place, Scan};
use crate::book::live::{Posting, Scope};
use crate::import::format::Cell;
use crate::import::profile::{Column, Marker, Profile};
use crate::import::trades::instruments::Kind;
use crate::import::trades::instruments::Product;
use crate::import::trades::shape::{self, filled, quoted};
use crate::import::trades::stated::Holding;
use crate::input::{parse_date, parse_number, split_date_and_time};
use crate::money::exact;
use crate::problem::Fault;
use crate::trade::Field;

/// A row under its titles.
struct Titled<'a> {
    profile: &'static Profile,
    titles: &'a [String],
    cells: &'a [Cell<'a>],
}

impl<'a> Titled<'a> {
    fn cell(&self, is_it: impl Fn(&str) -> bool) -> Option<Cell<'a>> {
        self.titles
            .iter()
            .zip(self.cells)
            .find(|(title, cell)| !cell.is_empty() && is_it(title))
            .map(|(_, cell)| *cell)
    }

    fn of_field(&self, field: Field) -> Option<Cell<'a>> {
        self.cell(|title| {
            self.profile.title(title).is_some_and(|title| title.column == Column::Field(field))
        })
    }

    fn marked(&self, marker: Marker) -> Option<Cell<'a>> {
        self.cell(|title| self.profile.marks(marker, title))
    }

    /// Reports write a zero where they have no figure. Under English titles `85,240` is left unread.
    fn number(&self, cell: Option<Cell<'_>>) -> Option<Decimal> {
        let is_russian = self.titles.iter().any(|title| !title.is_ascii());
        let number = if is_russian {
            shape::number_as_written(cell?)
        } else {
            parse_number(&cell?.shown()).ok()
        };
        number.filter(|number| !number.is_zero())
    }

    /// A movement of cash: what is credited, less what is debited.
    fn cash(&self, is_debit: bool) -> Option<Decimal> {
        let [credit, debit] = [Marker::CreditTitle, Marker::DebitTitle]
            .map(|marker| self.number(self.marked(marker)));
        if credit.or(debit).is_some() {
            return exact::sub(credit.unwrap_or_default(), debit.unwrap_or_default().abs()).ok();
        }
        let amount = self.number(self.of_field(Field::Margin).or(self.of_field(Field::Amount)))?;
        Some(if is_debit { exact::negated(amount.abs()) } else { amount })
    }
}

fn date_in(cell: Cell<'_>) -> Option<NaiveDate> {
    match cell {
        Cell::Moment(date, _) => date,
        _ => parse_date(split_date_and_time(cell.text()).0).ok(),
    }
}

impl Scan<'_> {
    /// Only for a caller that takes Moscow Exchange's futures, so that others read as they always did.
    fn wants_stated(&self) -> bool {
        self.reader.wants(Product::Futures) && self.reader.instruments.exchanges.moscow
    }

    pub(super) fn note_trading_day(&mut self, (date, time): (NaiveDate, Option<NaiveTime>)) {
        if !self.wants_stated() {
            return;
        }
        let reference = self.reader.instruments.reference;
        if let Ok(day) = reference.moscow_futures().trading_day(reference.calendars(), date, time) {
            let [first, last] = self.report.traded.unwrap_or([day; 2]);
            self.report.traded = Some([first.min(day), last.max(day)]);
        }
    }

    /// Looks at a line that is no trade.
    pub(super) fn note_stated(&mut self, row: u32, cells: &[Cell<'_>]) {
        if !self.wants_stated() || self.starts_with_label(cells) {
            return;
        }
        if self.tables.is_empty() {
            self.report.note_period(&shape::texts(cells).join(" "));
        }
        if !filled(cells).any(shape::is_number) {
            return;
        }
        let (profile, instruments) = (self.profile(), &mut self.reader.instruments);
        let named = cells.iter().find_map(|cell| instruments.among_words(cell.text()));
        if named.as_ref().is_some_and(|named| named.kind != Kind::Listed(Product::Futures)) {
            return;
        }
        let (titles, is_among_trades) = match &self.context.place {
            Place::Trades(table) => (&self.tables[*table].preview.titles, true),
            Place::Outside { header, .. } => (header, false),
        };
        if self.context.place.is_in_own_results() {
            return;
        }
        let (line, headings) = (Titled { profile, titles, cells }, &self.context.headings);
        let owners = || {
            let owner = |(field, above): (Field, &String)| {
                line.of_field(field).map_or_else(|| above.clone(), |cell| cell.shown().into_owned())
            };
            let owners =
                [(Field::Account, &headings.account), (Field::Client, &headings.client)].map(owner);
            owners.into_iter().filter(|name| !name.is_empty()).collect()
        };
        let says = |marker| cells.iter().any(|cell| profile.marks(marker, cell.text()));
        if says(Marker::MarginPosting) || says(Marker::MarginDebit) {
            let date = line
                .of_field(Field::Date)
                .and_then(date_in)
                .or_else(|| filled(cells).find_map(date_in));
            if let Some((date, amount)) = date.zip(line.cash(says(Marker::MarginDebit))) {
                let contract = named.map(|named| named.code.clone()).unwrap_or_default();
                self.reading.stated.postings.push(Posting {
                    scope: Scope { owners: owners(), contract, ..Scope::of_day(date) },
                    amount,
                });
            }
        } else if let Some(named) = named.filter(|_| !is_among_trades) {
            if named.is_of_moscow && line.number(line.marked(Marker::CarriedInTitle)).is_some() {
                self.reading.problems.note(Some(row), None, Fault::CarriedPosition(quoted(cells)));
            }
            let price = line
                .number(line.marked(Marker::SettlementPriceTitle))
                .filter(|price| named.is_of_moscow && price.is_sign_positive());
            let (margin, date) = (
                line.number(line.of_field(Field::Margin)),
                line.of_field(Field::Date).and_then(date_in),
            );
            if price.or(margin).is_some() {
                self.report.holdings.push(Holding {
                    row,
                    owners: owners(),
                    code: named.code.clone(),
                    date,
                    price,
                    margin,
                });
            }
        }
    }

    /// The end of one report, of which an archive may hold several.
    pub(in crate::import::trades) fn finish_report(&mut self) {
        let (reading, reference) = (&mut self.reading, self.reader.instruments.reference);
        std::mem::take(&mut self.report).finish(
            reference,
            &mut reading.stated,
            &mut reading.problems,
        );
        // A figure for all contracts together includes those that were set aside.
        if !self.moscow_futures.is_empty() {
            reading.stated.postings.retain(|posting| !posting.scope.contract.is_empty());
        }
    }
}
