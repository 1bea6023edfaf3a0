//! The example that an empty worksheet offers.

use std::iter::successors;

use chrono::NaiveDate;
use todtom_core::calendar::CalendarId;
use todtom_core::futures::{decode, encode};

use crate::route::Screen;
use crate::state::MarketData;

const TRADES: &str = include_str!("../../../examples/trades.csv");
const CONTRACT: &str = "USD1RUB09J26";
/// The later first.
const DAYS: [&str; 2] = ["2026-04-07", "2026-04-06"];

/// Its name and its text.
pub fn example(screen: Screen, data: MarketData) -> (&'static str, String) {
    match screen {
        Screen::Ladder => {
            ("fx-deals.csv", include_str!("../../../examples/fx-deals.csv").to_owned())
        }
        _ => ("trades.csv", current_trades(data).unwrap_or_else(|| TRADES.to_owned())),
    }
}

/// Once the file's contract has expired: its trades on the last two trading days, in one that lives.
fn current_trades(data: MarketData) -> Option<String> {
    let (reference, today) = (data.reference(), data.today());
    decode(CONTRACT, None).ok()?.expiry.filter(|expiry| *expiry < today)?;
    let expiry = *reference.moscow_futures().next_expiries(today.succ_opt()?).keys().next()?;
    let is_open = |day: &_| {
        reference.calendars().day(CalendarId::SpbExchange, *day).is_ok_and(|day| day.is_open)
    };
    let earlier = successors(today.pred_opt(), NaiveDate::pred_opt).take(31).filter(is_open);
    let text = TRADES.replace(CONTRACT, &encode("USD1RUB", expiry).ok()?);
    Some(
        DAYS.into_iter()
            .zip(earlier)
            .fold(text, |text, (old, new)| text.replace(old, &new.to_string())),
    )
}
