//! Reads a file of reference data into a layer. The kind is told from the content.

mod calendars;
pub(crate) mod corrections;
mod coverage;
mod current;
mod dates;
mod futures;
mod parameters;
mod plain_prices;
mod quotes;
pub(crate) mod reply;
mod series;
mod tables;
mod written;

use chrono::NaiveDate;
use rust_decimal::Decimal;

use super::error::{ImportError, WrongFile};
use super::format::{Format, Source};
use super::limits::Limit;
use crate::futures::Quotes;
use crate::input::parse_number;
use crate::problem::{Fault, Problems};
use crate::reference::{Content, Layer, Reference};
use quotes::QuoteReader;
use tables::{Lines, Table};

/// A layer that is ready to apply, and what was wrong or surprising in its file.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Loaded {
    pub layer: Layer,
    pub problems: Problems,
}

/// What only the user can say of a reference file.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct LoadOptions {
    /// The day from which a parameter list applies; by default the day on which it was saved.
    pub first_day: Option<NaiveDate>,
    /// A calendar lists every day off of its years, so the days that it leaves out do work.
    pub is_complete: bool,
}

/// Reads the exchange's parameter list, its settlement or trading calendar, the clearing house's
/// workbook, or TodTom's own calendar file. For futures it reads the exchange's list, calendar, history
/// and indicative rates, its list of series, one series' description, and dividends. For prices it reads the FX market's history too, a plain table of dates, codes and
/// prices, and TodTom's own file.
///
/// `name` is shown as the source of what the layer changes. `first_day` is the day from which a
/// parameter list applies; by default it is the day on which the list was saved.
///
/// # Errors
/// The file is none of these, or lacks a column. A bad row is among the problems instead.
pub fn reference_file(
    reference: &Reference,
    file: &[u8],
    name: &str,
    first_day: Option<NaiveDate>,
) -> Result<Loaded, ImportError> {
    reference_file_with(reference, file, name, LoadOptions { first_day, ..LoadOptions::default() })
}

/// Like [`reference_file`], with every option.
///
/// # Errors
/// As for [`reference_file`].
pub fn reference_file_with(
    reference: &Reference,
    file: &[u8],
    name: &str,
    options: LoadOptions,
) -> Result<Loaded, ImportError> {
    Limit::ReferenceBytes.check(file.len())?;
    let of_quotes = |quotes: Quotes, problems| {
        Ok(Loaded { layer: Layer::of_quotes(name.to_owned(), quotes.into()), problems })
    };
    if let Some(quotes) = Quotes::of_untouched_file(file)
        .filter(|quotes| plain_prices::are_codes_exact(reference, quotes))
    {
        return of_quotes(quotes, Problems::default());
    }
    let source = Source::open(file)?;
    if let Some((quotes, problems)) = plain_prices::read(reference, &source)? {
        return of_quotes(quotes, problems);
    }
    let lines = Lines::of(reference, &source)?;
    if lines.quotes.has_block {
        // Pages of these add up, and a margin names each day that it lacks.
        let QuoteReader { quotes, problems, has_rows, .. } = lines.quotes;
        if quotes.is_empty() && problems.list().is_empty() {
            let what = if has_rows { WrongFile::PriceHistory } else { WrongFile::NoRows };
            return Err(ImportError::WrongFile(what));
        }
        return of_quotes(quotes, problems);
    }
    let mut problems = Problems::default();
    let blocks = lines.blocks();
    let is_one_page = blocks.iter().any(has_more_pages);
    if is_one_page {
        problems.in_general(Fault::OnePage);
    }

    let content = if let Some(table) = corrections::table(&lines)? {
        corrections::read(&table, &mut problems)?
    } else if let Some(table) = blocks.iter().find(|table| futures::is_list(table)) {
        futures::list(table, &blocks, &mut problems)?
    } else if let Some(quotes) =
        blocks.iter().find_map(|table| series::read(reference, table, &mut problems))
    {
        if quotes.is_empty() && problems.list().is_empty() {
            return Err(ImportError::WrongFile(WrongFile::NoRows));
        }
        Content::Quotes(quotes.into())
    } else if let Some(days) =
        blocks.iter().find_map(|table| futures::calendar(table, &mut problems))
    {
        days
    } else if let Some(listed) = calendars::read(&lines, &blocks, &mut problems)? {
        coverage::content(reference, listed, options.is_complete && !is_one_page, &mut problems)?
    } else if let Some(spots) = Some(current::spots(reference, &blocks))
        .filter(|spots| !spots.is_empty() && blocks.iter().all(|table| !table.has(&["LOTSIZE"])))
    {
        Content::Quotes(spots.into())
    } else if let Some(table) = blocks.iter().find(|table| table.has(&["SECID", "BOARDID"])) {
        parameters::read(reference, table, options.first_day, &mut problems)?
    } else if matches!(source.format, Format::Html { .. }) {
        return Err(ImportError::WrongFile(WrongFile::WebPage));
    } else {
        return Err(ImportError::NotReferenceData);
    };
    Ok(Loaded { layer: Layer { name: name.to_owned(), content }, problems })
}

/// Whether `block` is a cursor that counts more rows than its pages hold.
fn has_more_pages(block: &Table) -> bool {
    let Ok(pages) = block.select(["TOTAL", "PAGESIZE"], []) else { return false };
    let held = Decimal::from(block.rows.len());
    pages.into_iter().any(|(_, counts, [])| match counts.map(parse_number) {
        [Ok(total), Ok(size)] => size.checked_mul(held).is_some_and(|held| held < total),
        _ => false,
    })
}
