//! Words for reference files and corrections: what they change.

use crate::language::{Lang, Words};
use crate::reference::{Change, Correction};
use crate::say;

impl Words for Correction {
    fn words(&self, lang: Lang) -> String {
        match self {
            &Self::Day { calendar, date, is_open, ref note } => {
                let day = Change::Day { calendar, date, is_open }.words(lang);
                if note.is_empty() { day } else { format!("{day} ({note})") }
            }
            Self::Expiry { code, date } => {
                say!(lang, "{code} expires on {date}", "Экспирация {code}: {date}", code, date)
            }
            Self::Contract { designation, tick, tick_value } => say!(
                lang,
                "{designation}: tick {tick}, worth {value} RUB",
                "{designation}: шаг цены {tick}, стоимость шага {value} руб.",
                designation,
                tick = tick.get(),
                value = tick_value.get(),
            ),
        }
    }
}

impl Words for Change {
    fn words(&self, lang: Lang) -> String {
        match self {
            Self::InstrumentAdded(code) => say!(lang, "{code} is added", "Добавлен {code}", code),
            Self::Instrument { code, difference } => format!("{code}: {}", difference.words(lang)),
            Self::YearOfficial { calendar, year } => {
                say!(
                    lang,
                    "{calendar}: {year} becomes official",
                    "{calendar}: официальный календарь на {year} год",
                    calendar,
                    year = year.to_string()
                )
            }
            Self::DaysOfficial { calendar, first, last } => say!(
                lang,
                "{calendar}: the days from {first} to {last} become official",
                "{calendar}: официальный календарь с {first} по {last}",
                calendar,
                first,
                last
            ),
            Self::Day { calendar, date, is_open: true } => say!(
                lang,
                "{calendar}: {date} is a working day",
                "{calendar}: {date} — рабочий день",
                calendar,
                date
            ),
            Self::Day { calendar, date, .. } => say!(
                lang,
                "{calendar}: {date} is a day off",
                "{calendar}: {date} — нерабочий день",
                calendar,
                date
            ),
            Self::Futures(correction) => correction.words(lang),
            Self::Root(root) => match root.tick_value {
                Some(value) => say!(
                    lang,
                    "{asset}: lot {lot}, tick {tick}, worth {value}",
                    "{asset}: лот {lot}, шаг цены {tick}, стоимость шага {value}",
                    asset = root.asset,
                    lot = root.lot,
                    tick = root.tick,
                    value
                ),
                None => say!(
                    lang,
                    "{asset} is added. Its tick value's currency is not known yet: get prices, or name it, to get a margin",
                    "Добавлен {asset}. Валюта стоимости его шага пока неизвестна: для расчёта маржи получите цены или укажите её",
                    asset = root.asset
                ),
            },
            Self::ClearingDay { date, has_clearing: true } => say!(
                lang,
                "Moscow Exchange's futures: {date} is a trading day",
                "Фьючерсы Мосбиржи: {date} — торговый день",
                date
            ),
            Self::ClearingDay { date, .. } => say!(
                lang,
                "Moscow Exchange's futures: {date} has no clearing",
                "Фьючерсы Мосбиржи: {date} клиринга нет",
                date
            ),
            Self::Quote { quoted, date, old, new } => format!(
                "{}, {}: {} → {}",
                quoted.words(lang),
                date.words(lang),
                old.words(lang),
                new.words(lang)
            ),
            Self::Quotes { quoted, count, first, last } => say!(
                lang,
                "{quoted}: {count} added, from {first} to {last}",
                "{quoted}: добавлено {count}, с {first} по {last}",
                quoted,
                count,
                first,
                last
            ),
        }
    }
}
