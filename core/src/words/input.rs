//! Words for cells, numbers and money.

use super::quoted;
use crate::input::spreadsheet::UNCALCULATED;
use crate::input::{DateOrder, DecimalMark, InputError};
use crate::language::{Lang, Words};
use crate::money::{Currency, Money, NotACurrency, NotPositive, Overflow, Pair};
use crate::say;
use crate::trade::{Field, QuantityUnit, Side, SwapSide, Venue};

impl Words for InputError {
    fn words(&self, lang: Lang) -> String {
        let quote = |text: &String| quoted(text, lang);
        match self {
            Self::NotANumber(text)
            | Self::NotADate(text)
            | Self::NotATime(text)
            | Self::NotASide(text)
            | Self::NotABoard(text)
            | Self::SpreadsheetError(text)
                if text == UNCALCULATED =>
            {
                say!(
                    lang,
                    "The formula here has never been calculated. Open the workbook in Excel, save it, and load it again.",
                    "Формула в этой ячейке не вычислена. Откройте книгу в Excel, сохраните и загрузите снова.",
                )
            }
            Self::Missing => say!(lang, "A value is needed.", "Нужно указать значение."),
            Self::NotANumber(text) => {
                say!(lang, "{text} is not a number.", "{text} — не число.", text = quote(text))
            }
            Self::AmbiguousNumber(text) => say!(
                lang,
                "{text} has two readings. Write {whole} or {fraction}.",
                "{text} можно понять двояко. Напишите {whole} или {fraction}.",
                text = quote(text),
                whole = text.replace([',', '.'], ""),
                fraction =
                    text.replace(',', ".").trim_end_matches('0').trim_end_matches('.').to_owned(),
            ),
            Self::TooManyDigits(text) => say!(
                lang,
                "{text} has more than the 28 digits that can be held exactly.",
                "В числе {text} больше 28 цифр: точно его не сохранить.",
                text = quote(text),
            ),
            Self::NotPositive(value) => NotPositive(*value).words(lang),
            Self::NotWhole(value) => say!(
                lang,
                "Contracts come in whole numbers, and {value} is not one.",
                "Число контрактов должно быть целым, а не {value}.",
                value,
            ),
            Self::NotADate(text) => say!(
                lang,
                "{text} is not a date. Write 2026-04-09 or 09.04.2026.",
                "{text} — не дата. Напишите 09.04.2026 или 2026-04-09.",
                text = quote(text),
            ),
            Self::AmbiguousDate(text) => say!(
                lang,
                "In {text} either the day or the month may be first. Write 2026-04-09 or 09.04.2026.",
                "В {text} неясно, где день, а где месяц. Напишите 09.04.2026 или 2026-04-09.",
                text = quote(text),
            ),
            Self::NotATime(text) => say!(
                lang,
                "{text} is not a time. Write Moscow time as 18:45 or 18:45:00.",
                "Время {text} не распознано. Напишите московское время: 18:45 или 18:45:00.",
                text = quote(text),
            ),
            Self::NotASide(text) => say!(
                lang,
                "{text} is not a side. Write buy or sell.",
                "Операция {text} не распознана. Напишите «покупка» или «продажа».",
                text = quote(text),
            ),
            Self::SignAgainstSide => say!(
                lang,
                "The quantity is negative, but the side is not a sale.",
                "Количество отрицательное, хотя операция — не продажа.",
            ),
            Self::NotABoard(text) => say!(
                lang,
                "{text} is not a board. Write CETS, CNGD or AUCB.",
                "{text} — не режим торгов. Напишите CETS, CNGD или AUCB.",
                text = quote(text),
            ),
            Self::TwoAmounts => say!(
                lang,
                "The amounts are in two columns. Paste them with their titles, such as “Debit” and “Credit”.",
                "Суммы стоят в двух столбцах. Вставьте их с заголовками, например «Дебет» и «Кредит».",
            ),
            Self::SpreadsheetError(text) => say!(
                lang,
                "{text} is a spreadsheet's error, not a value.",
                "{text} — ошибка в формуле Excel, а не значение.",
                text = quote(text)
            ),
            Self::NotYesOrNo(text) => say!(
                lang,
                "{text} is neither yes nor no.",
                "{text} — не «да» и не «нет».",
                text = quote(text)
            ),
        }
    }
}

impl Words for NotPositive {
    fn words(&self, lang: Lang) -> String {
        say!(
            lang,
            "It must be above zero, not {value}.",
            "Нужно число больше нуля, а не {value}.",
            value = self.0
        )
    }
}

