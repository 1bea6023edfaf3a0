//! Prices as the user types or pastes them, and an account of what they changed.

use chrono::NaiveDate;
use rust_decimal::Decimal;
use todtom_core::futures::{Quoted, Quotes};
use todtom_core::input::{self, InputError, dated_lines};
use todtom_core::reference::Change;
use todtom_core::{Lang, Reference, say};
use todtom_protocol::Phrase;

use crate::platform::Call;
use crate::refusal::Refusal;

const MOST_REPLACED_LISTED: usize = 10;

pub fn one(quoted: &Quoted, text: &str, lang: Lang) -> Result<Option<Decimal>, InputError> {
    input::optional(text, |text| quoted.typed(text, lang))
}

/// Each line has a date, a figure and perhaps a contract. Nothing is taken unless all can be read.
pub fn lines(
    reference: &Reference,
    chosen: &Quoted,
    text: &str,
    &Call { lang, today, .. }: &Call,
) -> Result<Quotes, Refusal> {
    let mut quotes = Quotes::default();
    for (number, line) in dated_lines(text, Some(today)) {
        let in_line = |error| Refusal::InLine(number, error);
        let (date, mut cells) = line.map_err(in_line)?;
        let named = cells
            .iter()
            .enumerate()
            .find_map(|(at, cell)| Some((at, subject(reference, chosen, cell, date)?)));
        let quoted = named.map_or_else(
            || chosen.clone(),
            |(at, named)| {
                cells.remove(at);
                named
            },
        );
        let [figure] = &cells[..] else { return Err(Refusal::NotOneFigure(number)) };
        let value = one(&quoted, figure, lang)
            .and_then(|value| value.ok_or(InputError::Missing))
            .map_err(in_line)?;
        if quotes.insert(quoted, date, value).is_some_and(|earlier| earlier != value) {
            return Err(Refusal::NotOneFigure(number));
        }
    }
    if quotes.is_empty() { Err(InputError::Missing.into()) } else { Ok(quotes) }
}

/// The same kind of figure as `chosen`, for the contract that `cell` names.
fn subject(reference: &Reference, chosen: &Quoted, cell: &str, date: NaiveDate) -> Option<Quoted> {
    let moscow = reference.moscow_futures();
    let series = moscow.series(&moscow.decode(cell, Some(date)).ok()?)?;
    match chosen {
        Quoted::SwapRate(_) => series.swap_rate(),
        Quoted::Dividend(_) => series.dividend(),
        _ => Some(series.price()),
    }
}

/// What `quotes` hold, then each figure that they replace.
pub fn account(quotes: &Quotes, changes: &[Change]) -> Vec<Phrase> {
    let added = changes
        .iter()
        .map(|change| if let Change::Quotes { count, .. } = change { *count } else { 0 });
    let replaced: Vec<_> =
        changes.iter().filter(|change| matches!(change, Change::Quote { .. })).collect();
    let (count, new, other) = (quotes.count(), added.sum::<usize>(), replaced.len());
    let summary = quotes.days().map(|[first, last]| {
        Phrase::new(|lang| {
            say!(
                lang,
                "Prices and rates read: {count}, from {first} to {last}. New: {new}. In place of other figures: {other}.",
                "Прочитано цен и курсов: {count}, с {first} по {last}. Новых: {new}. Заменено прежних: {other}.",
                count,
                first,
                last,
                new,
                other,
            )
        })
    });
    let series = quotes.series_count();
    let terms = (series > 0).then(|| {
        Phrase::new(|lang| {
            say!(
                lang,
                "Futures whose terms or last trading day were read: {series}.",
                "Фьючерсов с параметрами или последним днём торгов: {series}.",
                series
            )
        })
    });
    let current = quotes.current_as_of().map(|at| {
        Phrase::new(|lang| say!(lang, "Current prices as of {at}.", "Текущие цены на {at}.", at))
    });
    summary
        .into_iter()
        .chain(terms)
        .chain(current)
        .chain(replaced.into_iter().take(MOST_REPLACED_LISTED).map(|change| Phrase::of(change)))
        .collect()
}
