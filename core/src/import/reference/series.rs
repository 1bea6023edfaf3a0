//! What the exchange says of futures besides its list: the last days of series, and shares' dividends.

use super::dates::date_in_range;
use super::quotes::number_in;
use super::tables::Table;
use crate::futures::{Group, Quoted, Quotes, Root, split_long_code};
use crate::input::InputError;
use crate::money::exact;
use crate::problem::{Fault, Problems};
use crate::reference::Reference;

/// Nothing if `table` is none of these.
pub(super) fn read(
    reference: &Reference,
    table: &Table,
    problems: &mut Problems,
) -> Option<Quotes> {
    all_series(reference, table, problems)
        .or_else(|| description(table, problems))
        .or_else(|| dividends(reference, table, problems))
}

/// The list of series, which has spreads among them.
fn all_series(reference: &Reference, table: &Table, problems: &mut Problems) -> Option<Quotes> {
    let (moscow, mut quotes) = (reference.moscow_futures(), Quotes::default());
    for (row, [_, name, last_day], []) in
        table.select(["secid", "name", "expiration_date"], []).ok()?
    {
        let Some((asset, month)) = split_long_code(name) else { continue };
        // For a share this may be the day of delivery, so a rule that gives the last trading day stands.
        let share = moscow.root_named(asset).filter(|root| root.group() == Some(Group::Share));
        if share.is_some_and(|root| !moscow.series_of(root, month).is_expiry_unknown()) {
            continue;
        }
        match date_in_range(last_day) {
            Ok(day) => quotes.note_last_trading_day(name, day),
            Err(Fault::OutOfRange(_)) => {}
            Err(fault) => problems.note(Some(row), None, fault),
        }
    }
    Some(quotes)
}

/// One series' description, with a row for each of its terms. Its lot is wrong for some old series, and is not taken.
fn description(table: &Table, problems: &mut Problems) -> Option<Quotes> {
    let terms: Vec<_> = table.select(["name", "title", "value"], []).ok()?.collect();
    let term = |wanted| terms.iter().find(|(_, [name, ..], [])| *name == wanted);
    let (_, [.., name], []) = term("SHORTNAME")?;
    let (row, [.., last_day], []) = split_long_code(name).and(term("LSTTRADE"))?;
    let mut quotes = Quotes::default();
    match date_in_range(last_day) {
        Ok(day) => quotes.note_last_trading_day(name, day),
        Err(fault) => problems.note(Some(*row), None, fault),
    }
    Some(quotes)
}

/// A share's dividends, as those of its perpetual. The exchange's table has gaps, so it says nothing of other days.
fn dividends(reference: &Reference, table: &Table, problems: &mut Problems) -> Option<Quotes> {
    let mut quotes = Quotes::default();
    for (row, [share, date, value], [currency]) in
        table.select(["secid", "registryclosedate", "value"], ["currencyid"]).ok()?
    {
        let is_on_it = |root: &&Root| {
            root.pays_dividends()
                && root.underlying.as_ref().map_or_else(
                    || root.asset.strip_suffix('F') == Some(share),
                    |underlying| underlying.pair == share,
                )
        };
        let perpetual = reference.moscow_futures().roots().iter().find(is_on_it);
        let mut add = || {
            let root = perpetual.filter(|_| ["", "RUB", "SUR"].contains(&currency));
            let subject =
                Quoted::Dividend(root.ok_or(Fault::NotPriced(share.to_owned()))?.asset.clone());
            let value = subject.check(number_in(value)?.ok_or(InputError::Missing)?)?;
            let date = date_in_range(date)?;
            // Dividends for two periods may share a record date.
            let sum = exact::add(quotes.get(&subject, date).unwrap_or_default(), value)?;
            quotes.insert(subject, date, sum);
            Ok(())
        };
        match add() {
            Ok(()) | Err(Fault::OutOfRange(_)) => {}
            Err(fault) => problems.note(Some(row), None, fault),
        }
    }
    Some(quotes)
}
