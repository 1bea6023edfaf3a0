//! The lines with which the command box answers.

use std::sync::Arc;

use chrono::NaiveDate;
use rust_decimal::Decimal;
use todtom_command::{Command, parse};
use todtom_core::calendar::Certainty;
use todtom_core::deal::{self, Order, Ticket};
use todtom_core::futures::Code;
use todtom_core::instrument::{AsOf, Instrument, Kind, Parameter};
use todtom_core::money::{Money, Pair};
use todtom_core::search::Query;
use todtom_core::trade::{Side, SwapSide};
use todtom_core::value_date::{Request, ValueDates, value_dates};
use todtom_core::words::instrument_name;
use todtom_core::{Lang, Reference, Words, say};
use todtom_protocol::Cell;

use crate::address::Address;
use crate::route::Screen;
use crate::state::MarketData;

const MOST_LINES: usize = 7;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Line {
    pub title: String,
    pub detail: String,
    /// What qualifies the answer.
    pub caution: String,
    pub address: Option<Address>,
}

impl Line {
    fn new(title: String, detail: String) -> Self {
        Self { title, detail, ..Self::default() }
    }

    fn refusal(caution: String) -> Self {
        Self { caution, ..Self::default() }
    }

    fn leading_to(self, address: Address) -> Self {
        Self { address: Some(address), ..self }
    }
}

pub fn examples(lang: Lang) -> Vec<Line> {
    vec![
        Line::new(
            "CNYRUB_TOM".into(),
            say!(lang, "lot, tick and value date", "лот, шаг цены и дата расчётов"),
        ),
        Line::new(
            say!(lang, "gold", "золото"),
            say!(lang, "find instruments", "поиск инструментов"),
        ),
        Line::new(
            say!(lang, "cny 1m 30.12.2026", "юань своп завтра"),
            say!(lang, "value dates", "даты расчётов"),
        ),
        Line::new(
            "USD1RUB09J26".into(),
            say!(lang, "decode a futures code", "расшифровка кода фьючерса"),
        ),
        Line::new(
            say!(lang, "buy 250k cnyrub_tom 10.8170", "купить 250к cnyrub_tom 10,8170"),
            say!(lang, "price a deal", "расчёт сделки"),
        ),
    ]
}

pub struct Answerer {
    reference: Arc<Reference>,
    today: NaiveDate,
    next_trading_day: NaiveDate,
    lang: Lang,
}

impl Answerer {
    pub fn new(data: MarketData, lang: Lang) -> Self {
        Self {
            reference: data.reference(),
            today: data.today(),
            next_trading_day: data.next_trading_day(),
            lang,
        }
    }

    pub fn answer(&self, typed: &str) -> Vec<Line> {
        let lang = self.lang;
        match parse(&self.reference, typed, self.today, lang) {
            Command::Instrument(code) => self.known(&code).into_iter().collect(),
            Command::Futures(Ok(code)) => vec![self.futures(&code)],
            Command::Futures(Err(error)) => {
                vec![
                    Line::refusal(error.words(lang))
                        .leading_to(Screen::Futures.about(&error.typed)),
                ]
            }
            Command::Invalid(error) => vec![Line::refusal(error.words(lang))],
            Command::Deal { code, side, trade_date, numbers } => {
                self.deal(&code, side, trade_date, numbers).into_iter().collect()
            }
            Command::Search(words) => self.search(&words),
            Command::Dates { pair, codes, trade_date } => {
                codes.iter().filter_map(|code| self.tenor(pair, code, trade_date)).collect()
            }
            Command::Unknown(close) => {
                let title = if close.is_empty() {
                    say!(
                        lang,
                        "Not understood. Try a code, a currency with a date, or a deal.",
                        "Запрос не понят. Введите код, валюту с датой или сделку."
                    )
                } else {
                    say!(lang, "No such code. Did you mean:", "Такого кода нет. Возможно:")
                };
                let close = close.iter().filter_map(|code| self.known(code));
                [Line::new(title, String::new())].into_iter().chain(close).collect()
            }
        }
    }

    fn known(&self, code: &str) -> Option<Line> {
        Some(self.instrument(&self.reference.catalogue().get(code, AsOf::Date(self.today)).ok()?))
    }

    fn search(&self, words: &str) -> Vec<Line> {
        let (lang, query) = (self.lang, Query::new(words));
        let mut found = self.reference.catalogue().list(AsOf::Date(self.today));
        found.retain(|one| query.matches(one));
        let all = Line::new(
            say!(
                lang,
                "Instruments found: {count}",
                "Найдено инструментов: {count}",
                count = found.len()
            ),
            String::new(),
        );
        let (trading, suspended): (Vec<_>, Vec<_>) =
            found.iter().partition(|one| one.status.is_none());
        let first = trading.into_iter().chain(suspended).take(MOST_LINES - 1);
        [all.leading_to(Screen::Instruments.address().with("q", words))]
            .into_iter()
            .chain(first.map(|one| self.instrument(one)))
            .collect()
    }

    fn tenor(&self, pair: Pair, code: &str, trade_date: NaiveDate) -> Option<Line> {
        let instrument = self.reference.catalogue().get(code, AsOf::Date(trade_date)).ok()?;
        let address = Screen::Dates.address().with("pair", &pair.code());
        let address = address.with("date", &trade_date.to_string()).with("code", code);
        Some(self.dates(&instrument, trade_date).leading_to(address))
    }

