//! Words for calendars and the working of value dates.

use chrono::{Datelike, NaiveDate};

use super::days;
use crate::calendar::{CalendarId, Certainty, Closure, Doubt, OutOfRange, YEARS};
use crate::language::{Lang, Words, day_and_month};
use crate::say;
use crate::value_date::{DateError, Milestone, NotTraded, SpotRule, Step};

impl Words for Certainty {
    fn words(&self, lang: Lang) -> String {
        match self {
            Self::Provisional => say!(lang, "provisional", "предварительно"),
            Self::Published => say!(lang, "published", "опубликовано"),
            Self::Official => say!(lang, "official", "официально"),
        }
    }
}

impl Words for Milestone {
    fn words(&self, lang: Lang) -> String {
        match self {
            Self::Tom => say!(lang, "TOM", "TOM"),
            Self::ValueDate => say!(lang, "Value date", "Дата расчётов"),
            Self::NearLeg => say!(lang, "Near leg", "Первая часть"),
            Self::FarLeg => say!(lang, "Far leg", "Вторая часть"),
        }
    }
}

impl Words for SpotRule {
    fn words(&self, lang: Lang) -> String {
        match self {
            Self::Exchange => say!(
                lang,
                "As the exchange does: the day after TOM",
                "Как на бирже: следующий день после TOM"
            ),
            Self::Document => say!(
                lang,
                "As the list reads: T+2 calendar days",
                "Как в документе: T+2 календарных дня"
            ),
        }
    }
}

impl Words for CalendarId {
    fn words(&self, lang: Lang) -> String {
        match (self.place(), self) {
            (Some(place), _) => place.words(lang),
            (None, Self::Currency(currency)) => currency.name(lang),
            (None, _) => self.to_string(),
        }
    }
}

impl Words for Closure {
    fn words(&self, lang: Lang) -> String {
        match self {
            Self::Weekend => say!(lang, "weekend", "выходные"),
            Self::Holiday { calendar, name } => {
                format!("{}, {}", calendar.words(lang), name.words(lang))
            }
        }
    }
}

impl Words for OutOfRange {
    fn words(&self, lang: Lang) -> String {
        say!(
            lang,
            "{date} is outside the calendars, which cover {years}.",
            "На {date} календарей нет: они охватывают {years} годы.",
            date = self.0.to_string(),
            years = format!("{}–{}", YEARS.start(), YEARS.end()),
        )
    }
}

impl Words for Doubt {
    fn words(&self, lang: Lang) -> String {
        match self {
            Self::NoCalendar(calendar) => say!(
                lang,
                "Provisional: there is no calendar for {calendar}, so only its weekends were counted.",
                "Предварительно: календаря для {calendar} нет, учтены только выходные.",
                calendar = calendar.to_string(),
            ),
            Self::YearNotPublished { calendar, year } => say!(
                lang,
                "Provisional: the days off of {year} are not confirmed ({calendar}).",
                "Предварительно: нерабочие дни {year} года не подтверждены ({calendar}).",
                year = year.to_string(),
                calendar,
            ),
            Self::LeftOut { calendar, date, name } => say!(
                lang,
                "Provisional: the loaded calendar leaves out {date}, which stays shut ({calendar}, {name}).",
                "Предварительно: дня {date} нет в загруженном календаре, он оставлен нерабочим ({calendar}, {name}).",
                date,
                calendar,
                name,
            ),
            Self::Corrected { calendar, date, name } => say!(
                lang,
                "{date} follows your own correction ({calendar}, {name}).",
                "Статус дня {date} задан вашей поправкой ({calendar}, {name}).",
                date,
                calendar,
                name,
            ),
            Self::DayNotConfirmed { calendar, date, name } => say!(
                lang,
                "Provisional: {date} is assumed, not confirmed ({calendar}, {name}).",
                "Предварительно: статус дня {date} не подтверждён ({calendar}, {name}).",
                date,
                calendar,
                name,
            ),
        }
    }
}

