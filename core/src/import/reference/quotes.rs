//! The exchange's history of futures and of the FX market, and its indicative rates. These may run to millions of rows,
//! so each is taken as it passes, and none is kept as text.

use chrono::NaiveDate;
use rust_decimal::Decimal;

use super::dates::date_in_range;
use crate::futures::{self, Quoted, Quotes};
use crate::import::format::Cell;
use crate::input::{DecimalMark, InputError, fold, parse_number_as};
use crate::money::{Currency, Pair};
use crate::problem::{Fault, Problems};
use crate::reference::Reference;

pub(super) const FUTURES_BOARD: &str = "RFUD";
const ORDER_BOOK: &str = "CETS";
/// The evening clearing, under its present name and its former one.
const EVENING_CLEARINGS: [&str; 2] = ["mc", "vk"];
/// The list of futures has a block of live figures under the history's titles, and these too.
const LIVE_TITLES: [&str; 4] = ["UPDATETIME", "SYSTIME", "BID", "LAST"];

#[derive(Clone, Copy)]
enum Kind {
    History {
        board: Option<usize>,
        swap_rate: Option<usize>,
        name: Option<usize>,
        session: Option<usize>,
    },
    /// The FX market's history.
    Averages {
        board: Option<usize>,
    },
    Rates {
        clearing: usize,
    },
}

#[derive(Clone, Copy)]
struct Columns {
    date: usize,
    subject: usize,
    value: usize,
    kind: Kind,
}

pub(super) struct QuoteReader<'a> {
    reference: &'a Reference,
    pub quotes: Quotes,
    pub problems: Problems,
    /// Whether the file has a block of either kind, however empty.
    pub has_block: bool,
    columns: Option<Columns>,
    /// Most rows have the date of the one above.
    last_date: Option<(String, NaiveDate)>,
}

impl<'a> QuoteReader<'a> {
    pub fn new(reference: &'a Reference) -> Self {
        let (quotes, problems, has_block, columns, last_date) = Default::default();
        Self { reference, quotes, problems, has_block, columns, last_date }
    }

    /// Starts a block with these titles, or with none ends the current one.
    pub fn start(&mut self, titles: &[String]) {
        let find = |wanted: &str| titles.iter().position(|title| fold(title) == fold(wanted));
        let is_live = LIVE_TITLES.iter().any(|title| find(title).is_some());
        let history = find("SETTLEPRICE").filter(|_| !is_live);
        let history = history.map(|value| {
            let [board, swap_rate, name, session] =
                ["BOARDID", "SWAPRATE", "SHORTNAME", "TRADE_SESSION_DATE"].map(find);
            (value, Kind::History { board, swap_rate, name, session })
        });
        let rates = find("rate")
            .zip(find("clearing"))
            .map(|(value, clearing)| (value, Kind::Rates { clearing }));
        let averages = find("WAPRICE")
            .filter(|_| !is_live)
            .map(|value| (value, Kind::Averages { board: find("BOARDID") }));
        let found = find("TRADEDATE").zip(find("SECID")).zip(history.or(rates).or(averages));
        self.columns =
            found.map(|((date, subject), (value, kind))| Columns { date, subject, value, kind });
        self.has_block |= self.columns.is_some();
    }

    pub fn is_in_block(&self) -> bool {
        self.columns.is_some()
    }

