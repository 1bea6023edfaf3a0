//! Words for where an instrument's terms come from, and how they changed.

use rust_decimal::Decimal;

use crate::instrument::{Difference, Event, Evidence, Source, Status, TradingState};
use crate::language::{Lang, Words};
use crate::say;

impl Words for Source {
    fn words(&self, lang: Lang) -> String {
        match self {
            Self::Document { edition, section, row } => {
                let section = section.map(|section| {
                    let section = section
                        .replace(" small", &say!(lang, " (small amounts)", " (малые объёмы)"));
                    let section =
                        section.replace(" big", &say!(lang, " (big amounts)", " (крупные объёмы)"));
                    say!(lang, ", section {section}", ", раздел {section}", section)
                });
                let row = row.map(|row| say!(lang, ", row {row}", ", строка {row}", row));
                [Some(edition.words(lang)), section, row].into_iter().flatten().collect()
            }
            Self::Seen(sighting) => {
                let (from, source) = (sighting.from, &sighting.source);
                match sighting.evidence {
                    Evidence::Prices => say!(
                        lang,
                        "Inferred from traded prices since {from}; it may have begun earlier",
                        "Определено по ценам сделок с {from}; могло действовать и раньше",
                        from
                    ),
                    Evidence::Feed => say!(
                        lang,
                        "Seen in the exchange's feed (ISS) on {from}; start unknown",
                        "По данным биржи (ISS) на {from}; дата начала неизвестна",
                        from
                    ),
                    Evidence::Broker => say!(
                        lang,
                        "Seen in a broker's instrument list on {from}; start unknown",
                        "По списку инструментов брокера на {from}; дата начала неизвестна",
                        from
                    ),
                    Evidence::Notice => say!(
                        lang,
                        "The exchange's notice, from {from} ({source})",
                        "Объявление биржи, с {from} ({source})",
                        from,
                        source = source.trim_start_matches("https://")
                    ),
                    Evidence::Undated if source.starts_with("https://") => say!(
                        lang,
                        "An undated page of the exchange, no earlier than {from} ({source})",
                        "Страница биржи без даты, не ранее {from} ({source})",
                        from,
                        source = source.trim_start_matches("https://")
                    ),
                    Evidence::Undated => say!(
                        lang,
                        "An undated public copy of the exchange's list, no earlier than {from}; listed does not mean traded",
                        "Общедоступная копия списка биржи без даты, не ранее {from}; наличие в списке не значит, что торги идут",
                        from
                    ),
                    Evidence::LoadedList => say!(
                        lang,
                        "Loaded parameter list {source}, from {from}",
                        "Загруженный список параметров {source}, с {from}",
                        source,
                        from
                    ),
                }
            }
        }
    }
}

impl Words for Status {
    fn words(&self, lang: Lang) -> String {
        let from = self.from;
        let state = match self.state {
            TradingState::Suspended => say!(
                lang,
                "Trading has been suspended since {from}.",
                "Торги приостановлены с {from}.",
                from
            ),
            TradingState::WithoutDelivery => say!(
                lang,
                "Since {from} it trades without delivery, and the result is paid in roubles. Cash flows are shown as if it were delivered.",
                "С {from} торгуется без поставки, результат выплачивается в рублях. Денежные потоки показаны как при поставке.",
                from,
            ),
            TradingState::ProbablyTraded => say!(
                lang,
                "Its price band moved on {from}, so it probably trades again. No restart was announced.",
                "Его ценовой коридор менялся {from}: вероятно, торги идут. О возобновлении не объявлялось.",
                from,
            ),
        };
        let end = say!(
            lang,
            " The exchange no longer lists the pair; the last day is not known.",
            " Сейчас пары в списках биржи нет; дата окончания неизвестна.",
        );
        if self.is_end_unknown { state + &end } else { state }
    }
}

impl Words for Difference {
    fn words(&self, lang: Lang) -> String {
        let value = |value: &Option<Decimal>| {
            value.map_or_else(|| "—".to_owned(), |value| value.words(lang))
        };
        match self {
            Self::BoardAdded(board) => {
                say!(lang, "Board added: {board}", "Добавлен режим: {board}", board)
            }
            Self::BoardRemoved(board) => {
                say!(lang, "Board removed: {board}", "Исключён режим: {board}", board)
            }
            Self::Rule(rule) => say!(lang, "Settlement: {rule}", "Расчёты: {rule}", rule),
            Self::QuoteUnit { old, new } => {
                say!(lang, "Price per {old} → per {new}", "Цена за {old} → за {new}", old, new)
            }
            Self::Parameter { board, parameter, old, new } => {
                format!(
                    "{} ({}): {} → {}",
                    parameter.words(lang),
                    board.words(lang),
                    value(old),
                    value(new)
                )
            }
        }
    }
}

impl Words for Event {
    fn words(&self, lang: Lang) -> String {
        match self {
            Self::Listed(_) => say!(lang, "First known", "Первое упоминание"),
            Self::Revised(_, none) if none.is_empty() => say!(lang, "No change", "Без изменений"),
            Self::Revised(_, differences) => differences.words(lang),
            Self::Status(status) => status.words(lang),
        }
    }
}
