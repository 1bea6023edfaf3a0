//! Words for instruments and their terms.

use super::{days, quoted};
use crate::instrument::{
    Board, Edition, Hours, Instrument, Kind, LookupError, Note, Parameter, Rule, TradingState,
};
use crate::language::{Lang, Words};
use crate::money::Currency;
use crate::say;

/// "Chinese yuan / Russian rouble, TOM".
pub fn instrument_name(instrument: &Instrument, lang: Lang) -> String {
    let Instrument { pair, rule, code, .. } = instrument;
    let has_ending = |endings: &[&str]| endings.iter().any(|ending| code.ends_with(ending));
    let variety = if has_ending(&["TDS", "TMS", "STS"]) {
        say!(lang, ", small amounts", ", малые объёмы")
    } else if has_ending(&["TDB", "TMB"]) {
        say!(lang, ", large amounts", ", крупные объёмы")
    } else {
        String::new()
    };
    let quote = if pair.quote == Currency::RUB {
        say!(lang, "rouble", "рубль")
    } else {
        pair.quote.name(lang)
    };
    let swap = if rule.is_swap() { say!(lang, "swap ", "своп ") } else { String::new() };
    format!("{} / {quote}, {swap}{rule}{variety}", pair.base.name(lang))
}

/// Says that another edition than the date's answered, if one did.
pub fn nearest_edition(instrument: &Instrument, lang: Lang) -> Option<String> {
    let edition = match instrument.edition() {
        _ if !instrument.is_from_nearest_edition => return None,
        Some(edition) => &short_title(edition, lang),
        None => {
            return Some(say!(
                lang,
                "The code is known only from a later source, and may not have existed on this date.",
                "Код известен только из более позднего источника: на эту дату его могло не быть."
            ));
        }
    };
    Some(say!(
        lang,
        "The edition for this date lacks the code, so the nearest one, {edition}, answered.",
        "В редакции на эту дату такого кода нет, поэтому взята ближайшая: {edition}.",
        edition,
    ))
}

/// Says what no source gives, for a code that is known by name.
pub fn unknown_terms(instrument: &Instrument, lang: Lang) -> Option<String> {
    let missing = instrument.unknown_terms();
    let names: Vec<_> = missing.iter().map(|term| term.words(lang).to_lowercase()).collect();
    let unit = instrument.notes.iter().find(|note| **note == Note::UnitAssumed);
    (!names.is_empty()).then(|| say!(
        lang,
        "The code is listed, but no source gives these terms: {names}. {unit}Load the exchange's parameter list.",
        "Код есть в списках, но источники не дают его параметров: {names}. {unit}Загрузите список параметров биржи.",
        names = names.join(", "),
        unit = unit.map(|note| note.words(lang) + " ").unwrap_or_default(),
    ))
}

/// The trading hours on each board that a notice gives them for.
pub fn trading_hours(instrument: &Instrument, lang: Lang) -> Vec<String> {
    let line = |Hours { boards, opens, closes, from, source, .. }: &Hours| {
        let (hours, source) = (format!("{opens}–{closes}"), source.trim_start_matches("https://"));
        let cut_off = instrument.rule.is_same_day().then(|| {
            say!(
                lang,
                " The same-day cut-off is {closes}.",
                " Сделки с расчётами сегодня — до {closes}.",
                closes
            )
        });
        let hours = say!(
            lang,
            "{boards}: {hours} Moscow time, from {from} ({source}).",
            "{boards}: {hours} мск, с {from} ({source}).",
            boards,
            hours,
            from,
            source
        );
        hours + &cut_off.unwrap_or_default()
    };
    let doubt = instrument.hours.iter().find_map(|hours| hours.outdated).map(|day| say!(
        lang,
        "Check these hours: from {day} the session opened at 09:50, and no later notice was found.",
        "Уточните часы: с {day} торги начинаются в 09:50, а более позднего объявления не найдено.",
        day
    ));
    instrument.hours.iter().map(line).chain(doubt).collect()
}