    pub fn take(&mut self, row: u32, cells: &[Cell<'_>]) {
        if let Some(Err(fault)) = self.columns.map(|columns| self.read(columns, cells, row)) {
            self.problems.note(Some(row), None, fault);
        }
    }

    fn read(&mut self, columns: Columns, cells: &[Cell<'_>], row: u32) -> Result<(), Fault> {
        let cell =
            |at: Option<usize>| at.and_then(|at| cells.get(at)).copied().unwrap_or(Cell::EMPTY);
        let (date, subject) =
            (self.date(&cell(Some(columns.date)).shown())?, cell(Some(columns.subject)).text());
        let value = number(cell(Some(columns.value)))?;
        if let Some(value) = value {
            futures::refuse_grouped(subject, cell(Some(columns.value)).text(), value)?;
        }
        let mut figures = Vec::new();
        match columns.kind {
            Kind::Rates { clearing } => {
                let pair = subject.parse::<Pair>().ok().filter(|pair| pair.quote == Currency::RUB);
                let is_evening = EVENING_CLEARINGS.contains(&cell(Some(clearing)).text());
                let rate = value.filter(|rate| is_evening && *rate > Decimal::ZERO);
                figures.extend(pair.zip(rate).map(|(pair, rate)| (Quoted::Rate(pair.base), rate)));
            }
            Kind::Averages { board } => {
                let is_order_book = ["", ORDER_BOOK].contains(&cell(board).text());
                // The exchange writes 0 or nothing where there was no deal.
                let price = value.filter(|price| is_order_book && *price > Decimal::ZERO);
                figures.extend(
                    tom_currency(self.reference, subject)
                        .zip(price)
                        .map(|(currency, price)| (Quoted::Spot(currency), price)),
                );
            }
            Kind::History { board, swap_rate, name, session } => {
                let is_ours = ["", FUTURES_BOARD].contains(&cell(board).text())
                    && !subject.is_empty()
                    && subject.bytes().all(|byte| byte.is_ascii_alphanumeric())
                    && (cell(session).is_empty() || date_in_range(&cell(session).shown())? == date);
                // The exchange writes 0 where there is no price.
                let Some(price) = value.filter(|price| is_ours && *price > Decimal::ZERO) else {
                    return Ok(());
                };
                self.quotes.note_clearing(date);
                figures.push((Quoted::Price(subject.to_owned()), price));
                figures.extend(
                    name_in_place_of_secid(cell(name).text())
                        .map(|name| (Quoted::Price(name), price)),
                );
                // A dated contract's SECID has four characters, and its swap rate means nothing.
                if subject.len() > 4 {
                    figures.extend(
                        number(cell(swap_rate))?
                            .map(|rate| (Quoted::SwapRate(subject.to_owned()), rate)),
                    );
                }
            }
        }
        figures
            .into_iter()
            .for_each(|figure| insert(&mut self.quotes, &mut self.problems, row, date, figure));
        Ok(())
    }

    fn date(&mut self, text: &str) -> Result<NaiveDate, Fault> {
        match &self.last_date {
            Some((written, date)) if written == text => Ok(*date),
            _ => Ok(self.last_date.insert((text.to_owned(), date_in_range(text)?)).1),
        }
    }
}

/// Adds a figure of `row`. If an earlier row gave another for the same day, the later stands.
pub(super) fn insert(
    quotes: &mut Quotes,
    problems: &mut Problems,
    row: u32,
    date: NaiveDate,
    (quoted, value): (Quoted, Decimal),
) {
    if let Some(earlier) = quotes.insert(quoted, date, value).filter(|earlier| *earlier != value) {
        problems.note(Some(row), None, Fault::ConflictingQuote(earlier));
    }
}

/// The currency or metal whose TOM instrument against the rouble has this code or SECID.
pub(super) fn tom_currency(reference: &Reference, code: &str) -> Option<Currency> {
    let pair: Pair = reference.catalogue().code_of(code)?.strip_suffix("_TOM")?.parse().ok()?;
    (pair.quote == Currency::RUB).then_some(pair.base)
}

/// A built-in root whose short code is not known goes by its long one.
fn name_in_place_of_secid(name: &str) -> Option<String> {
    futures::lacks_short_code(name.split_once('-')?.0).then(|| name.to_owned())
}

/// The exchange groups no digits, so a comma is a decimal mark. Nothing is not zero.
fn number(cell: Cell<'_>) -> Result<Option<Decimal>, InputError> {
    match cell {
        Cell::Number(number) => Ok(Some(number)),
        _ => number_in(&cell.shown()),
    }
}

pub(super) fn number_in(text: &str) -> Result<Option<Decimal>, InputError> {
    let mark = if text.contains(',') { DecimalMark::Comma } else { DecimalMark::Point };
    (!matches!(text, "" | "null")).then(|| parse_number_as(text, mark)).transpose()
}
