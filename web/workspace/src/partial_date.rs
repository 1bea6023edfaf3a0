//! A date in a filter, in the words of either language.

use chrono::{Datelike, NaiveDate, Weekday};
use todtom_core::Lang;
use todtom_core::language::{day_and_month, month_name, weekday_name};

pub const LANGUAGES: [Lang; 2] = [Lang::En, Lang::Ru];
const SHORTEST_MONTH_NAME: usize = 3;

/// As much of "Mon 6 Apr 2026" as was typed.
#[derive(Default)]
pub struct PartialDate {
    weekday: Option<Weekday>,
    day: Option<u32>,
    month: Option<u32>,
    year: Option<i32>,
}

impl PartialDate {
    /// With the number of words that it takes.
    pub fn at_start_of(words: &[&str]) -> Option<(Self, usize)> {
        let word = |at: usize| words.get(at).map_or("", |word| word.trim_end_matches([',', '.']));
        let weekday = weekday_named(word(0));
        let mut length = usize::from(weekday.is_some());
        let day = word(length).parse().ok().filter(|day| (1..=31).contains(day));
        let Some(month) = month_named(word(length + usize::from(day.is_some()))) else {
            return weekday.map(|_| (Self { weekday, ..Self::default() }, 1));
        };
        length += usize::from(day.is_some()) + 1;
        let year = word(length).parse().ok().filter(|year| (1990..2100).contains(year));
        length += usize::from(year.is_some());
        Some((Self { weekday, day, month: Some(month), year }, length))
    }

    pub fn fits(&self, date: NaiveDate) -> bool {
        self.weekday.is_none_or(|weekday| weekday == date.weekday())
            && self.day.is_none_or(|day| day == date.day())
            && self.month.is_none_or(|month| month == date.month())
            && self.year.is_none_or(|year| year == date.year())
    }
}

fn weekday_named(word: &str) -> Option<Weekday> {
    (0..7_u8).filter_map(|number| Weekday::try_from(number).ok()).find(|&weekday| {
        LANGUAGES.iter().any(|&lang| weekday_name(weekday, lang).to_lowercase() == word)
    })
}

fn month_named(word: &str) -> Option<u32> {
    let is_named = |first: &NaiveDate| {
        LANGUAGES.iter().any(|&lang| {
            let names = format!("{} {}", month_name(*first, lang), day_and_month(*first, lang));
            begins_a_word_of(&names.to_lowercase(), word)
        })
    };
    let mut firsts = (1..=12).filter_map(|month| NaiveDate::from_ymd_opt(2000, month, 1));
    let is_long_enough = word.chars().count() >= SHORTEST_MONTH_NAME;
    is_long_enough.then(|| firsts.find(is_named))?.map(|first| first.month())
}

pub fn begins_a_word_of(text: &str, start: &str) -> bool {
    text.starts_with(start) || text.split([' ', '/', '(']).any(|word| word.starts_with(start))
}
