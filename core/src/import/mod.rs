//! Reads the files that users bring: trades from terminals and brokers, and reference data.
//!
//! A file passes through four layers: its container, its format, its broker's profile, and the
//! proof against its own figures.

mod container;
mod format;
mod limits;
pub(crate) mod memory;
mod profile;
pub(crate) mod reference;
pub(crate) mod trades;

pub use format::Format;
pub use limits::Limit;
pub use profile::Column;
pub use reference::{LoadOptions, Loaded, WrongFile, reference_file, reference_file_with};
use trades::read_trades;
pub use trades::{Answers, Mapping, Preview, Question, Reading, SkipReason, Skipped, has_header};

pub use crate::trade::QuantityUnit;

use crate::futures::Exchanges;
use crate::ladder::{self, Ladder, Netting};
use crate::margin::both::books::Books;
use crate::margin::{self, Book, Statement, Statements};
use crate::reference::Reference;
use crate::trade::{Market, SwapSide};

/// Why a file was not read.
#[derive(Clone, Debug, PartialEq, Eq, strum::IntoStaticStr)]
#[strum(serialize_all = "camelCase")]
#[non_exhaustive]
pub enum ImportError {
    EmptyFile,
    TooLarge(Limit),
    /// Neither text nor a workbook of a kind that is read.
    UnsupportedFile,
    /// What the library that opened it found.
    DamagedFile(String),
    UnclosedQuote {
        row: u32,
    },
    NoTable,
    /// The file has two readings, and the user must choose.
    Unclear {
        question: Question,
        /// The same for all files laid out like this one.
        layout: String,
    },
    NotReferenceData,
    MissingColumn(&'static str),
    /// A parameter list does not say which day it is from.
    ListDateNeeded,
    NewerVersion(u32),
    /// It is no reference data either, and what it is can be told.
    #[strum(serialize = "notReferenceData")]
    WrongFile(WrongFile),
}

/// The variation margin of the trades in SPB Exchange's futures in `file`.
///
/// # Errors
/// The file cannot be read, or is ambiguous in a way that `answers` does not settle. A bad row
/// is no error: it is among the statement's problems, and its position is marked incomplete.
///
/// ```
/// use todtom_core::{Reference, import};
///
/// let file = "date,contract,side,quantity,price
/// 2026-04-06,USD1RUB09J26,buy,3000,80.10
/// 2026-04-07,USD1RUB09J26,sell,3000,80.40";
/// let reference = Reference::built_in();
/// let (statement, _reading) =
///     import::margin(&reference, file.as_bytes(), &Default::default(), &Default::default())?;
/// assert_eq!(statement.payments[0].amount.to_string(), "900.00");
/// # Ok::<(), import::ImportError>(())
/// ```
pub fn margin(
    reference: &Reference,
    file: &[u8],
    answers: &Answers,
    options: &margin::Options,
) -> Result<(Statement, Reading), ImportError> {
    let mut book = Book::new(reference, options);
    let mut reading =
        read_trades(reference, file, Market::Futures, answers, &mut book, &mut |_| {})?;
    reading.take_proof(book.proof);
    Ok((book.settle(), reading))
}

/// Like [`margin()`], on the chosen `exchanges`.
///
/// A settlement price that the file states serves where none is loaded.
///
/// # Errors
/// As for [`margin()`].
pub fn margin_on(
    reference: &Reference,
    file: &[u8],
    answers: &Answers,
    exchanges: Exchanges,
    options: &margin::Options,
) -> Result<(Statements, Reading), ImportError> {
    let mut books = Books::new(reference, exchanges, options);
    let mut reading =
        read_trades(reference, file, Market::Futures, answers, &mut books, &mut |_| {})?;
    reading.take_proof(books.proof());
    let prices = Some(reading.stated.new_prices(reference)).filter(|prices| !prices.is_empty());
    Ok((books.settle(prices.map(Into::into), None), reading))
}

/// What the FX deals in `file` net to.
///
/// # Errors
/// As for [`margin()`].
pub fn ladder(
    reference: &Reference,
    file: &[u8],
    answers: &Answers,
    swap_side: SwapSide,
) -> Result<(Ladder, Reading), ImportError> {
    ladder_with(reference, file, answers, ladder::Options { swap_side, ..Default::default() })
}

/// Like [`ladder()`], with every option.
///
/// # Errors
/// As for [`margin()`].
pub fn ladder_with(
    reference: &Reference,
    file: &[u8],
    answers: &Answers,
    options: ladder::Options,
) -> Result<(Ladder, Reading), ImportError> {
    let mut netting = Netting::new(reference, options);
    let mut reading = read_trades(reference, file, Market::Fx, answers, &mut netting, &mut |_| {})?;
    let ladder = netting.finish();
    reading.take_proof(ladder.proof);
    Ok((ladder, reading))
}
