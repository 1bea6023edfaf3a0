//! Words for what is asked of the exchange's data service, and for its bad replies.

use crate::iss::{History, Want};
use crate::language::{Lang, Words};
use crate::say;

impl Words for History {
    fn words(&self, lang: Lang) -> String {
        match self {
            Self::Future(code) => {
                say!(lang, "{code}, settlement prices", "{code}, расчётные цены", code)
            }
            Self::Rates(currency) => say!(
                lang,
                "{currency}/RUB, indicative rates",
                "{currency}/RUB, индикативные курсы",
                currency
            ),
            Self::Spot(code) => say!(lang, "{code}, spot prices", "{code}, цены спот", code),
            Self::IndexDividends => {
                say!(lang, "IMOEXDIV, the index's dividends", "IMOEXDIV, индекс дивидендов")
            }
        }
    }
}

impl Words for Want {
    fn words(&self, lang: Lang) -> String {
        match self {
            Self::Futures => say!(lang, "List of futures", "Список фьючерсов"),
            Self::Description(code) => {
                say!(lang, "{code}, last trading day", "{code}, последний день торгов", code)
            }
            Self::History(of, [first, last]) if first == last => {
                format!("{}: {}", of.words(lang), first.words(lang))
            }
            Self::History(of, [first, last]) => {
                say!(lang, "{of} from {first} to {last}", "{of}: {first} — {last}", of, first, last)
            }
            Self::CurrentSpots => say!(
                lang,
                "Current prices of currencies and metals",
                "Текущие цены валют и металлов"
            ),
            Self::Parameters => say!(lang, "Parameter list", "Список параметров"),
            Self::SettlementCalendar(year) => say!(
                lang,
                "Settlement calendar for {year}",
                "Календарь расчётов на {year} год",
                year = year.to_string()
            ),
            Self::TradingCalendar => say!(lang, "Trading calendar", "Торговый календарь"),
            Self::FuturesCalendar => say!(lang, "Calendar of futures", "Календарь срочного рынка"),
        }
    }
}

#[cfg(feature = "files")]
impl Words for crate::import::reference::reply::BadReply {
    fn words(&self, lang: Lang) -> String {
        match self {
            Self::Blank => say!(lang, "The reply was empty.", "Пришёл пустой ответ."),
            Self::WebPage => say!(
                lang,
                "A web page came in place of the data, such as a proxy's sign-in page. Sign in to your network, and try again.",
                "Вместо данных пришла веб-страница — например, страница входа прокси-сервера. Войдите в сеть и повторите.",
            ),
            Self::ForSubscribers => say!(
                lang,
                "The exchange gives this only to its subscribers.",
                "Биржа даёт эти данные только подписчикам."
            ),
            Self::CalendarWithheld => say!(
                lang,
                "A web page came in place of this calendar. The exchange may give it only to its subscribers.",
                "Вместо календаря пришла веб-страница. Возможно, биржа даёт его только подписчикам.",
            ),
            Self::Cut => say!(
                lang,
                "The reply was cut short, so none of it is used.",
                "Ответ оборвался и не использован."
            ),
            Self::Other => say!(
                lang,
                "The reply is not what was asked for, so none of it is used.",
                "Ответ не соответствует запросу и не использован.",
            ),
            Self::Unreadable(error) => error.words(lang),
        }
    }
}