impl Words for Board {
    fn words(&self, lang: Lang) -> String {
        match self {
            Self::OrderBook => say!(lang, "Order book", "Системные сделки"),
            Self::Negotiated => say!(lang, "Negotiated", "Внесистемные сделки"),
            Self::Auction => say!(lang, "Auction", "Аукцион"),
            Self::AdditionalSession => say!(lang, "Additional session", "Дополнительная сессия"),
            Self::OtcClearing => say!(lang, "OTC clearing, CPCL", "Клиринг с ЦК, CPCL"),
            Self::OtcProviders => say!(lang, "OTC providers, OTCT", "Провайдеры OTC, OTCT"),
            Self::CloseOut => say!(lang, "Close-out, LICU", "Урегулирование, LICU"),
        }
    }
}

impl Words for Kind {
    fn words(&self, lang: Lang) -> String {
        match self {
            Self::Spot => say!(lang, "Spot", "Спот"),
            Self::Swap => say!(lang, "Swap", "Своп"),
            Self::TermSwap => say!(lang, "Term swap", "Своп-контракт"),
            Self::Fix => say!(lang, "Fix", "Фикс"),
            Self::WeightedAverage => say!(lang, "Weighted average", "Средневзвешенная сделка"),
            Self::Forward => say!(lang, "Later value (LTV)", "Отложенные расчёты (LTV)"),
            Self::Basket => say!(lang, "Basket", "Корзина"),
        }
    }
}

impl Words for Parameter {
    fn words(&self, lang: Lang) -> String {
        match self {
            Self::Lot => say!(lang, "Lot", "Лот"),
            Self::Tick => say!(lang, "Tick", "Шаг цены"),
            Self::MinOrder => say!(lang, "Minimum order", "Минимальная заявка"),
            Self::MaxOrder => say!(lang, "Maximum order", "Максимальная заявка"),
            Self::RateAccuracy => say!(lang, "Rate accuracy", "Точность курса"),
            Self::BaseRateAccuracy => say!(lang, "Base rate accuracy", "Точность базового курса"),
            Self::FinalRateAccuracy => {
                say!(lang, "Final rate accuracy", "Точность итогового курса")
            }
        }
    }
}

/// A few words for an edition, where its whole title would not fit.
#[doc(hidden)]
pub fn short_title(edition: Edition, lang: Lang) -> String {
    match edition {
        Edition::Y2013 => say!(lang, "Specifications of 2013", "Спецификации 2013 г."),
        Edition::Y2021 => say!(lang, "List of 2021", "Список 2021 г."),
        Edition::Y2023En => say!(lang, "List of 2023", "Список 2023 г."),
        Edition::Y2023Term => say!(lang, "Term swaps of 2023", "Своп-контракты 2023 г."),
    }
}

impl Words for Edition {
    fn words(&self, lang: Lang) -> String {
        match self {
            Self::Y2013 => say!(
                lang,
                "Unified Trading Session specifications, April 2013",
                "Спецификации Единой торговой сессии, апрель 2013"
            ),
            Self::Y2021 => say!(
                lang,
                "List of parameters, order МБ-П-2021-951",
                "Список параметров, приказ МБ-П-2021-951"
            ),
            Self::Y2023En => say!(
                lang,
                "List of parameters, English edition (about 2023)",
                "Список параметров, английская редакция (около 2023)"
            ),
            Self::Y2023Term => say!(
                lang,
                "List of swap contract parameters, order МБ-П-2023-3415",
                "Список параметров своп-контрактов, приказ МБ-П-2023-3415"
            ),
        }
    }
}

impl Words for TradingState {
    fn words(&self, lang: Lang) -> String {
        match self {
            Self::Suspended => say!(lang, "suspended", "приостановлен"),
            Self::WithoutDelivery => say!(lang, "no delivery", "без поставки"),
            Self::ProbablyTraded => say!(lang, "probably traded", "вероятно, торгуется"),
        }
    }
}

