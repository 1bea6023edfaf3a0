//! Prices as people keep them in a spreadsheet: a row for each date and code, or a column for each code.

use chrono::{Datelike, NaiveDate};
use rust_decimal::Decimal;

use super::quotes::{insert, tom_currency};
use crate::futures::{Family, Quoted, Quotes, refuse_grouped};
use crate::import::error::ImportError;
use crate::import::format::{Cell, Format, Line, Sheet, Source, Visitor};
use crate::import::profile::{Column, Marker, Profile};
use crate::import::trades::moments::Dates;
use crate::input::{DecimalMark, InputError, Marks, fold, marks_in, parse_number, parse_number_as};
use crate::money::{Currency, Pair};
use crate::problem::{Fault, Problems};
use crate::reference::Reference;
use crate::trade::Field;

const LINES_BEFORE_TITLES: u32 = 12;
/// The exchange's own replies have a date, a code and prices too, and a reader of their own.
const EXCHANGE_TITLES: [&str; 5] = ["BOARDID", "SETTLEPRICE", "WAPRICE", "clearing", "kind"];

enum Prices {
    /// The columns of the code and of the price.
    ByRow(usize, usize),
    /// Each column of prices, with its code.
    ByColumn(Vec<(usize, String)>),
}

/// A price as it is written. Its decimal mark may depend on the rest of the file.
struct Written {
    row: u32,
    date: Result<NaiveDate, InputError>,
    code: String,
    price: Result<Decimal, String>,
}

struct Reader<'a> {
    reference: &'a Reference,
    /// The column of dates, and those of prices.
    columns: Option<(usize, Prices)>,
    has_titles: bool,
    /// A semicolon or Russian titles show a spreadsheet whose decimal mark is a comma.
    is_russian: bool,
    dates: Dates,
    written: Vec<Written>,
}

/// What a code in a file of prices names: a future of either exchange, a currency, a pair or a TOM instrument.
fn subject_of(reference: &Reference, code: &str, date: Option<NaiveDate>) -> Result<Quoted, Fault> {
    let of_pair =
        || Pair::known(code).filter(|pair| pair.quote == Currency::RUB).map(|pair| pair.base);
    let of_name = || {
        code.parse::<Currency>()
            .ok()
            .filter(|currency| currency.description().is_some() && *currency != Currency::RUB)
    };
    if let Some(currency) = tom_currency(reference, code).or_else(of_pair).or_else(of_name) {
        return Ok(Quoted::Spot(currency));
    }
    let moscow = reference.moscow_futures();
    let code = moscow.decode(code, date).map_err(|_| Fault::NotPriced(code.to_owned()))?;
    Ok(match moscow.series(&code) {
        Some(series) if code.family != Family::Spb => series.price(),
        _ => Quoted::Price(code.text),
    })
}

impl Reader<'_> {
    fn columns_of(&self, cells: &[Cell<'_>]) -> Option<(usize, Prices)> {
        let profile = Profile::common();
        let find = |field| {
            cells.iter().position(|cell| {
                profile.title(cell.text()).is_some_and(|title| title.column == Column::Field(field))
            })
        };
        let is_exchanges = cells
            .iter()
            .any(|cell| EXCHANGE_TITLES.iter().any(|title| fold(title) == fold(cell.text())));
        let date = find(Field::Date)
            .filter(|_| !is_exchanges && find(Field::Side).or(find(Field::Quantity)).is_none())?;
        let price = find(Field::Price).or_else(|| {
            cells.iter().position(|cell| profile.marks(Marker::SettlementPriceTitle, cell.text()))
        });
        if let Some((code, price)) = find(Field::Contract).zip(price) {
            return Some((date, Prices::ByRow(code, price)));
        }
        let others = cells.iter().enumerate().filter(|(at, cell)| *at != date && !cell.is_empty());
        let codes: Vec<_> = others.map(|(at, cell)| (at, cell.text().to_owned())).collect();
        let known =
            codes.iter().filter(|(_, code)| subject_of(self.reference, code, None).is_ok()).count();
        (known > 0 && known * 2 >= codes.len()).then_some((date, Prices::ByColumn(codes)))
    }
}

