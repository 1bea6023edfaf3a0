//! The exchange's parameter list, `securities.json`.

use std::collections::BTreeMap;

use chrono::NaiveDate;
use rust_decimal::Decimal;

use super::tables::Table;
use crate::calendar::CalendarId;
use crate::import::ImportError;
use crate::import::error::WrongFile;
use crate::input::{InputError, parse_date, parse_number};
use crate::instrument::{AsOf, Board, Listing, Rule};
use crate::money::{Currency, Price, exact};
use crate::problem::{Fault, Problems, Severity};
use crate::reference::{Content, Layer, Reference};
use crate::value_date::{Request, value_dates};

const NEEDED: [&str; 5] = ["SECID", "BOARDID", "SHORTNAME", "LOTSIZE", "MINSTEP"];
const OPTIONAL: [&str; 6] =
    ["LOTDIVIDER", "FACEVALUE", "FACEUNIT", "CURRENCYID", "SETTLEDATE", "PREVDATE"];

pub(super) fn read(
    reference: &Reference,
    table: &Table,
    first_day: Option<NaiveDate>,
    problems: &mut Problems,
) -> Result<Content, ImportError> {
    check_market(table)?;
    let mut listings = Vec::new();
    let mut settle_dates: Vec<(u32, String, NaiveDate)> = Vec::new();
    let mut previous_days = BTreeMap::<NaiveDate, usize>::new();
    for (row, needed, optional) in table.select(NEEDED, OPTIONAL)? {
        let Ok(board) = Board::parse(needed[1]) else {
            problems.once(Fault::OtherBoard(needed[1].to_owned()));
            continue;
        };
        let [.., settle_date, previous] = optional;
        if let Ok(day) = parse_date(previous) {
            *previous_days.entry(day).or_default() += 1;
        }
        match listing(reference, board, needed, optional) {
            Ok(listing)
                if let Some(earlier) = listings.iter().find(|other: &&Listing| {
                    (&other.code, other.board) == (&listing.code, board)
                }) =>
            {
                if *earlier != listing {
                    problems.note(Some(row), None, Fault::ConflictingListing(listing.code));
                }
            }
            Ok(listing) => {
                if let Ok(date) = parse_date(settle_date)
                    && !settle_dates.iter().any(|(_, code, d)| (code, *d) == (&listing.code, date))
                {
                    settle_dates.push((row, listing.code.clone(), date));
                }
                note_if_new(reference, &listings, &listing, row, problems);
                listings.push(listing);
            }
            Err(fault) => problems.note(Some(row), None, fault),
        }
    }

    let previous_day = previous_days.iter().max_by_key(|(_, rows)| **rows).map(|(day, _)| *day);
    if let Some(day) = previous_day.filter(|_| previous_days.len() > 1) {
        problems.in_general(Fault::MixedListDates(day));
    }
    let next_trading_day = |day| reference.calendars().next_open(CalendarId::FxMarket, day).ok();
    let saved_on = previous_day.and_then(next_trading_day).map(|(day, _)| day);
    let from = first_day.or(saved_on).ok_or(ImportError::ListDateNeeded)?;
    if listings.is_empty() && problems.count(Severity::Error) == 0 {
        return Err(ImportError::NotReferenceData);
    }
    let layer = Layer {
        name: String::new(),
        content: Content::Parameters {
            from,
            saved_on: saved_on.filter(|day| *day > from),
            listings,
        },
    };
    let mut amended = reference.clone();
    amended.apply(&layer);
    for (row, code, theirs) in settle_dates {
        if let Some(ours) = near_date(&amended, &code, saved_on.unwrap_or(from))
            && ours != theirs
        {
            problems.note(Some(row), None, Fault::SettleDate { code, theirs, ours });
        }
    }
    Ok(layer.content)
}

fn check_market(table: &Table) -> Result<(), ImportError> {
    let boards: Vec<_> = table.select(["BOARDID"], [])?.map(|(_, [board], [])| board).collect();
    let wrong = match boards.first() {
        _ if table.has(&["TRADEDATE"]) && !table.has(&["MINSTEP"]) => WrongFile::PriceHistory,
        Some(first) if boards.iter().all(|board| Board::parse(board).is_err()) => {
            WrongFile::OtherList((*first).to_owned())
        }
        _ => return Ok(()),
    };
    Err(ImportError::WrongFile(wrong))
}

fn listing(
    reference: &Reference,
    board: Board,
    [secid, _, name, lot_size, step]: [&str; 5],
    [divider, unit, base, quote, ..]: [&str; 6],
) -> Result<Listing, Fault> {
    let positive = |text| Ok::<_, InputError>(Price::new(parse_number(text)?)?.get().normalize());
    let catalogue = reference.catalogue();
    let code = catalogue.code_of(name).or(catalogue.code_of(secid)).unwrap_or(name);
    let known = catalogue.code_of(code).and_then(|code| catalogue.get(code, AsOf::Latest).ok());
    if !code.contains(|symbol: char| symbol.is_ascii_alphanumeric()) {
        return Err(InputError::Missing.into());
    }
    let divider = if divider.is_empty() { Decimal::ONE } else { positive(divider)? };
    let lot = exact::div_round(positive(lot_size)?, divider, 12)?.normalize();
    Ok(Listing {
        code: code.to_owned(),
        secid: secid.to_owned(),
        currencies: match &known {
            Some(known) => [known.pair.base, known.pair.quote],
            None => {
                [base.parse().map_err(Fault::Currency)?, quote.parse().map_err(Fault::Currency)?]
            }
        },
        board,
        lot: Price::new(lot).map_err(InputError::from)?.get(),
        tick: match parse_number(step) {
            Err(InputError::Missing) => None,
            Ok(zero) if zero.is_zero() => None,
            _ => Some(positive(step)?),
        },
        quote_unit: match known {
            Some(known) if unit.is_empty() => known.quote_unit,
            _ => positive(unit)?,
        },
    })
}

/// Says what cannot be known of a code, or a currency, that is met for the first time.
fn note_if_new(
    reference: &Reference,
    earlier: &[Listing],
    new: &Listing,
    row: u32,
    problems: &mut Problems,
) {
    let is_new = reference.catalogue().code_of(&new.code).is_none()
        && earlier.iter().all(|listing| listing.code != new.code);
    if is_new && Rule::of_code(&new.code) == Rule::Unknown {
        problems.note(Some(row), None, Fault::UnknownRule(new.code.clone()));
    }
    for currency in new.currencies {
        let is_held = |own: &Currency| {
            reference
                .calendars()
                .all()
                .iter()
                .any(|calendar| calendar.id == CalendarId::Currency(*own))
        };
        let has_calendar = match currency.description() {
            Some(known) => known.is_metal || known.calendars.iter().all(is_held),
            None => is_held(&currency),
        };
        if !has_calendar && earlier.iter().all(|listing| !listing.currencies.contains(&currency)) {
            problems.note(Some(row), None, Fault::NoCalendar(currency.to_string()));
        }
    }
}

fn near_date(reference: &Reference, code: &str, trade_date: NaiveDate) -> Option<NaiveDate> {
    let instrument = reference.catalogue().get(code, AsOf::Latest).ok()?;
    let request = Request::on(trade_date);
    let dates = value_dates(reference.calendars(), instrument.pair, instrument.rule, request);
    dates.ok().map(|dates| dates.near)
}
