//! Numbers and dates as each language writes them.

use chrono::{Datelike, NaiveDate, NaiveDateTime, Timelike, Weekday};
use rust_decimal::Decimal;

use super::{Lang, Words};

const MONTHS: [[&str; 3]; 12] = [
    ["January", "январь", "января"],
    ["February", "февраль", "февраля"],
    ["March", "март", "марта"],
    ["April", "апрель", "апреля"],
    ["May", "май", "мая"],
    ["June", "июнь", "июня"],
    ["July", "июль", "июля"],
    ["August", "август", "августа"],
    ["September", "сентябрь", "сентября"],
    ["October", "октябрь", "октября"],
    ["November", "ноябрь", "ноября"],
    ["December", "декабрь", "декабря"],
];

/// The name of the month that `date` is in.
pub fn month_name(date: NaiveDate, lang: Lang) -> &'static str {
    let [english, russian, _] = MONTHS[date.month0() as usize];
    lang.pick(english, russian)
}

/// "7 October", "7 октября".
pub fn day_and_month(date: NaiveDate, lang: Lang) -> String {
    let [english, _, genitive] = MONTHS[date.month0() as usize];
    format!("{} {}", date.day(), lang.pick(english, genitive))
}

/// The short name of a day of the week.
pub fn weekday_name(weekday: Weekday, lang: Lang) -> &'static str {
    let names = lang.pick(
        &["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"],
        &["пн", "вт", "ср", "чт", "пт", "сб", "вс"],
    );
    names[weekday.num_days_from_monday() as usize]
}

/// A date as it is typed into a field or a spreadsheet: without its weekday.
pub fn typed_date(date: NaiveDate, lang: Lang) -> String {
    match lang {
        Lang::En => date.to_string(),
        Lang::Ru => format!("{:02}.{:02}.{}", date.day(), date.month(), date.year()),
    }
}

/// A number as it is typed: without groups, since in English 10,500 could be read two ways.
pub fn typed_number(number: Decimal, lang: Lang) -> String {
    number.to_string().replace('.', lang.pick(".", ","))
}

/// Every such moment is in Moscow's time.
impl Words for NaiveDateTime {
    fn words(&self, lang: Lang) -> String {
        let (date, hour, minute) = (self.date().words(lang), self.hour(), self.minute());
        format!("{date}, {hour:02}:{minute:02} {}", lang.pick("Moscow time", "мск"))
    }
}

impl Words for NaiveDate {
    fn words(&self, lang: Lang) -> String {
        let (weekday, day, year) = (weekday_name(self.weekday(), lang), self.day(), self.year());
        match lang {
            Lang::En => format!("{weekday} {day} {} {year}", &month_name(*self, lang)[..3]),
            Lang::Ru => format!("{weekday} {}", typed_date(*self, lang)),
        }
    }
}

impl Words for Decimal {
    fn words(&self, lang: Lang) -> String {
        let digits = self.abs().to_string();
        let (whole, fraction) = digits.split_once('.').unwrap_or((&digits, ""));
        let mut text = String::from(if *self < Self::ZERO { "−" } else { "" });
        for (at, digit) in whole.char_indices() {
            if at > 0 && (whole.len() - at) % 3 == 0 {
                text.push(lang.pick(',', '\u{a0}'));
            }
            text.push(digit);
        }
        if !fraction.is_empty() {
            text.push(lang.pick('.', ','));
        }
        text + fraction
    }
}

macro_rules! words_as_decimal {
    ($($integer:ty),*) => {$(
        impl Words for $integer {
            fn words(&self, lang: Lang) -> String {
                Decimal::from(*self).words(lang)
            }
        }
    )*};
}
words_as_decimal!(u32, u64, usize, i64);

impl Words for str {
    fn words(&self, _: Lang) -> String {
        self.to_owned()
    }
}

impl Words for String {
    fn words(&self, _: Lang) -> String {
        self.clone()
    }
}

impl<T: Words + ?Sized> Words for &T {
    fn words(&self, lang: Lang) -> String {
        (**self).words(lang)
    }
}
