//! Hands each kind of command to what answers it.

use strum::VariantArray;
use todtom_command::{Command, Example, Miss, Parsed, parse};
use todtom_core::{Lang, Words, say};

use super::answerer::Answerer;
use super::line::Line;
use crate::route::Screen;
use crate::state::MarketData;

fn example(example: Example, lang: Lang) -> Line {
    let detail = match example {
        Example::Dates => say!(lang, "value dates", "даты расчётов"),
        Example::Deal => say!(lang, "price a deal", "расчёт сделки"),
        Example::Terms => say!(lang, "lot and tick", "лот и шаг цены"),
        Example::Futures => say!(lang, "a future's code and expiry", "код и экспирация фьючерса"),
        Example::FuturesDeal => say!(lang, "price a futures order", "расчёт заявки по фьючерсу"),
        Example::Holidays => say!(lang, "days without settlement", "дни без расчётов"),
        Example::Expiries => say!(lang, "the next ones", "ближайшие даты"),
    };
    let [english, russian] = example.phrases();
    Line { is_example: true, ..Line::new(lang.pick(english, russian).to_owned(), detail) }
}

pub fn examples(lang: Lang) -> Vec<Line> {
    Example::VARIANTS.iter().map(|&kind| example(kind, lang)).collect()
}

pub fn answer(typed: &str, data: MarketData, lang: Lang) -> Vec<Line> {
    let answerer = Answerer::new(data, lang);
    let Parsed { command, asks_for_price, passed_over } =
        parse(&answerer.reference, typed, answerer.today, lang);
    let mut lines = match command {
        Command::Instrument(code) => answerer.known(&code).into_iter().collect(),
        Command::Search(words) => answerer.search(&words),
        Command::Dates { pair, codes, trade_date } => answerer.tenors(pair, &codes, trade_date),
        Command::Deal { code, side, trade_date, numbers } => {
            answerer.deal(&code, side, trade_date, numbers).into_iter().collect()
        }
        Command::Futures(Ok(code)) => vec![answerer.future(&code)],
        Command::Futures(Err(error)) => {
            vec![Line::refusal(error.words(lang)).leading_to(Screen::Futures.about(&error.typed))]
        }
        Command::FuturesDeal { code, side, numbers } => {
            vec![answerer.futures_deal(&code, side, numbers)]
        }
        Command::Designation(designation) => {
            answerer.designation(&designation).into_iter().collect()
        }
        Command::NoSuchTenor(pair, rule) => {
            let title = say!(
                lang,
                "The lists have no {tenor} for {pair}",
                "Срока {tenor} по паре {pair} в списках нет",
                tenor = rule.to_string(),
                pair
            );
            vec![
                Line::new(title, say!(lang, "See its tenors", "Посмотреть все сроки"))
                    .leading_to(Screen::Dates.address().with("pair", &pair.code())),
            ]
        }
        Command::Expiries => answerer.expiries(),
        Command::Holidays { currency, first } => answerer.holidays(currency, first),
        Command::Day { date, currency } => answerer.day(date, currency),
        Command::Screen(name) => {
            let screen = name.parse().unwrap_or(Screen::Today);
            vec![
                Line::new(screen.words(lang), say!(lang, "Open this screen", "Открыть раздел"))
                    .leading_to(screen.address()),
            ]
        }
        Command::Invalid(error) => vec![Line::refusal(error.words(lang))],
        Command::Miss(miss) => missed(&answerer, &miss),
    };
    if let Some(first) = lines.first_mut().filter(|_| !passed_over.is_empty()) {
        let words = passed_over.join(", ");
        *first = first.clone().with_caution(Some(say!(
            lang,
            "Passed over: {words}.",
            "Не учтены слова: {words}.",
            words
        )));
    }
    if asks_for_price {
        lines.insert(
            0,
            Line::refusal(say!(lang, "TodTom has no live prices.", "Котировок в TodTom нет.",)),
        );
    }
    lines
}

fn missed(
    answerer: &Answerer,
    Miss { understood, has_other_unit, nearest, close_codes }: &Miss,
) -> Vec<Line> {
    let (lang, words) = (answerer.lang, understood.join(" "));
    let (title, offered) = if !close_codes.is_empty() {
        (
            say!(lang, "No such code. Did you mean:", "Такого кода нет. Возможно:"),
            close_codes.iter().filter_map(|code| answerer.known(code)).collect(),
        )
    } else if *has_other_unit {
        (
            say!(
                lang,
                "Give the quantity in the currency, in lots or in grams:",
                "Укажите количество в валюте, лотах или граммах:",
            ),
            vec![example(*nearest, lang)],
        )
    } else if understood.is_empty() {
        (
            say!(
                lang,
                "Not understood. Try something like:",
                "Запрос не распознан. Попробуйте так:",
            ),
            vec![example(*nearest, lang)],
        )
    } else {
        (
            say!(
                lang,
                "Understood only “{words}”. Try something like:",
                "Распознано только «{words}». Попробуйте так:",
                words
            ),
            vec![example(*nearest, lang)],
        )
    };
    [vec![Line::new(title, String::new())], offered].concat()
}
