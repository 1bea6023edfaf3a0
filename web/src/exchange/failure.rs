//! Why something could not be fetched.

use todtom_core::{Lang, Words, say};
use todtom_protocol::Phrase;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Failure {
    NoConnection,
    NoAnswer,
    /// The connection was lost in the middle of a reply.
    Cut,
    Redirected,
    /// The HTTP status of the last try.
    Status(u16),
    /// A sign-in page came in place of the reply.
    Intercepted(Phrase),
    /// The exchange keeps this one thing back.
    Withheld(Phrase),
    /// What the reader said of the reply.
    Unread(Phrase),
    /// The site's setting could not be fetched, or is neither an address nor `off`.
    SettingUnread,
    /// The site names this mirror, which is on another host.
    ForeignMirror(String),
}

impl Failure {
    /// Whether every other request would fail alike, so that none should be made.
    pub fn is_general(&self) -> bool {
        !matches!(
            self,
            Self::Cut | Self::Withheld(_) | Self::Unread(_) | Self::Status(400 | 404 | 500..)
        )
    }
}

impl Words for Failure {
    fn words(&self, lang: Lang) -> String {
        match self {
            Self::NoConnection => say!(
                lang,
                "There is no connection: the network is down, something on it blocks the address, or the browser does not trust its certificate.",
                "Нет соединения: сеть недоступна, адрес заблокирован или браузер не доверяет его сертификату.",
            ),
            Self::NoAnswer => say!(lang, "No answer came in time.", "Ответ не пришёл вовремя."),
            Self::Cut => say!(
                lang,
                "The reply was cut short, so none of it is used.",
                "Ответ оборвался и не использован."
            ),
            Self::Redirected | Self::Status(401 | 407 | 511) => say!(
                lang,
                "Something on the way asks for a sign-in, such as a proxy. Sign in to your network, and try again.",
                "По пути требуется вход — например, на прокси-сервере. Войдите в сеть и повторите.",
            ),
            Self::Status(429) => say!(
                lang,
                "The service says that it has too many requests (429), and said so again after each wait. Try later.",
                "Сервис перегружен запросами (429), повторные попытки не помогли. Попробуйте позже.",
            ),
            Self::Status(status @ 500..) => say!(
                lang,
                "The service failed ({status}), and failed again after each wait. Try later.",
                "Сбой сервиса ({status}), повторные попытки не помогли. Попробуйте позже.",
                status = status.to_string()
            ),
            Self::Status(404) => {
                say!(lang, "There is no such address (404).", "Такого адреса нет (404).")
            }
            Self::Status(status) => say!(
                lang,
                "The request was refused ({status}).",
                "Запрос отклонён ({status}).",
                status = status.to_string()
            ),
            Self::Intercepted(why) | Self::Withheld(why) | Self::Unread(why) => why.words(lang),
            Self::SettingUnread => say!(
                lang,
                "Nothing was sent: this site's file reference/exchange.txt, which says where to ask, could not be read. Try again, or tell the site's administrator.",
                "Ничего не отправлено: не удалось прочитать файл сайта reference/exchange.txt, где указано, куда обращаться. Повторите или сообщите администратору.",
            ),
            Self::ForeignMirror(address) => say!(
                lang,
                "Nothing was sent: this site names the mirror {address}, and a mirror must be on the site's own host. Tell the site's administrator.",
                "Ничего не отправлено: на сайте указано зеркало {address}, а оно должно быть на том же сервере, что и сайт. Сообщите администратору.",
                address
            ),
        }
    }
}