    /// The dates of a deal made on `trade_date`, and what qualifies them.
    fn dates(&self, instrument: &Instrument, trade_date: NaiveDate) -> Line {
        let (lang, calendars) = (self.lang, self.reference.calendars());
        let dates =
            value_dates(calendars, instrument.pair, instrument.rule, Request::on(trade_date));
        let detail = match &dates {
            Err(error) => error.words(lang),
            Ok(dates) => match (&dates.not_traded, dates.far) {
                (Some(reason), _) => format!("{}. {}", trade_date.words(lang), reason.words(lang)),
                (None, Some(far)) => say!(
                    lang,
                    "Dealt {trade}, settles {near} → {far}",
                    "Сделка {trade}, расчёты {near} → {far}",
                    trade = trade_date,
                    near = dates.near,
                    far
                ),
                (None, None) => say!(
                    lang,
                    "Dealt {trade}, settles {near}",
                    "Сделка {trade}, расчёты {near}",
                    trade = trade_date,
                    near = dates.near
                ),
            },
        };
        let status = instrument.status.iter().map(|status| status.state.words(lang));
        let cautions: Vec<_> =
            status.chain(dates.iter().flat_map(|dates| self.doubts(dates))).collect();
        Line { caution: cautions.join(", "), ..Line::new(instrument.code.clone(), detail) }
    }

    fn doubts(&self, dates: &ValueDates) -> Vec<String> {
        let provisional =
            (dates.certainty == Certainty::Provisional).then(|| dates.certainty.words(self.lang));
        provisional
            .into_iter()
            .chain(dates.not_chosen().map(|step| step.words(self.lang)))
            .collect()
    }

    fn instrument(&self, instrument: &Instrument) -> Line {
        let lang = self.lang;
        let [lot, tick] = [Parameter::Lot, Parameter::Tick].map(|parameter| {
            instrument.boards[0]
                .get(parameter)
                .map_or_else(|| "—".to_owned(), |value| value.words(lang))
        });
        let name = instrument_name(instrument, lang);
        let terms = say!(
            lang,
            "{name} · lot {lot} · tick {tick}",
            "{name} · лот {lot} · шаг {tick}",
            name,
            lot,
            tick
        );
        let dates = self.dates(instrument, self.next_trading_day);
        Line { detail: format!("{terms}\n{}", dates.detail), ..dates }
            .leading_to(Screen::Instruments.about(&instrument.code))
    }

    fn futures(&self, code: &Code) -> Line {
        let (lang, contracts) = (self.lang, self.reference.contracts());
        let facts = [
            Some(code.family.words(lang)),
            contracts.underlying(code).map(str::to_owned),
            contracts
                .expiry(code)
                .map(|date| say!(lang, "expires {date}", "экспирация {date}", date)),
        ];
        let detail = facts.into_iter().flatten().collect::<Vec<_>>().join(" · ");
        Line::new(code.text.clone(), detail).leading_to(Screen::Futures.about(&code.text))
    }

    fn deal(
        &self,
        code: &str,
        side: Side,
        trade_date: NaiveDate,
        numbers: [Option<Decimal>; 3],
    ) -> Option<Line> {
        let lang = self.lang;
        let instrument = self.reference.catalogue().get(code, AsOf::Date(trade_date)).ok()?;
        let side = if instrument.rule.is_swap() { SwapSide::FarLeg.both_legs(side) } else { side };
        let rate_name = if instrument.kind() == Kind::Basket { "usd" } else { "base" };
        let mut address = Screen::Deal.address().with("code", code);
        address = address.with("date", &trade_date.to_string()).with("side", side.into());
        for (name, number) in ["quantity", "price", rate_name].into_iter().zip(numbers) {
            address.set(name, number.map(|number| number.to_string()).as_deref());
        }

        let line = if let [Some(quantity), Some(price), rate] = numbers {
            let mut order = Order::new(code, trade_date, side, quantity, price);
            (order.base_rate, order.usd_rate) = (rate, rate);
            deal::price(&self.reference, &order)
                .map_or_else(|error| Line::refusal(error.words(lang)), |ticket| self.flows(&ticket))
        } else {
            Line::new(
                String::new(),
                say!(lang, "Add the quantity and the price.", "Добавьте количество и цену."),
            )
        };
        Some(Line { title: format!("{} {code}", side.words(lang)), ..line }.leading_to(address))
    }

    fn flows(&self, ticket: &Ticket) -> Line {
        let lang = self.lang;
        let signed =
            |money: Money| format!("{} {}", Cell::Amount(money.amount).words(lang), money.currency);
        let legs = ticket.legs.iter().map(|leg| {
            format!("{}: {}, {}", leg.value_date.words(lang), signed(leg.base), signed(leg.quote))
        });
        let breaches = ticket.violations.iter().map(|violation| violation.breach.words(lang));
        let status = ticket.instrument.status.iter().map(|status| status.words(lang));
        let cautions: Vec<_> = breaches.chain(status).chain(self.doubts(&ticket.dates)).collect();
        Line { detail: legs.collect::<Vec<_>>().join("\n"), ..Line::refusal(cautions.join(" ")) }
    }
}
