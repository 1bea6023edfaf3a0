//! The exchange's list of futures, and the calendar of its derivatives market.

use chrono::{Datelike, NaiveDate};
use foldhash::HashMap;

use super::calendars::day;
use super::current::last_trades;
use super::dates::date_in_range;
use super::quotes::{FUTURES_BOARD, number_in};
use super::tables::Table;
use crate::calendar::{CalendarId, is_weekend};
use crate::futures::{Current, Listed};
use crate::import::ImportError;
use crate::input::{InputError, fold, parse_date, parse_time, split_date_and_time};
use crate::money::Price;
use crate::problem::{Fault, Problems, Severity};
use crate::reference::Content;

/// The year that the list gives as a perpetual's last.
const NEVER: i32 = 2100;

pub(super) fn is_list(table: &Table) -> bool {
    let rows = table.select(["BOARDID", "SECID", "MINSTEP"], []);
    rows.is_ok_and(|mut rows| {
        rows.any(|(_, [board, ..], [])| board.eq_ignore_ascii_case(FUTURES_BOARD))
    })
}

/// `blocks` may have the current prices.
pub(super) fn list(
    table: &Table,
    blocks: &[Table],
    problems: &mut Problems,
) -> Result<Content, ImportError> {
    let needed = ["SECID", "SHORTNAME", "LASTTRADEDATE", "LOTVOLUME", "MINSTEP", "STEPPRICE"];
    let optional = ["PREVSETTLEPRICE", "BUYSELLFEE", "INITIALMARGIN", "IMTIME", "LASTDELDATE"];
    let current: HashMap<_, _> =
        last_trades(blocks).map(|(secid, _, last)| (secid, last)).collect();
    let mut all = Vec::new();
    for (row, needed @ [secid, ..], optional) in table.select(needed, optional)? {
        match listed(needed, optional, current.get(secid).copied()) {
            Ok(listed) => all.extend(listed),
            Err(fault) => problems.note(Some(row), None, fault),
        }
    }
    Ok(Content::FuturesList(all))
}

/// Nothing for a row that is neither a dated future nor a perpetual, such as a spread.
fn listed(
    [secid, name, last_day, lot, tick, tick_value]: [&str; 6],
    [previous, fee, margin, time, delivery]: [&str; 5],
    current: Option<Current>,
) -> Result<Option<Listed>, Fault> {
    let positive =
        |text| Ok::<_, InputError>(Price::new(number_in(text)?.ok_or(InputError::Missing)?)?);
    let last_trading_day = Some(
        parse_date(split_date_and_time(last_day).0)
            .or_else(|error| last_day.parse().or(Err(error)))?,
    );
    let last_trading_day = last_trading_day.filter(|day: &NaiveDate| day.year() < NEVER);
    if !Listed::is_future(secid, name, last_trading_day.is_some()) {
        return Ok(None);
    }
    let (date, time) = split_date_and_time(time);
    Ok(Some(Listed {
        secid: secid.to_owned(),
        name: last_trading_day.map_or(secid, |_| name).to_owned(),
        last_trading_day,
        lot: positive(lot)?,
        tick: positive(tick)?,
        tick_in_roubles: positive(tick_value)?,
        previous_price: number_in(previous)?,
        fee: number_in(fee)?,
        initial_margin: number_in(margin)?.filter(|margin| !margin.is_zero()),
        as_of: parse_date(date).ok().zip(parse_time(time).ok()),
        is_delivered: last_trading_day
            .is_some_and(|last| date_in_range(delivery).is_ok_and(|day| day > last)),
        current,
    }))
}

/// The calendar, if `table` is the derivatives market's and no other's.
///
/// It lists only exceptions, so it speaks for every day from its first row to its last.
pub(super) fn calendar(table: &Table, problems: &mut Problems) -> Option<Content> {
    let rows: Vec<_> =
        table.select(["engine", "date", "is_work_day"], ["trade_session_date"]).ok()?.collect();
    if rows.is_empty() || rows.iter().any(|(_, [engine, ..], _)| fold(engine) != fold("futures")) {
        return None;
    }
    let mut days = std::collections::BTreeMap::new();
    for (row, [_, date, flag], [session]) in rows {
        match day(CalendarId::FxMarket, date, flag) {
            Ok(day) => {
                let is_own_session =
                    date_in_range(session).map_or(true, |session| session == day.date);
                days.insert(day.date, day.is_open.map(|is_open| is_open && is_own_session));
            }
            Err(fault) => problems.note(Some(row), None, fault),
        }
    }
    // A bad row may have been a holiday.
    let span =
        days.keys().next().zip(days.keys().last()).filter(|_| problems.count(Severity::Error) == 0);
    if let Some((&first, &last)) = span {
        for date in first.iter_days().take_while(|date| *date < last) {
            days.entry(date).or_insert(Some(!is_weekend(date)));
        }
    }
    Some(Content::FuturesDays(
        days.into_iter().filter_map(|(date, is_full)| Some((date, is_full?))).collect(),
    ))
}