impl Words for Note {
    fn words(&self, lang: Lang) -> String {
        match self {
            Self::NegotiatedOnly => {
                say!(lang, "Negotiated deals only.", "Только внесистемные сделки.")
            }
            Self::NegotiatedOrSwapLeg => say!(
                lang,
                "Trades only as a negotiated deal or as a leg of a swap.",
                "Только внесистемные сделки и части сделок своп."
            ),
            Self::DiscreteAuctionOnly => say!(
                lang,
                "Trades only in the discrete auction with the Bank of Russia.",
                "Торгуется только в дискретном аукционе с Банком России."
            ),
            Self::CentralBankAuctionOnly => say!(
                lang,
                "Trades only in auctions with the Bank of Russia.",
                "Торгуется только на аукционах с Банком России."
            ),
            Self::PausedForAuction => say!(
                lang,
                "Trading pauses while the discrete auction (USDRUB_DIS) runs.",
                "Пока идёт дискретный аукцион (USDRUB_DIS), торги останавливаются."
            ),
            Self::WeightedAverageOrders => say!(
                lang,
                "Orders at the weighted-average price use the negotiated tick.",
                "У заявок по средневзвешенной цене шаг тот же, что у внесистемных сделок."
            ),
            Self::WholeYen => {
                say!(lang, "Amounts round to whole yen.", "Суммы округляются до целых иен.")
            }
            Self::CentralBaseRate => say!(
                lang,
                "The base rate is the day's central rate; a negotiated swap may use another.",
                "Базовый курс — центральный курс дня; во внесистемном свопе можно выбрать другой."
            ),
            Self::BasketShares => say!(
                lang,
                "One unit is 0.55 USD and 0.45 EUR, and makes two deals.",
                "Единица корзины — 0,55 USD и 0,45 EUR; заключаются две сделки."
            ),
            Self::RateAt1130 => say!(
                lang,
                "The rate is set on the trade date; the weighted average is taken at 11:30 Moscow time.",
                "Курс определяется в день сделки; средневзвешенный — на 11:30 мск."
            ),
            Self::RateAt1530 => say!(
                lang,
                "The rate is set on the trade date; the weighted average is taken at 15:30 Moscow time.",
                "Курс определяется в день сделки; средневзвешенный — на 15:30 мск."
            ),
            Self::FixingAt1230 => say!(
                lang,
                "The rate is the day's fixing, which ends at 12:30 Moscow time.",
                "Курс — фиксинг дня; он завершается в 12:30 мск."
            ),
            Self::AverageTo1530 => say!(
                lang,
                "The average is that of GLDRUB_TOM's order book from 10:00 to 15:30 Moscow time.",
                "Средневзвешенная цена — по системным сделкам GLDRUB_TOM с 10:00 до 15:30 мск."
            ),
            Self::UnitAssumed => say!(
                lang,
                "The price is assumed to be for one unit of the currency.",
                "Предполагается, что цена указана за единицу валюты."
            ),
            Self::MaximumReadAsOrderBook => say!(
                lang,
                "The maximum names no board. It is read as the order book's, as the English list has it.",
                "Режим для максимума не указан. Как и в английской редакции, он отнесён к системным сделкам."
            ),
            Self::MisprintedCode => say!(
                lang,
                "Printed as a second CHF_TODTOM; its dates are those of TOMSPT.",
                "В документе повторно назван CHF_TODTOM, но даты у него — как у TOMSPT."
            ),
            Self::MisprintedLotCurrency => say!(
                lang,
                "The lot currency is misprinted, and is read from the code.",
                "В документе опечатка в валюте лота; валюта взята из кода."
            ),
            Self::MisprintedPriceCurrency => say!(
                lang,
                "The currency of the tick or accuracy is misprinted, and is read as RUB.",
                "В документе опечатка в валюте шага или точности; принят рубль."
            ),
            Self::MisprintedUnit => say!(
                lang,
                "Printed as per 100; the swap's row and the exchange's feed say per 10.",
                "В документе — «за 100»; в строке свопа и в данных биржи — за 10."
            ),
            Self::MisprintedSettlement => say!(
                lang,
                "Printed as settling the day before the rate is set; it settles the day after.",
                "По документу расчёты идут накануне определения курса; на деле — на следующий день."
            ),
        }
    }
}

