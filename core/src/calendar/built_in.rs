//! The calendars that are compiled in.

use chrono::NaiveDate;

use super::{CalendarId, Calendars, Certainty, Exception};
use crate::data;
use crate::language::Text;

const CALENDARS: &str = include_str!("../../data/calendars.tsv");
const HOLIDAYS: &str = include_str!("../../data/holidays.tsv");
pub(crate) const TABLES: [&str; 2] = [CALENDARS, HOLIDAYS];

impl Calendars {
    pub(crate) fn built_in() -> Self {
        let mut calendars = Self(Vec::new());
        for [id, published_through, source] in data::rows(CALENDARS) {
            let calendar = calendars.get_or_add(data::parse(id));
            calendar.published_through = data::optional(published_through).map(data::parse);
            calendar.package_code = data::optional(source);
        }
        for [id, state, certainty, english, russian, _source, dates] in data::rows(HOLIDAYS) {
            let calendar = calendars.get_or_add(data::parse(id));
            for date in dates.split(' ') {
                calendar.set(Exception {
                    date: short_date(date),
                    is_open: state == "open",
                    name: Text::new(english, russian),
                    certainty: match certainty {
                        "provisional" => Certainty::Provisional,
                        _ => Certainty::Published,
                    },
                });
            }
        }
        calendars
    }
}

impl CalendarId {
    /// The country or exchange whose days these are.
    pub(crate) fn place(self) -> Option<Text> {
        let id = self.to_string();
        let [.., english, russian] = data::rows::<5>(CALENDARS).find(|row| row[0] == id)?;
        Some(Text::new(english, russian))
    }
}

fn short_date(yymmdd: &str) -> NaiveDate {
    let number: u32 = data::parse(yymmdd);
    NaiveDate::from_ymd_opt(2000 + (number / 10_000) as i32, number / 100 % 100, number % 100)
        .unwrap_or_else(|| data::malformed(yymmdd))
}
