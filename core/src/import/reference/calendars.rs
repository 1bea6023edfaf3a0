//! The days in the settlement calendar of the exchange or its clearing house, and in its trading
//! calendar.

use super::dates::date_in_range;
use super::tables::{Lines, Table};
use crate::calendar::{CalendarId, ROUBLE};
use crate::import::ImportError;
use crate::import::error::WrongFile;
use crate::input::{InputError, Spellings, fold};
use crate::problem::{Fault, Problems};
use crate::reference::OfficialDay;

/// The titles of the currency, the date, and whether the FX market settles.
const SETTLEMENT_TITLES: [[&str; 3]; 2] =
    [["currencyid", "tradedate", "currency_market"], ["currencyid", "tradedate", "is_traded"]];
const CLEARING_HOUSE_TITLES: [&str; 3] = ["Код валюты", "Дата", "Расчётный день по календарю ВР"];

/// The titles of the date, whether the market trades, and the date that its session belongs to.
const TRADING_TITLES: [[&str; 3]; 3] = [
    ["tradedate", "currency_workday", "currency_trade_session_date"],
    ["date", "is_work_day", "trade_session_date"],
    ["tradedate", "is_traded", "trade_session_date"],
];

/// The rows of one table.
#[derive(Default)]
pub(super) struct Listed {
    pub days: Vec<OfficialDay>,
    /// These stand as the rouble's.
    pub for_every_currency: Vec<OfficialDay>,
    pub rows: usize,
}

/// Adds a row's day. Where two rows disagree the day is shut, since that is the safer mistake.
fn enter(days: &mut Vec<OfficialDay>, row: u32, day: OfficialDay, problems: &mut Problems) {
    match days.iter_mut().rfind(|other| (other.calendar, other.date) == (day.calendar, day.date)) {
        None => days.push(day),
        Some(earlier) if earlier.is_open == day.is_open => {}
        Some(earlier) => {
            earlier.is_open = earlier.is_open.into_iter().chain(day.is_open).min();
            problems.note(Some(row), None, Fault::ConflictingDay);
        }
    }
}

/// Each calendar in the file, if it has any.
pub(super) fn read(
    lines: &Lines<'_>,
    blocks: &[Table],
    problems: &mut Problems,
) -> Result<Option<Vec<Listed>>, ImportError> {
    let mut found = Vec::new();
    if let Some(table) = lines.table_under(CLEARING_HOUSE_TITLES[0]) {
        found.push(settlement(&table, CLEARING_HOUSE_TITLES, problems)?);
    }
    let has_currencies = |table: &Table| table.has(&["currencyid", "tradedate"]);
    for table in blocks.iter().filter(|table| !table.has(&["SECID"])) {
        if has_currencies(table) {
            let titles = SETTLEMENT_TITLES.into_iter().find(|titles| table.has(titles));
            found.push(settlement(table, titles.unwrap_or(SETTLEMENT_TITLES[0]), problems)?);
        } else if let Some(titles) = TRADING_TITLES.into_iter().find(|t| table.has(&t[..2])) {
            let is_named = titles == TRADING_TITLES[0] || table.has(&["engine"]);
            if !is_named && !blocks.iter().any(has_currencies) {
                problems.once(Fault::MarketNotNamed);
            }
            found.push(trading(table, titles, problems)?);
        }
    }
    Ok((!found.is_empty()).then_some(found))
}

fn settlement(
    table: &Table,
    titles: [&'static str; 3],
    problems: &mut Problems,
) -> Result<Listed, ImportError> {
    let mut listed = Listed { rows: table.rows.len(), ..Listed::default() };
    for (row, [currency, date, flag], []) in table.select(titles, [])? {
        let is_common = currency == "-";
        let calendar =
            if is_common { Ok(ROUBLE) } else { currency.parse().map(CalendarId::Currency) };
        match calendar.map_err(Fault::Currency).and_then(|calendar| day(calendar, date, flag)) {
            Ok(day) if is_common => enter(&mut listed.for_every_currency, row, day, problems),
            Ok(day) => enter(&mut listed.days, row, day, problems),
            Err(fault) => problems.note(Some(row), None, fault),
        }
    }
    Ok(listed)
}

fn trading(
    table: &Table,
    [date, flag, session]: [&'static str; 3],
    problems: &mut Problems,
) -> Result<Listed, ImportError> {
    let mut listed = Listed { rows: table.rows.len(), ..Listed::default() };
    let mut other_market = None;
    for (row, [date, flag], [session, engine]) in table.select([date, flag], [session, "engine"])? {
        if !engine.is_empty() && fold(engine) != fold("currency") {
            other_market = Some(engine);
            continue;
        }
        match day(CalendarId::FxMarket, date, flag) {
            // A weekend session's deals belong to the later day, so this one is no trade date.
            Ok(day) if date_in_range(session).is_ok_and(|session| session != day.date) => {
                enter(&mut listed.days, row, OfficialDay { is_open: Some(false), ..day }, problems);
            }
            Ok(day) => enter(&mut listed.days, row, day, problems),
            Err(fault) => problems.note(Some(row), None, fault),
        }
    }
    match other_market.filter(|_| listed.days.is_empty()) {
        Some(engine) => Err(ImportError::WrongFile(WrongFile::OtherCalendar(engine.to_owned()))),
        None => Ok(listed),
    }
}

pub(super) fn day(calendar: CalendarId, date: &str, flag: &str) -> Result<OfficialDay, Fault> {
    let flags = Spellings::new(&[true, false], &["1;Да;yes;true", "0;Нет;no;false"]);
    let is_open = crate::input::optional(flag, |flag| {
        flags.find(flag).ok_or_else(|| InputError::NotYesOrNo(flag.to_owned()))
    })?;
    Ok(OfficialDay { calendar, date: date_in_range(date)?, is_open })
}