impl Words for Overflow {
    fn words(&self, lang: Lang) -> String {
        say!(
            lang,
            "The numbers are too large to calculate exactly (overflow).",
            "Числа слишком велики для точного расчёта (переполнение).",
        )
    }
}

impl Words for NotACurrency {
    fn words(&self, lang: Lang) -> String {
        say!(
            lang,
            "{text} is not a currency such as CNY or a pair such as CNY/RUB.",
            "{text} — не валюта вида CNY и не пара вида CNY/RUB.",
            text = quoted(&self.0, lang),
        )
    }
}

impl Words for Currency {
    fn words(&self, _: Lang) -> String {
        self.to_string()
    }
}

impl Words for Pair {
    fn words(&self, _: Lang) -> String {
        self.to_string()
    }
}

impl Words for Money {
    fn words(&self, lang: Lang) -> String {
        let unit = if self.currency.is_metal() {
            say!(lang, "g", "г")
        } else {
            self.currency.to_string()
        };
        format!("{}\u{a0}{unit}", self.amount.words(lang))
    }
}

// Each of these is in the reader's vocabulary, so that an exported table loads back.
impl Words for Field {
    fn words(&self, lang: Lang) -> String {
        match self {
            Self::Date => say!(lang, "Date", "Дата"),
            Self::Time => say!(lang, "Time", "Время"),
            Self::Number => say!(lang, "Trade number", "Номер сделки"),
            Self::Account => say!(lang, "Account", "Счёт (ТКС)"),
            Self::Client => say!(lang, "Client", "Клиент"),
            Self::Contract => say!(lang, "Instrument", "Инструмент"),
            Self::Board => say!(lang, "Board", "Режим"),
            Self::Side => say!(lang, "Side", "Операция"),
            Self::Quantity => say!(lang, "Quantity", "Количество"),
            Self::Price => say!(lang, "Price", "Цена"),
            Self::BaseRate => say!(lang, "Base rate", "Базовый курс"),
            Self::UsdRate => say!(lang, "USD rate", "Курс USD"),
            Self::ValueDate => say!(lang, "Value date", "Дата расчётов"),
            Self::Amount => say!(lang, "Amount", "Сумма сделки"),
            Self::TradingDay => say!(lang, "Trading day", "Торговый день"),
            Self::Commission => say!(lang, "Commission", "Комиссия"),
            Self::Margin => say!(lang, "Broker's margin", "Маржа у брокера"),
        }
    }
}

impl Words for Venue {
    fn words(&self, lang: Lang) -> String {
        match self {
            Self::Exchange(board) => board.words(lang),
            Self::OverTheCounter => say!(lang, "Over the counter", "Внебиржевая сделка"),
        }
    }
}

impl Words for Side {
    fn words(&self, lang: Lang) -> String {
        match self {
            Self::Buy => say!(lang, "Buy", "Покупка"),
            Self::Sell => say!(lang, "Sell", "Продажа"),
            Self::BuySell => say!(lang, "Buy/sell", "Покупка/продажа"),
            Self::SellBuy => say!(lang, "Sell/buy", "Продажа/покупка"),
        }
    }
}

impl Words for SwapSide {
    fn words(&self, lang: Lang) -> String {
        match self {
            Self::FarLeg => say!(lang, "the far leg", "ко второй части"),
            Self::NearLeg => say!(lang, "the near leg", "к первой части"),
        }
    }
}

impl Words for DecimalMark {
    fn words(&self, lang: Lang) -> String {
        match self {
            Self::Point => say!(
                lang,
                "Point: 1,020 is a thousand and twenty",
                "Точка: 1,020 — тысяча двадцать"
            ),
            Self::Comma => {
                say!(lang, "Comma: 1,020 is just over one", "Запятая: 1,020 — чуть больше единицы")
            }
        }
    }
}

impl Words for DateOrder {
    fn words(&self, lang: Lang) -> String {
        match self {
            Self::DayFirst => {
                say!(lang, "Day first: 04/06 is 4 June", "Сначала день: 04/06 — 4 июня")
            }
            Self::MonthFirst => {
                say!(lang, "Month first: 04/06 is 6 April", "Сначала месяц: 04/06 — 6 апреля")
            }
        }
    }
}

impl Words for QuantityUnit {
    fn words(&self, lang: Lang) -> String {
        match self {
            Self::Lots => say!(lang, "Lots", "В лотах"),
            Self::Currency => say!(lang, "Currency", "В валюте"),
        }
    }
}
