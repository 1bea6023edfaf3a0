//! The book of several files.

use std::borrow::Cow;

use super::error::ImportError;
use super::trades::{Answers, Reading, read_trades};
use crate::book::{Book, Options};
use crate::futures::Quotes;
use crate::ledger::{Ledger, Sources};
use crate::reference::{Layer, Reference};

/// The book of the trades in `files`, each merged with those before it so that no trade counts twice.
///
/// Each file's [`Reading`] has its own problems, and [locates](Reading::locate) the rows of the book's.
/// A settlement price that a file states serves where none is loaded.
///
/// # Errors
/// A file cannot be read, or is ambiguous in a way that `answers` does not settle; or a sum overflows.
/// A bad row is no error: it is among the problems, and its owner's figures are marked incomplete.
pub fn book(
    reference: &Reference,
    files: &[&[u8]],
    answers: &Answers,
    options: &Options,
) -> Result<(Book, Vec<Reading>), ImportError> {
    let (mut sources, mut readings) =
        (Sources::new(Ledger::new(options.resolution()), reference), Vec::new());
    for file in files {
        readings.push(read_trades(reference, file, answers, &mut sources, &mut |_| {})?);
        sources.finish_source();
    }
    let book = Book::of(sources, &with_stated_prices(reference, &readings), options)
        .map_err(|_| ImportError::Overflow)?;
    Ok((book, readings))
}

/// `reference` with the prices that reports state for days that have none: the exchange's own word comes first.
pub(crate) fn with_stated_prices<'a, 'r>(
    reference: &'a Reference,
    readings: impl IntoIterator<Item = &'r Reading>,
) -> Cow<'a, Reference> {
    let mut new = Quotes::default();
    for (quoted, days) in readings.into_iter().flat_map(|reading| reading.stated.prices.all()) {
        for &(date, price) in days
            .iter()
            .filter(|(date, _)| reference.moscow_futures().quote(quoted, *date).is_none())
        {
            new.insert(quoted.clone(), date, price);
        }
    }
    let mut priced = Cow::Borrowed(reference);
    if !new.is_empty() {
        priced.to_mut().apply(&Layer::of_quotes("report".to_owned(), new.into()));
    }
    priced
}
