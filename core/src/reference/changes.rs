//! What a layer would change.

use chrono::{Datelike, NaiveDate};
use rust_decimal::Decimal;

use super::{Content, Correction, Layer, Reference, Span};
use crate::calendar::{CalendarId, ROUBLE};
use crate::futures::{Listed, Quoted, Quotes, Root};
use crate::instrument::{AsOf, Difference, Parameter};

/// One effect of a layer.
#[derive(Clone, Debug, PartialEq, Eq, strum::IntoStaticStr)]
#[strum(serialize_all = "camelCase")]
#[non_exhaustive]
pub enum Change {
    InstrumentAdded(String),
    Instrument {
        code: String,
        difference: Difference,
    },
    YearOfficial {
        calendar: CalendarId,
        year: i32,
    },
    Day {
        calendar: CalendarId,
        date: NaiveDate,
        is_open: bool,
    },
    /// A moved expiry or a contract's tick.
    Futures(Correction),
    /// Part of a year becomes official.
    DaysOfficial {
        calendar: CalendarId,
        first: NaiveDate,
        last: NaiveDate,
    },
    /// A root of Moscow Exchange's futures is added, or has other terms.
    Root(Box<Root>),
    /// A day gains or loses its clearing of Moscow Exchange's futures.
    ClearingDay {
        date: NaiveDate,
        has_clearing: bool,
    },
    /// A price or a rate replaces a different one.
    Quote {
        quoted: Quoted,
        date: NaiveDate,
        old: Decimal,
        new: Decimal,
    },
    /// So many prices or rates are added.
    Quotes {
        quoted: Quoted,
        count: usize,
        first: NaiveDate,
        last: NaiveDate,
    },
}

impl Change {
    /// The less, the more it would cost if the file were wrong.
    fn harmlessness(&self) -> u8 {
        match self {
            Self::Day { is_open: true, .. } | Self::Quote { .. } | Self::ClearingDay { .. } => 0,
            Self::Root(root) if root.underlying.is_some() => 1,
            Self::Root(_) | Self::Quotes { .. } => 4,
            Self::Day { .. } | Self::Futures(_) => 1,
            Self::Instrument { difference, .. } => match difference {
                Difference::QuoteUnit { .. } | Difference::Rule(_) => 0,
                Difference::Parameter { old: None, .. } => 3,
                Difference::Parameter { parameter: Parameter::Lot, .. } => 1,
                Difference::Parameter { .. } | Difference::BoardRemoved(_) => 2,
                Difference::BoardAdded(_) => 5,
            },
            Self::InstrumentAdded(_) | Self::YearOfficial { .. } | Self::DaysOfficial { .. } => 4,
        }
    }
}

impl Reference {
    /// What [`apply`](Self::apply) would change, the most dangerous first. What the layer only
    /// confirms is left out.
    pub fn changes(&self, layer: &Layer) -> Vec<Change> {
        let mut after = self.clone();
        after.apply(layer);
        let mut changes = Vec::new();
        let mut days = Vec::new();
        match &layer.content {
            Content::Parameters { from, .. } => {
                for new in after.catalogue.list(AsOf::Date(*from)) {
                    let code = new.code.clone();
                    match self.catalogue.get(&code, AsOf::Date(*from)) {
                        Ok(old) => {
                            changes.extend(old.differences(&new).into_iter().map(|difference| {
                                Change::Instrument { code: code.clone(), difference }
                            }))
                        }
                        Err(_) => changes.push(Change::InstrumentAdded(code)),
                    }
                }
            }
            Content::Official { spans, days: listed } => {
                for span in spans {
                    changes.push(after.made_official(span));
                    days.extend(span.dates().map(|date| (span.calendar, date)));
                }
                days.extend(listed.iter().map(|day| (day.calendar, day.date)));
                // A day off for every currency is one change, the rouble's.
                let is_shut = |calendar, date| {
                    after.calendars.day(calendar, date).is_ok_and(|day| !day.is_open)
                };
                days.retain(|&(calendar, date)| {
                    let is_foreign =
                        matches!(calendar, CalendarId::Currency(_)) && calendar != ROUBLE;
                    !(is_foreign && is_shut(calendar, date) && is_shut(ROUBLE, date))
                });
            }
            Content::FuturesList(all) => changes.extend(self.changes_of_expiries(all)),
            Content::FuturesDays(days) => changes.extend(days.iter().filter_map(|&(date, _)| {
                let [before, has_clearing] = [self, &after]
                    .map(|data| data.moscow_futures.is_full_day(&data.calendars, date));
                (before != has_clearing)
                    .then_some(Change::ClearingDay { date, has_clearing: has_clearing.ok()? })
            })),
            Content::Quotes(quotes) => changes.extend(self.changes_of_quotes(quotes)),
            Content::Corrections(corrections) => {
                for correction in corrections {
                    match correction {
                        Correction::Day { calendar, date, .. } => days.push((*calendar, *date)),
                        _ => changes.push(Change::Futures(correction.clone())),
                    }
                }
            }
        }
        let roots = after
            .moscow_futures
            .roots()
            .iter()
            .filter(|root| !self.moscow_futures.roots().contains(root));
        changes.extend(roots.map(|root| Change::Root(Box::new(root.clone()))));
        days.sort_unstable();
        days.dedup();
        changes.extend(days.into_iter().filter_map(|(calendar, date)| {
            let is_open = after.calendars.day(calendar, date).ok()?.is_open;
            let was_open = self.calendars.day(calendar, date).ok()?.is_open;
            (is_open != was_open).then_some(Change::Day { calendar, date, is_open })
        }));
        changes.sort_by_key(Change::harmlessness);
        changes
    }

    fn changes_of_expiries(&self, all: &[Listed]) -> Vec<Change> {
        let moved = all.iter().filter_map(|listed| {
            let (known, date) = (
                self.moscow_futures.decode(&listed.name, None).ok()?.expiry?,
                listed.last_trading_day?,
            );
            (known != date)
                .then(|| Change::Futures(Correction::Expiry { code: listed.secid.clone(), date }))
        });
        moved.collect()
    }

    fn changes_of_quotes(&self, quotes: &Quotes) -> Vec<Change> {
        let mut changes = Vec::new();
        for (quoted, days) in quotes.all() {
            let mut added = Vec::new();
            for &(date, new) in days {
                match self.moscow_futures.quote(quoted, date) {
                    Some(old) if old == new => {}
                    Some(old) => {
                        changes.push(Change::Quote { quoted: quoted.clone(), date, old, new })
                    }
                    None => added.push(date),
                }
            }
            if let Some((&first, &last)) = added.first().zip(added.last()) {
                changes.push(Change::Quotes {
                    quoted: quoted.clone(),
                    count: added.len(),
                    first,
                    last,
                });
            }
        }
        changes
    }

    fn made_official(&self, &Span { calendar, first, .. }: &Span) -> Change {
        let own = self.calendars.all().iter().filter(|known| known.id == calendar);
        let mut parts = own.flat_map(|known| &known.official_parts);
        match parts.rfind(|(part, _)| *part.start() == first) {
            Some((part, _)) => Change::DaysOfficial { calendar, first, last: *part.end() },
            None => Change::YearOfficial { calendar, year: first.year() },
        }
    }
}
