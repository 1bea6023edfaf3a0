//! Decides what a phrase asks for.

use chrono::{Datelike, NaiveDate};
use todtom_core::futures::CodeFault;
use todtom_core::input::fold;
use todtom_core::instrument::AsOf;
use todtom_core::money::Currency;
use todtom_core::search::Query;
use todtom_core::{Lang, Reference};

use crate::command::{Command, Example, Miss, Parsed};
use crate::layout::{in_latin_layout, in_russian_layout};
use crate::parts::{Figure, Parts};
use crate::tokens::Cutter;
use crate::vocabulary::{Meaning, Topic, Unit};

const LONGEST_COMMAND: usize = 200;
/// A phrase with a tenor and no currency is about the most traded pair.
const USUAL_PAIR: &str = "CNYRUB";

/// Reads `text`, typed in `lang`, as it stands and then as if the keyboard layout were wrong.
///
/// ```
/// use todtom_command::{Command, parse};
/// use todtom_core::{Lang, Reference};
///
/// let parsed = parse(&Reference::built_in(), "стнкги_ещь", "2026-06-18".parse()?, Lang::Ru);
/// assert_eq!(parsed.command, Command::Instrument("CNYRUB_TOM".into()));
/// # Ok::<(), chrono::ParseError>(())
/// ```
pub fn parse(reference: &Reference, text: &str, today: NaiveDate, lang: Lang) -> Parsed {
    let text: String = text.trim().chars().take(LONGEST_COMMAND).collect();
    let parser = Parser { reference, today, lang };
    let (typed, retyped) = (parser.parts(&text), in_latin_layout(&text));
    let in_russian = in_russian_layout(&text);
    let others = [&retyped, &in_russian]
        .into_iter()
        .filter(|other| !typed.unknown.is_empty() && **other != text);
    let better = others
        .map(|other| (parser.parts(other), other))
        .find(|(other, _)| other.unknown.len() < typed.unknown.len());
    let (parts, text) = better.unwrap_or((typed, &text));
    if let Some(command) = parser.command(&parts) {
        return Parsed {
            command,
            asks_for_price: parts.asks_for_price(),
            passed_over: parts.unknown,
        };
    }
    let spaced_code = || {
        reference
            .moscow_futures()
            .decode(text, Some(today))
            .ok()
            .map(|code| Command::Futures(Ok(code)))
    };
    let command = spaced_code().or_else(|| parser.search(text)).or_else(|| parser.search(&retyped));
    Parsed {
        command: command.unwrap_or_else(|| parser.miss(parts)),
        asks_for_price: false,
        passed_over: Vec::new(),
    }
}

pub(super) struct Parser<'a> {
    pub reference: &'a Reference,
    pub today: NaiveDate,
    pub lang: Lang,
}

fn looks_like_code(word: &str) -> bool {
    word.contains(|symbol: char| symbol == '_' || symbol.is_ascii_digit())
}

/// Letters, then a day, a month's letter and a year, each perhaps mistyped.
fn is_shaped_like_futures_code(word: &str) -> bool {
    let tail: String = fold(word).chars().rev().take(5).collect();
    let has_date = tail.matches(|symbol: char| symbol.is_ascii_digit()).count() >= 3
        && tail.starts_with(|last: char| last.is_ascii_digit());
    has_date && word.chars().count() >= 8 && word.starts_with(char::is_alphabetic)
}

