//! Times that are written in another zone than Moscow's.

use chrono::{NaiveDate, NaiveDateTime, NaiveTime, TimeDelta};

use super::parse_time;

/// An offset from UTC, in minutes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Zone(i16);

impl Zone {
    /// Reads `Z`, `UTC`, `GMT+5`, `+05:00`, `-0400` or `+0000 UTC`.
    fn parse(text: &str) -> Option<Self> {
        let text = text.trim().to_ascii_uppercase();
        let offset = ["UTC", "GMT", "Z"]
            .iter()
            .find_map(|name| text.strip_prefix(name).or(text.strip_suffix(name)));
        if offset == Some("") {
            return Some(Self(0));
        }
        let offset = offset.unwrap_or(&text).trim();
        let digits = offset.strip_prefix(['+', '-', '−'])?;
        let (hours, minutes) = match digits.split_once(':') {
            None if digits.len() == 4 => digits.split_at_checked(2)?,
            parts => parts.unwrap_or((digits, "0")),
        };
        let (hours, minutes) = (hours.parse::<u8>().ok()?, minutes.parse::<u8>().ok()?);
        let size = i16::from(hours) * 60 + i16::from(minutes);
        // `10:00-10:05` is a stretch of time.
        (hours <= 14 && matches!(minutes, 0 | 30 | 45))
            .then_some(Self(if offset.starts_with('+') { size } else { -size }))
    }

    /// The zone in a title such as «Время (UTC)» or "Time, GMT+5".
    pub fn in_title(title: &str) -> Option<Self> {
        let capitals = title.to_ascii_uppercase();
        let start = capitals.find("UTC").or(capitals.find("GMT"))?;
        Self::parse(&capitals[start..].replace([' ', ')', ']'], ""))
    }

    /// What Moscow's clocks showed at this zone's `time` on `date`.
    pub fn in_moscow(self, date: NaiveDate, time: NaiveTime) -> Option<NaiveDateTime> {
        let utc = date.and_time(time).checked_sub_signed(TimeDelta::minutes(self.0.into()))?;
        let at = |year, month, day, hour| {
            NaiveDate::from_ymd_opt(year, month, day)?.and_hms_opt(hour, 0, 0)
        };
        // Moscow was on UTC+4 from 02:00 on 27 March 2011 to 02:00 on 26 October 2014.
        let is_four_ahead = (at(2011, 3, 26, 23)?..at(2014, 10, 25, 22)?).contains(&utc);
        utc.checked_add_signed(TimeDelta::hours(if is_four_ahead { 4 } else { 3 }))
    }
}

/// A time of day that ends with its zone.
pub(crate) fn zoned_time(text: &str) -> Option<(NaiveTime, Zone)> {
    let (clock, zone) = text.split_at(text.find(['Z', 'z', 'U', 'u', 'G', '+', '-', '−'])?);
    parse_time(clock).ok().filter(|_| clock.contains(':')).zip(Zone::parse(zone))
}
