//! What a layer would change.

use chrono::NaiveDate;

use super::{Content, Correction, Layer, Reference};
use crate::calendar::{CalendarId, days_of_year};
use crate::instrument::{AsOf, Difference};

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
}

impl Reference {
    /// What [`apply`](Self::apply) would change. What the layer only confirms is left out.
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
            Content::Official { years, days: listed } => {
                for &(calendar, year) in years {
                    changes.push(Change::YearOfficial { calendar, year });
                    days.extend(days_of_year(year).map(|date| (calendar, date)));
                }
                days.extend(listed.iter().map(|day| (day.calendar, day.date)));
            }
            Content::Corrections(corrections) => {
                for correction in corrections {
                    match correction {
                        Correction::Day { calendar, date, .. } => days.push((*calendar, *date)),
                        _ => changes.push(Change::Futures(correction.clone())),
                    }
                }
            }
        }
        days.sort_unstable();
        days.dedup();
        changes.extend(days.into_iter().filter_map(|(calendar, date)| {
            let is_open = after.calendars.day(calendar, date).ok()?.is_open;
            let was_open = self.calendars.day(calendar, date).ok()?.is_open;
            (is_open != was_open).then_some(Change::Day { calendar, date, is_open })
        }));
        changes
    }
}
