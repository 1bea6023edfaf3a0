//! The exchange's history of futures, of the FX market and of the index of dividends, and its indicative rates. These may run to millions of rows,
//! so each is taken as it passes, and none is kept as text.

use chrono::NaiveDate;
use foldhash::HashMap;
use rust_decimal::Decimal;

use super::dates::date_in_range;
use crate::futures::{self, Quoted, Quotes};
use crate::import::format::Cell;
use crate::input::{DecimalMark, InputError, fold, parse_number_as};
use crate::money::{Currency, Pair};
use crate::position::moex::INDEX_PERPETUAL;
use crate::problem::{Fault, Problems};
use crate::reference::Reference;

pub(super) const FUTURES_BOARD: &str = "RFUD";
const ORDER_BOOK: &str = "CETS";
const DIVIDEND_INDEX: &str = "IMOEXDIV";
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
    Index,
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
    pub has_rows: bool,
    columns: Option<Columns>,
    /// Most rows have the date of the one above.
    last_date: Option<(String, NaiveDate)>,
    /// Each SECID with its long code, and the code that it was found to go by.
    codes: HashMap<String, (String, String)>,
}

impl<'a> QuoteReader<'a> {
    pub fn new(reference: &'a Reference) -> Self {
        let (quotes, problems, has_block, has_rows, columns, last_date, codes) = Default::default();
        Self { reference, quotes, problems, has_block, has_rows, columns, last_date, codes }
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
        let index = find("CLOSE").filter(|_| !is_live).map(|value| (value, Kind::Index));
        let found =
            find("TRADEDATE").zip(find("SECID")).zip(history.or(rates).or(averages).or(index));
        self.columns =
            found.map(|((date, subject), (value, kind))| Columns { date, subject, value, kind });
        self.has_block |= self.columns.is_some();
    }

    pub fn is_in_block(&self) -> bool {
        self.columns.is_some()
    }

    pub fn take(&mut self, row: u32, cells: &[Cell<'_>]) {
        self.has_rows = true;
        if let Some(Err(fault)) = self.columns.map(|columns| self.read(columns, cells, row)) {
            self.problems.note(Some(row), None, fault);
        }
    }

    fn read(&mut self, columns: Columns, cells: &[Cell<'_>], row: u32) -> Result<(), Fault> {
        let cell =
            |at: Option<usize>| at.and_then(|at| cells.get(at)).copied().unwrap_or(Cell::EMPTY);
        let (date, subject) = (
            self.date(&cell(Some(columns.date)).shown())?,
            without_year(cell(Some(columns.subject)).text()),
        );
        let value = number(cell(Some(columns.value)))?;
        if let Some(value) = value {
            futures::refuse_grouped(subject, cell(Some(columns.value)).text(), value)?;
        }
        let mut figures = Vec::new();
        match columns.kind {
            Kind::Rates { clearing } => {
                let pair = subject.parse::<Pair>().ok().filter(|pair| pair.quote == Currency::RUB);
                let is_evening = EVENING_CLEARINGS
                    .iter()
                    .any(|name| name.eq_ignore_ascii_case(cell(Some(clearing)).text()));
                let rate = value.filter(|rate| is_evening && *rate > Decimal::ZERO);
                figures.extend(pair.zip(rate).map(|(pair, rate)| (Quoted::Rate(pair.base), rate)));
            }
            Kind::Averages { board } => {
                // The exchange writes 0 or nothing where there was no deal.
                let price = value
                    .filter(|price| is_order_book(cell(board).text()) && *price > Decimal::ZERO);
                figures.extend(
                    tom_currency(self.reference, subject)
                        .zip(price)
                        .map(|(currency, price)| (Quoted::Spot(currency), price)),
                );
            }
            Kind::Index => {
                let points =
                    value.filter(|points| subject == DIVIDEND_INDEX && *points >= Decimal::ZERO);
                figures.extend(
                    points.map(|points| (Quoted::Dividend(INDEX_PERPETUAL.to_owned()), points)),
                );
            }
            Kind::History { board, swap_rate, name, session } => {
                let is_ours = is_of_board(cell(board).text(), FUTURES_BOARD)
                    && !subject.is_empty()
                    && subject.bytes().all(|byte| byte.is_ascii_alphanumeric())
                    && (cell(session).is_empty() || date_in_range(&cell(session).shown())? == date);
                // The exchange writes 0 where there is no price.
                let Some(price) = value.filter(|price| is_ours && *price > Decimal::ZERO) else {
                    return Ok(());
                };
                self.quotes.note_clearing(date);
                let subject = self.code_of(subject, cell(name).text());
                figures.push((Quoted::Price(subject.clone()), price));
                // A dated contract's code ends in its year, and its swap rate means nothing.
                if !subject.ends_with(|last: char| last.is_ascii_digit()) {
                    figures.extend(
                        number(cell(swap_rate))?.map(|rate| (Quoted::SwapRate(subject), rate)),
                    );
                }
            }
        }
        figures
            .into_iter()
            .for_each(|figure| insert(&mut self.quotes, &mut self.problems, row, date, figure));
        Ok(())
    }

    /// The code that a series' prices go by. It is the long one if its root has no short one of its own.
    fn code_of(&mut self, secid: &str, long_code: &str) -> String {
        let find = || {
            let moscow = self.reference.moscow_futures();
            let decoded =
                |code| moscow.decode(code, None).ok().filter(|code| moscow.root(code).is_some());
            let series = decoded(long_code).and_then(|code| moscow.series(&code));
            let known = || decoded(secid).filter(|_| long_code.is_empty()).map(|code| code.text);
            series.map(|series| series.code).or_else(known).unwrap_or_else(|| secid.to_owned())
        };
        match self.codes.get(secid).filter(|(known, _)| known == long_code) {
            Some((_, code)) => code.clone(),
            None => {
                let code = find();
                self.codes.insert(secid.to_owned(), (long_code.to_owned(), code.clone()));
                code
            }
        }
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

/// A row that names no board is taken to be of the one that is wanted.
fn is_of_board(board: &str, wanted: &str) -> bool {
    board.is_empty() || board.eq_ignore_ascii_case(wanted)
}

pub(super) fn is_order_book(board: &str) -> bool {
    is_of_board(board, ORDER_BOOK)
}

/// The SECID that a series had before it was renamed, as `SiZ5_2015`. Its dates tell it from the later one.
pub(super) fn without_year(secid: &str) -> &str {
    let is_year = |year: &str| year.len() == 4 && year.bytes().all(|byte| byte.is_ascii_digit());
    secid
        .split_once('_')
        .filter(|(code, year)| code.len() == 4 && is_year(year))
        .map_or(secid, |(code, _)| code)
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
