//! The example's days and prices. They are invented, so they never join those that all worksheets share.

use std::iter::successors;

use chrono::{Datelike, Days, NaiveDate};
use serde::{Deserialize, Serialize};
use todtom_core::Reference;
use todtom_core::calendar::CalendarId;
use todtom_core::futures::{Quotes, encode};
use todtom_core::reference::Layer;

const PRICES: &str = include_str!("../../../../examples/book/prices.csv");
const DAYS: [&str; 4] = ["2026-10-12", "2026-10-13", "2026-10-14", "2026-10-15"];
/// Of the example that released versions offered. It has no week.
const FORMER_PRICES: &str = include_str!("../../../../examples/moex/prices.csv");

/// The days to which the example was moved when it was opened.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Week {
    days: [NaiveDate; 4],
    /// Of its dated futures.
    expiry: NaiveDate,
}

impl Week {
    /// The last four trading days in a row on which every market was open. Outside the calendars there are none.
    pub(super) fn ending(today: NaiveDate, reference: &Reference) -> Option<Self> {
        let (moscow, calendars) = (reference.moscow_futures(), reference.calendars());
        let is_open = |day: &NaiveDate| {
            let on = |calendar| calendars.day(calendar, *day).is_ok_and(|day| day.is_open);
            on(CalendarId::FxMarket) && on(CalendarId::SpbExchange)
        };
        let earlier = successors(Some(today), NaiveDate::pred_opt).take(62);
        let trading = Vec::from_iter(
            earlier.filter(|day| is_open(day) || moscow.is_full_day(calendars, *day) == Ok(true)),
        );
        let mut days = trading.windows(DAYS.len()).find(|days| days.iter().all(is_open))?.to_vec();
        days.reverse();
        let series =
            moscow.next_series(moscow.root_named("CNY")?, today.checked_add_days(Days::new(7))?)?;
        Some(Self { days: days.try_into().ok()?, expiry: series.last_trading_day? })
    }

    /// `text` with these days and contracts in place of the files' own.
    pub(super) fn moved(self, text: &str) -> String {
        let spb = encode("USD1RUB", self.expiry).unwrap_or_default();
        let (month, year) = (self.expiry.month(), self.expiry.year());
        let letter = char::from(b"FGHJKMNQUVXZ"[month as usize - 1]);
        let mut changes = vec![
            ("USD1RUB17Z26", spb),
            ("CNY-12.26", format!("CNY-{month}.{:02}", year % 100)),
            ("2026-12-17", self.expiry.to_string()),
            ("CRZ6", format!("CR{letter}{}", year % 10)),
            ("GDZ6", format!("GD{letter}{}", year % 10)),
        ];
        changes.extend(DAYS.into_iter().zip(self.days.map(|day| day.to_string())));
        let word = |word: &str| {
            let bare = word.trim_end_matches([',', ' ', '\n']);
            let new = changes.iter().find(|(old, _)| *old == bare).map_or(bare, |(_, new)| new);
            format!("{new}{}", &word[bare.len()..])
        };
        text.split_inclusive([',', ' ', '\n']).map(word).collect()
    }
}

/// A stored week that makes no sense gives no prices.
fn prices(week: Option<Week>) -> Quotes {
    let text = week.map_or_else(|| FORMER_PRICES.to_owned(), |week| week.moved(PRICES));
    Quotes::from_text(&text).unwrap_or_default()
}

/// `reference` with the example's prices over its own.
pub fn priced(reference: &Reference, week: Option<Week>) -> Reference {
    let mut priced = reference.clone();
    priced.apply(&Layer::of_quotes("example".to_owned(), prices(week).into()));
    priced
}

/// The example ends where its prices do, whatever real ones are loaded for later days.
pub fn last_day(week: Option<Week>) -> Option<NaiveDate> {
    prices(week).days().map(|[_, last]| last)
}
