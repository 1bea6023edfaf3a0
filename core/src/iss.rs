//! What can be asked of Moscow Exchange's data service, ISS, and at which address. The caller does the asking.
//!
//! An address holds a code and dates, and nothing else of the user's.

use chrono::{Days, NaiveDate};
use serde::{Deserialize, Serialize};

use crate::calendar::is_weekend;
use crate::money::Currency;

/// The service's own address.
pub const ADDRESS: &str = "https://iss.moex.com/iss/";
/// The rows on one page of a history.
pub(crate) const PAGE_ROWS: usize = 100;
/// A longer history is asked for in parts, so that a failure loses little.
const LONGEST_HISTORY: Days = Days::new(365);

/// Something that has a history.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum History {
    /// The settlement prices and swap rates of the future with this SECID.
    Future(String),
    /// The indicative rates of a currency.
    Rates(Currency),
    /// The weighted averages of the TOM instrument with this SECID.
    Spot(String),
    /// The index of the dividends of the MOEX Russia Index.
    IndexDividends,
}

/// One thing to ask for. Its reply may come in pages.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Want {
    /// The terms of every future that trades, and their current prices.
    Futures,
    /// The last trading day of the series with this SECID.
    Description(String),
    /// From the first day to the last.
    History(History, [NaiveDate; 2]),
    CurrentSpots,
    /// The FX market's lots and ticks.
    Parameters,
    SettlementCalendar(i32),
    TradingCalendar,
    FuturesCalendar,
}

impl Want {
    /// The history of `days`, in parts of a year.
    pub(crate) fn history(
        of: &History,
        [first, last]: [NaiveDate; 2],
    ) -> impl Iterator<Item = Self> {
        let end = move |start: NaiveDate| {
            start.checked_add_days(LONGEST_HISTORY).map_or(last, |end| end.min(last))
        };
        let starts = std::iter::successors(Some(first), move |start| end(*start).succ_opt());
        starts
            .take_while(move |start| *start <= last)
            .map(move |start| Self::History(of.clone(), [start, end(start)]))
    }

    /// The lists and calendars, with the settlement calendar of each of `years`.
    pub fn reference_data(years: impl Iterator<Item = i32>) -> Vec<Self> {
        let lists = [Self::Parameters, Self::Futures, Self::TradingCalendar, Self::FuturesCalendar];
        lists.into_iter().chain(years.map(Self::SettlementCalendar)).collect()
    }

    /// The address of the page that starts with the row `start`, from 0, under the service's or a mirror's.
    pub fn path(&self, start: usize) -> String {
        let from_row =
            |mark| if start == 0 { String::new() } else { format!("{mark}start={start}") };
        match self {
            Self::Futures => {
                format!("engines/futures/markets/forts/securities.json{}", from_row('?'))
            }
            Self::Description(secid) => format!("securities/{secid}.json"),
            Self::History(of, [first, last]) => {
                format!("{}.json?from={first}&till={last}&start={start}", of.path())
            }
            Self::CurrentSpots => {
                let path = "engines/currency/markets/selt/boards/CETS/securities.json";
                format!("{path}?iss.only=marketdata{}", from_row('&'))
            }
            Self::Parameters => {
                format!("engines/currency/markets/selt/securities.json{}", from_row('?'))
            }
            Self::SettlementCalendar(year) => {
                let path = "rms/engines/currency/objects/settlementscalendar.json";
                format!("{path}?year={year}{}", from_row('&'))
            }
            Self::TradingCalendar => format!("engines/currency/calendar.json{}", from_row('?')),
            Self::FuturesCalendar => format!("engines/futures/calendar.json{}", from_row('?')),
        }
    }

    /// The service's own address of every page that it is likely to have, for saving by hand.
    pub fn addresses(&self) -> Vec<String> {
        let rows = match self {
            Self::History(of, [first, last]) => {
                let days = first.iter_days().take_while(|day| day <= last);
                // There is a rate for the afternoon too.
                let rows_a_day = if matches!(of, History::Rates(_)) { 2 } else { 1 };
                days.filter(|day| !is_weekend(*day)).count() * rows_a_day
            }
            _ => 0,
        };
        (0..rows.max(1))
            .step_by(PAGE_ROWS)
            .map(|start| format!("{ADDRESS}{}", self.path(start)))
            .collect()
    }

    /// Whether both ask for the same, whatever their days.
    pub fn is_like(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::History(own, _), Self::History(others, _)) => own == others,
            _ => self == other,
        }
    }

    /// Whether its reply would have had the figure of `date`, had there been one.
    pub(crate) fn covers(&self, history: &History, date: NaiveDate) -> bool {
        matches!(self, Self::History(of, [first, last]) if of == history && (*first..=*last).contains(&date))
    }
}

impl History {
    fn path(&self) -> String {
        match self {
            Self::Future(secid) => {
                format!("history/engines/futures/markets/forts/securities/{secid}")
            }
            Self::Rates(currency) => {
                format!(
                    "statistics/engines/futures/markets/indicativerates/securities/{currency}/RUB"
                )
            }
            Self::Spot(secid) => {
                format!("history/engines/currency/markets/selt/boards/CETS/securities/{secid}")
            }
            Self::IndexDividends => {
                "history/engines/stock/markets/index/securities/IMOEXDIV".to_owned()
            }
        }
    }
}