impl Visitor for Reader<'_> {
    fn sheet(&mut self, sheet: Sheet) {
        self.columns = None;
        self.is_russian |= sheet.separator == Some(';');
    }

    /// The error only stops the reading of a file that has no such table.
    fn line(&mut self, Line { number: row, cells, .. }: Line<'_>) -> Result<(), ImportError> {
        let has_figure =
            cells.iter().any(|cell| cell.shown().starts_with(|first: char| first.is_ascii_digit()));
        if let Some(columns) = (!has_figure).then(|| self.columns_of(cells)).flatten() {
            self.is_russian |= cells.iter().any(|cell| !cell.text().is_ascii());
            (self.columns, self.has_titles) = (Some(columns), true);
            return Ok(());
        }
        let Some((date, prices)) = self.columns.as_ref().filter(|_| has_figure) else {
            return if self.has_titles || row <= LINES_BEFORE_TITLES {
                Ok(())
            } else {
                Err(ImportError::NoTable)
            };
        };
        let cell = |at: usize| cells.get(at).copied().unwrap_or(Cell::EMPTY);
        let date = self
            .dates
            .value_date(row, cell(*date))
            .and_then(|date| date.ok_or(InputError::Missing));
        let mut add = |code: &str, price: Cell<'_>| {
            let price = if let Cell::Number(number) = price {
                Ok(number)
            } else {
                Err(price.shown().into_owned())
            };
            self.written.push(Written { row, date: date.clone(), code: code.to_owned(), price });
        };
        match prices {
            Prices::ByRow(code, price) => add(&cell(*code).shown(), cell(*price)),
            Prices::ByColumn(codes) => codes.iter().for_each(|(at, code)| add(code, cell(*at))),
        }
        Ok(())
    }
}

/// Nothing if the file has no such table.
pub(super) fn read(
    reference: &Reference,
    source: &Source<'_>,
) -> Result<Option<(Quotes, Problems)>, ImportError> {
    if matches!(source.format, Format::Json { .. } | Format::Xml { .. }) {
        return Ok(None);
    }
    let pass = |order| {
        let mut reader = Reader {
            reference,
            columns: None,
            has_titles: false,
            is_russian: false,
            dates: Dates::new(order),
            written: Vec::new(),
        };
        match source.read(&mut reader) {
            Err(error) if reader.has_titles => Err(error),
            _ => Ok(reader),
        }
    };
    let mut reader = pass(None)?;
    if !reader.has_titles {
        return Ok(None);
    }
    // Dates such as 04/06/2026 stay errors unless the file's other dates show their order.
    if let Ok(order @ Some(_)) = reader.dates.conclude(None) {
        reader = pass(order)?;
    }

    let shown = |mark| {
        reader.written.iter().any(|written| {
            written.price.as_ref().is_err_and(|text| marks_in(text) == Marks::Decimal(mark))
        })
    };
    let mark = match [DecimalMark::Point, DecimalMark::Comma].map(shown) {
        [true, false] => Some(DecimalMark::Point),
        [false, true] => Some(DecimalMark::Comma),
        _ => None,
    };
    let (mut quotes, mut problems, mut subjects) =
        (Quotes::default(), Problems::default(), foldhash::HashMap::default());
    for Written { row, date, code, price } in &reader.written {
        let mut figure = || {
            let (text, value) = match price.as_ref().map_err(String::as_str) {
                Ok(number) => ("", *number),
                Err("" | "-" | "–" | "—") => return Ok(None),
                Err(text) => match (marks_in(text), mark) {
                    (_, Some(mark)) => (text, parse_number_as(text, mark)?),
                    (Marks::Either(written), _)
                        if reader.is_russian || written == DecimalMark::Point =>
                    {
                        (text, parse_number_as(text, written)?)
                    }
                    _ => (text, parse_number(text)?),
                },
            };
            let date = date.clone()?;
            let subject = subjects
                .entry((code, date.year()))
                .or_insert_with(|| subject_of(reference, code, Some(date)))
                .clone()?;
            if let Quoted::Price(secid) = &subject {
                refuse_grouped(secid, text, value)?;
            }
            // A zero stands for a day with no price.
            Ok::<_, Fault>(
                (!value.is_zero())
                    .then(|| subject.check(value))
                    .transpose()?
                    .map(|value| (date, (subject, value))),
            )
        };
        match figure() {
            Ok(Some((date, figure))) => insert(&mut quotes, &mut problems, *row, date, figure),
            Ok(None) => {}
            Err(fault) => problems.note(Some(*row), None, fault),
        }
    }
    if quotes.is_empty() && problems.list().is_empty() {
        return Err(ImportError::EmptyFile);
    }
    Ok(Some((quotes, problems)))
}
