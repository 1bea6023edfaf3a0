//! Words for deal tickets.

use chrono::Datelike;
use rust_decimal::Decimal;

use crate::deal::{Breach, DealError, Fix, Order, Violation};
use crate::instrument::{Instrument, Parameter, Stale};
use crate::language::{Lang, Words};
use crate::money::{Currency, Money, Overflow};
use crate::say;
use crate::trade::Field;

/// Says that the document does not state `parameter`.
pub fn not_checked(parameter: Parameter, lang: Lang) -> String {
    say!(
        lang,
        "{parameter}: not stated for this board, so it could not be checked.",
        "{parameter}: для этого режима нет данных, проверить не удалось.",
        parameter,
    )
}

/// Says that a swap's price looks like a rate.
pub fn implausible_points(lang: Lang) -> String {
    say!(
        lang,
        "The price looks like a rate. A swap's price is its points: the far rate less the base rate. A WAPV's is its premium to the average.",
        "Цена похожа на курс. Цена свопа — это разница между итоговым и базовым курсами, а цена WAPV — премия к средневзвешенному.",
    )
}

impl Words for Breach {
    fn words(&self, lang: Lang) -> String {
        match self {
            Self::Parameter(Parameter::Lot, lot) => say!(
                lang,
                "The quantity is not a whole number of lots of {lot}.",
                "Количество не кратно лоту {lot}.",
                lot
            ),
            Self::Parameter(Parameter::Tick, tick) => say!(
                lang,
                "The price is not on the tick of {tick}.",
                "Цена не кратна шагу {tick}.",
                tick
            ),
            Self::Parameter(Parameter::MinOrder, min) => say!(
                lang,
                "The quantity is below the minimum of {min}.",
                "Количество меньше минимума: {min}.",
                min
            ),
            Self::Parameter(Parameter::MaxOrder, max) => say!(
                lang,
                "The quantity is above the maximum of {max}.",
                "Количество больше максимума: {max}.",
                max
            ),
            Self::Parameter(Parameter::BaseRateAccuracy, step) => say!(
                lang,
                "The base rate is finer than its accuracy of {step}.",
                "Базовый курс задан точнее, чем {step}.",
                step
            ),
            Self::Parameter(_, step) => say!(
                lang,
                "The rate is finer than its accuracy of {step}.",
                "Курс задан точнее, чем {step}.",
                step
            ),
            Self::Board(board) => say!(
                lang,
                "The instrument does not trade on this board: {board}.",
                "В режиме «{board}» инструмент не торгуется.",
                board
            ),
            Self::NotTraded(reason) => reason.words(lang),
        }
    }
}

impl Words for Violation {
    fn words(&self, lang: Lang) -> String {
        let (breach, source) = (&self.breach, &self.source);
        match (breach, self.confirmed) {
            (Breach::NotTraded(_), _) => breach.words(lang),
            (_, Some(confirmed)) => say!(
                lang,
                "{breach} Source: {source}. Last confirmed in {confirmed}.",
                "{breach} ({source}.) Последнее подтверждение — в {confirmed} году.",
                breach,
                source,
                confirmed = confirmed.year().to_string()
            ),
            _ => say!(lang, "{breach} Source: {source}.", "{breach} ({source}.)", breach, source),
        }
    }
}

impl Words for Stale {
    fn words(&self, lang: Lang) -> String {
        let Self { parameter, value, confirmed } = self;
        say!(
            lang,
            "{parameter} {value}: last confirmed in {confirmed}.",
            "{parameter} — {value} по данным {confirmed} года.",
            parameter,
            value,
            confirmed = confirmed.year().to_string()
        )
    }
}

impl Words for Fix {
    fn words(&self, lang: Lang) -> String {
        match self {
            Self::Quantity(value) | Self::Price(value) | Self::BaseRate(value) => value.words(lang),
            Self::TradeDate(date) => date.words(lang),
            Self::Board(board) => board.words(lang),
            Self::Instrument(code, board) => format!("{code}, {}", board.words(lang)),
        }
    }
}

impl Words for DealError {
    fn words(&self, lang: Lang) -> String {
        match self {
            Self::Instrument(error) => error.words(lang),
            Self::Dates(error) => error.words(lang),
            Self::NotPositive(field, error) => say!(
                lang,
                "{field} must be above zero, not {value}.",
                "{field}: нужно число больше нуля, а не {value}.",
                field,
                value = error.0,
            ),
            Self::RateNeeded(Field::UsdRate) => say!(
                lang,
                "The basket needs the USD rate: the last order-book deal's, else the central rate.",
                "Для корзины нужен курс USD: по последней системной сделке, иначе центральный.",
            ),
            Self::RateNeeded(_) => say!(
                lang,
                "A swap needs its base rate: the day's central rate.",
                "Для свопа нужен базовый курс: центральный курс дня."
            ),
            Self::WrongSide { is_swap: true } => say!(
                lang,
                "A swap's side names both legs: buy/sell or sell/buy.",
                "Для свопа укажите обе части: покупка/продажа или продажа/покупка.",
            ),
            Self::WrongSide { is_swap: false } => say!(
                lang,
                "This is no swap, so its side is buy or sell.",
                "Это не своп: укажите покупку или продажу."
            ),
            Self::LegRateNotPositive(rate) => say!(
                lang,
                "At this price one leg's rate would be {rate}, and a rate must be above zero.",
                "При такой цене курс одной из частей равен {rate}, а он должен быть больше нуля.",
                rate,
            ),
            Self::AverageRateNeeded => say!(
                lang,
                "The price is a premium to the day's weighted-average rate. Give that rate as the base rate.",
                "Цена — это премия к средневзвешенному курсу дня. Укажите этот курс как базовый.",
            ),
            Self::Overflow => Overflow.words(lang),
        }
    }
}

impl Words for crate::deal::futures::Breach {
    fn words(&self, lang: Lang) -> String {
        match self {
            Self::OffTick([below, above]) => say!(
                lang,
                "The price is not a multiple of the tick. The nearest are {below} and {above}.",
                "Цена не кратна шагу. Ближайшие: {below} и {above}.",
                below,
                above
            ),
            Self::Expired(day) => say!(
                lang,
                "The contract expired on {day}.",
                "Экспирация прошла: последний день торгов — {day}.",
                day
            ),
        }
    }
}

/// A currency's code, or a metal's with its unit.
pub fn unit_of(currency: Currency, lang: Lang) -> String {
    if currency.is_metal() {
        say!(lang, "g {currency}", "г {currency}", currency,)
    } else {
        currency.to_string()
    }
}

/// A warning of a price so small that it is likely for one unit, where the quote is for many.
pub fn price_per_unit(order: &Order, instrument: &Instrument, lang: Lang) -> Option<String> {
    let unit = Money { amount: instrument.quote_unit, currency: instrument.pair.base };
    let rate = if instrument.rule.is_swap() { order.base_rate? } else { order.price };
    (unit.amount > Decimal::ONE && rate < Decimal::ONE).then(|| {
        say!(
            lang,
            "The rate is quoted per {unit}, and {rate} looks like a rate for one.",
            "Курс указывается за {unit}, а {rate} похоже на курс за единицу.",
            unit,
            rate,
        )
    })
}
