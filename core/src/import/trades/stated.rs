//! What a report states of futures besides its trades: settlement prices, and the margin charged.

use chrono::NaiveDate;
use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};

use crate::book::live::{Posting, Scope};
use crate::futures::{Quoted, Quotes};
use crate::input::{fold, parse_date};
use crate::problem::{Fault, Problems};
use crate::reference::Reference;

/// A report's settlement prices and charged margin.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Stated {
    pub prices: Quotes,
    pub postings: Vec<Posting>,
}

/// A row of a report's table of positions.
pub(super) struct Holding {
    pub row: u32,
    pub owners: Vec<String>,
    pub code: String,
    /// Without one, its figures are of the report's period.
    pub date: Option<NaiveDate>,
    pub price: Option<Decimal>,
    pub margin: Option<Decimal>,
}

/// What has been seen of one report, until its period is known.
#[derive(Default)]
pub(super) struct Report {
    pub period: Option<[NaiveDate; 2]>,
    /// The first and the last trading day of its trades.
    pub traded: Option<[NaiveDate; 2]>,
    pub holdings: Vec<Holding>,
}

impl Report {
    /// Takes the first line such as «за период с 01.06.2026 по 30.06.2026».
    pub fn note_period(&mut self, line: &str) {
        if self.period.is_none()
            && ["период", "отчет за", "period"].iter().any(|word| fold(line).contains(&fold(word)))
        {
            let words = line.split(|symbol: char| symbol.is_whitespace() || "–—:".contains(symbol));
            let words = words
                .flat_map(|word| word.split(move |symbol| symbol == '-' && word.contains('.')));
            let mut dates = words
                .filter(|word| word.len() >= 8)
                .filter_map(|word| parse_date(word.trim_end_matches([',', '.', 'г'])).ok());
            self.period = dates.next().map(|first| [first, dates.next().unwrap_or(first)]);
        }
    }

    /// The period, if the trades bear it out. Else their one trading day, which is a guess.
    fn days(&self, reference: &Reference) -> Option<([NaiveDate; 2], bool)> {
        let (moscow, calendars) = (reference.moscow_futures(), reference.calendars());
        let stated = self.period.and_then(|[first, last]| {
            // The last evening's trades belong to the day after.
            let day_after = moscow.trading_day(calendars, last.succ_opt()?, None).ok()?;
            let holds_trades =
                self.traded.is_none_or(|[start, end]| first <= start && end <= day_after);
            Some([first, moscow.last_full_day(calendars, last).ok()?])
                .filter(|[first, last]| holds_trades && first <= last)
        });
        stated
            .map(|days| (days, false))
            .or(self.traded.filter(|[first, last]| first == last).map(|days| (days, true)))
    }

    pub fn finish(self, reference: &Reference, stated: &mut Stated, problems: &mut Problems) {
        let (moscow, days) = (reference.moscow_futures(), self.days(reference));
        for Holding { row, owners, code, date, price, margin } in self.holdings {
            let Some(([first, last], is_guess)) = date.map(|date| ([date; 2], false)).or(days)
            else {
                problems.note(Some(row), None, Fault::UndatedFigures);
                continue;
            };
            if is_guess {
                problems.once(Fault::PeriodAssumed(last));
            }
            let series =
                moscow.decode(&code, Some(last)).ok().and_then(|code| moscow.series(&code));
            if let Some((series, price)) = series.zip(price) {
                let day = series.last_trading_day.map_or(last, |expiry| expiry.min(last));
                stated.prices.insert(Quoted::Price(series.code), day, price);
            }
            stated.postings.extend(margin.map(|amount| Posting {
                scope: Scope { first, last, owners, contract: code },
                amount,
            }));
        }
    }
}