impl Parser<'_> {
    fn parts(&self, text: &str) -> Parts {
        let tokens = Cutter { reference: self.reference, today: self.today }.tokens(text);
        let mut parts = Parts::of_words(&tokens, self.today);
        parts.take_figures(&tokens, self.today);
        parts
    }

    pub(super) fn search(&self, text: &str) -> Option<Command> {
        let query = Query::new(text);
        let is_found = !fold(text).is_empty()
            && self.reference.catalogue().list(AsOf::Latest).iter().any(|one| query.matches(one));
        is_found.then(|| Command::Search(text.to_owned()))
    }

    fn miss(&self, parts: Parts) -> Command {
        let moscow = self.reference.moscow_futures();
        let shaped = parts.unknown.iter().filter(|word| is_shaped_like_futures_code(word));
        if let Some(error) = shaped
            .filter_map(|word| moscow.decode(word, None).err())
            .find(|error| error.fault != CodeFault::Character)
        {
            return Command::Futures(Err(error));
        }
        let nearest = match parts.side {
            Some(_) if parts.is_about_futures() => Example::FuturesDeal,
            None if parts.is_about_futures() || parts.month.is_some() => Example::Futures,
            None if parts.is_about(Topic::Holidays) || parts.country.is_some() => Example::Holidays,
            None if parts.is_about(Topic::Terms) => Example::Terms,
            None if parts.figures.is_empty() => Example::Dates,
            _ => Example::Deal,
        };
        let codes = parts.unknown.iter().filter(|word| word.len() > 5);
        let close_codes =
            codes.flat_map(|word| self.reference.catalogue().suggestions(word)).collect();
        let is_in_other_unit = |figure: &Figure| {
            figure.unit == Some(Unit::Ounces)
                || figure.of == Some(Currency::RUB) && !figure.is_marked_price
        };
        let has_other_unit = parts.figures.iter().any(is_in_other_unit);
        Command::Miss(Miss { understood: parts.understood, has_other_unit, nearest, close_codes })
    }

    fn command(&self, parts: &Parts) -> Option<Command> {
        if parts.is_contradictory || parts.unknown.iter().any(|word| looks_like_code(word)) {
            return None;
        }
        if let Some(error) = &parts.error {
            return Some(Command::Invalid(error.clone()));
        }
        let is_named = parts.instrument.is_some() || !parts.pairs().is_empty();
        let is_about_days = parts.is_about(Topic::Holidays)
            || parts.is_about(Topic::TradingDay)
                && parts.rule.is_none()
                && parts.screen.is_none()
                && parts.instrument.is_none();
        if parts.is_about_futures() || is_named && parts.month.is_some() && !is_about_days {
            self.about_futures(parts)
        } else if is_about_days && parts.side.is_none() {
            self.about_days(parts)
        } else if is_named {
            self.about_instrument(parts, &parts.pairs())
        } else {
            self.about_nothing_named(parts)
        }
    }

    fn about_days(&self, parts: &Parts) -> Option<Command> {
        // A country that is not known must not get Russia's holidays.
        if parts.currency().is_none() && parts.date.is_none() && !parts.unknown.is_empty() {
            return None;
        }
        let is_one_day = parts.date.is_some()
            || !parts.is_about(Topic::Holidays)
                && parts.month.is_none()
                && !parts.is_about(Topic::Dates)
                && !parts.has(Meaning::Unit(Unit::Years));
        Some(if is_one_day {
            let trades = |day: &NaiveDate| {
                self.reference.calendars().trading(*day).is_ok_and(|day| day.is_open())
            };
            let mut later = self.today.iter_days().skip(1).take(31);
            let next = later.find(trades).filter(|_| parts.has(Meaning::Next));
            Command::Day {
                date: parts.date.or(next).unwrap_or(self.today),
                currency: parts.currency(),
            }
        } else {
            let first = self
                .month(parts)
                .or_else(|| NaiveDate::from_yo_opt(parts.year?, 1))
                .unwrap_or(self.today);
            Command::Holidays { currency: parts.currency().unwrap_or(Currency::RUB), first }
        })
    }

    /// The first day of the named month, in the named year or else the next that has it.
    pub(super) fn month(&self, parts: &Parts) -> Option<NaiveDate> {
        let month = parts.month?;
        NaiveDate::from_ymd_opt(
            parts.year.unwrap_or(self.today.year() + i32::from(month < self.today.month())),
            month,
            1,
        )
    }

    fn about_nothing_named(&self, parts: &Parts) -> Option<Command> {
        let has_tenor = parts.rule.is_some()
            || parts.has(Meaning::Swap)
            || parts.has(Meaning::Spot)
            || parts.has(Meaning::Next) && parts.is_about(Topic::Dates);
        if parts.side.is_some() || !parts.figures.is_empty() {
            return None;
        }
        if let Some(name) = parts.screen {
            return Some(Command::Screen(name));
        }
        match parts.date {
            _ if !parts.unknown.is_empty() => None,
            _ if has_tenor => self.about_instrument(parts, &[USUAL_PAIR.parse().ok()?]),
            Some(_) if parts.understood.len() == 1 && parts.has(Meaning::DaysFromToday(0)) => {
                Some(Command::Screen("today"))
            }
            Some(date) => Some(Command::Day { date, currency: None }),
            None if parts.is_about(Topic::Dates) => Some(Command::Screen("dates")),
            None => (parts.is_about(Topic::Terms) || parts.has(Meaning::Unit(Unit::Lots)))
                .then_some(Command::Screen("instruments")),
        }
    }
}