impl Words for Rule {
    fn words(&self, lang: Lang) -> String {
        match *self {
            Self::Tod => say!(
                lang,
                "T+0: the trade date; not traded if that day does not settle",
                "T+0: в день сделки; в нерасчётный день не торгуется"
            ),
            Self::Tom | Self::Fix | Self::WeightedAverage => {
                say!(lang, "T+1: the next settlement day", "T+1: следующий расчётный день")
            }
            Self::Spt => say!(
                lang,
                "T+2: the settlement day after TOM",
                "T+2: следующий расчётный день после TOM"
            ),
            Self::DayAfterTom => {
                say!(lang, "The settlement day after TOM", "Следующий расчётный день после TOM")
            }
            Self::ChosenDate => say!(
                lang,
                "A chosen day, 1 to 365 days after TOM",
                "Выбранный день: от 1 до 365 дней после TOM"
            ),
            Self::ChosenFromT3 => say!(
                lang,
                "A chosen day, from T+3 to 184 days after the trade (moex.com/s488)",
                "Выбранный день: от T+3 до 184 дней после сделки (moex.com/s488)"
            ),
            Self::TodTom => say!(
                lang,
                "T+0/t+1: near leg TOD, far leg TOM",
                "T+0/t+1: первая часть TOD, вторая TOM"
            ),
            Self::TodSpt => say!(
                lang,
                "T+0/t+2: near leg TOD, far leg SPT",
                "T+0/t+2: первая часть TOD, вторая SPT"
            ),
            Self::TomSpt => say!(
                lang,
                "T+1/t+1: near leg TOM, far leg the next settlement day",
                "T+1/t+1: первая часть TOM, вторая — в следующий расчётный день"
            ),
            Self::Weeks(weeks) => say!(
                lang,
                "Near leg TOM, far leg {days} later, rolled forward (the 2013 rule, assumed to hold still)",
                "Первая часть TOM, вторая — через {days} с переносом вперёд (правило 2013 года; предполагается, что оно действует)",
                days = days(7 * i64::from(weeks), lang),
            ),
            Self::Months(months) => say!(
                lang,
                "Near leg TOM, far leg on the same day number {months} mo. later, kept within that month (the 2013 rule, assumed to hold still)",
                "Первая часть TOM, вторая — в то же число через {months} мес., в пределах месяца (правило 2013 года; предполагается, что оно действует)",
                months = u32::from(months),
            ),
            Self::Unknown => say!(lang, "Not stated in any document", "В документах не описано"),
        }
    }
}

impl Words for LookupError {
    fn words(&self, lang: Lang) -> String {
        match self {
            Self::Unknown { code, suggestions } => {
                let unknown = say!(
                    lang,
                    "There is no instrument {code}.",
                    "Инструмента {code} нет.",
                    code = quoted(code, lang)
                );
                if suggestions.is_empty() {
                    return unknown;
                }
                say!(
                    lang,
                    "{unknown} Did you mean {codes}?",
                    "{unknown} Возможно, {codes}?",
                    unknown,
                    codes = suggestions.join(", ")
                )
            }
            Self::NotInEdition { code, edition } => {
                say!(
                    lang,
                    "{code} is not in the edition {edition}.",
                    "В редакции {edition} нет {code}.",
                    code,
                    edition = short_title(*edition, lang)
                )
            }
            Self::NotListedYet { code, from } => say!(
                lang,
                "{code} is not known to have been listed before {from}.",
                "О торгах {code} до {from} сведений нет.",
                code,
                from,
            ),
        }
    }
}