impl Words for NotTraded {
    fn words(&self, lang: Lang) -> String {
        match self {
            Self::MarketClosed(why) => {
                say!(lang, "No trading on this day: {why}.", "В этот день торгов нет: {why}.", why)
            }
            Self::NoSameDaySettlement(why) => say!(
                lang,
                "Not traded, because the day does not settle: {why}.",
                "Не торгуется, так как день не расчётный: {why}.",
                why,
            ),
        }
    }
}

/// "1–7 October", "31 December – 8 January".
fn span(first: NaiveDate, last: NaiveDate, lang: Lang) -> String {
    let end = day_and_month(last, lang);
    match first {
        _ if first == last => end,
        _ if first.month() == last.month() => format!("{}–{end}", first.day()),
        _ => format!("{} – {end}", day_and_month(first, lang)),
    }
}

impl Words for Step {
    fn words(&self, lang: Lang) -> String {
        match self {
            Self::NotTraded(reason) => reason.words(lang),
            Self::Provisional(doubt) => doubt.words(lang),
            Self::SameDay(date) => {
                say!(lang, "The trade date itself: {date}", "День заключения сделки: {date}", date)
            }
            Self::DaysLater { from, days: count, date } => {
                format!(
                    "{} + {} = {}",
                    from.words(lang),
                    days((*count).into(), lang),
                    date.words(lang)
                )
            }
            Self::MonthsLater { from, months, date } => {
                let noun = lang.plural(
                    (*months).into(),
                    ["month", "months"],
                    ["месяц", "месяца", "месяцев"],
                );
                format!("{} + {months} {noun} = {}", from.words(lang), date.words(lang))
            }
            Self::MonthLacksDay { day, month_end } => say!(
                lang,
                "The month has no day {day}, so its last settlement day is taken, counting back from {month_end}",
                "В месяце нет {day}-го числа: берётся последний расчётный день, не позднее {month_end}",
                day,
                month_end,
            ),
            Self::StaysInMonth => say!(
                lang,
                "Rolling forward would leave the month, so its last settlement day is taken",
                "При переносе вперёд дата ушла бы в следующий месяц: берётся последний расчётный день месяца",
            ),
            Self::Chosen(date) => {
                say!(lang, "The chosen date: {date}", "Выбранная дата: {date}", date)
            }
            Self::NotChosen { first, last } => say!(
                lang,
                "No value date was chosen, so the earliest is shown. The parties choose one from {first} to {last}.",
                "Дата расчётов не выбрана, показана самая ранняя. Стороны выбирают её с {first} по {last}.",
                first,
                last,
            ),
            Self::Skipped { first, last, closure } => {
                format!("{}: {}", span(*first, *last, lang), closure.words(lang))
            }
            Self::Reached(milestone, date) => {
                format!("{}: {}", milestone.words(lang), date.words(lang))
            }
            Self::OtherSpotRule(SpotRule::Document, date) => say!(
                lang,
                "The list's wording, two calendar days and then a roll, gives {date}. The exchange was seen to settle SPT on the settlement day after TOM.",
                "По букве документа (два календарных дня, затем перенос) выходит {date}. Биржа на практике исполняет SPT в следующий расчётный день после TOM.",
                date,
            ),
            Self::OtherSpotRule(SpotRule::Exchange, date) => say!(
                lang,
                "The exchange was seen to settle SPT on the settlement day after TOM, which gives {date}.",
                "Биржа на практике исполняет SPT в следующий расчётный день после TOM, то есть {date}.",
                date,
            ),
        }
    }
}

impl Words for DateError {
    fn words(&self, lang: Lang) -> String {
        match self {
            Self::OutOfRange(error) => error.words(lang),
            Self::ValueDateNeeded { first, last } => say!(
                lang,
                "Choose a value date from {first} to {last}.",
                "Выберите дату расчётов: с {first} по {last}.",
                first,
                last,
            ),
            Self::ValueDateOutOfBounds { first, last } => say!(
                lang,
                "The value date must be from {first} to {last}.",
                "Дата расчётов должна быть с {first} по {last}.",
                first,
                last,
            ),
            Self::UnknownRule => say!(
                lang,
                "No document gives the settlement rule of this code.",
                "Правило расчётов для этого кода не описано ни в одном документе.",
            ),
        }
    }
}
