//! Answers about FX and metal instruments, their dates and deals in them.

use chrono::NaiveDate;
use rust_decimal::Decimal;
use todtom_core::calendar::Certainty;
use todtom_core::deal::{self, Order, Ticket};
use todtom_core::instrument::{AsOf, Instrument, Kind, Parameter};
use todtom_core::money::{Money, Pair};
use todtom_core::search::Query;
use todtom_core::trade::{Side, SwapSide};
use todtom_core::value_date::{Request, ValueDates, value_dates};
use todtom_core::words::{instrument_name, price_per_unit, unit_of};
use todtom_core::{Words, say};
use todtom_protocol::Cell;

use super::answerer::Answerer;
use super::line::{Line, MOST_LINES};
use crate::route::Screen;

impl Answerer {
    pub fn known(&self, code: &str) -> Option<Line> {
        let line =
            self.instrument(&self.reference.catalogue().get(code, AsOf::Date(self.today)).ok()?);
        Some(line.with_caution(self.dealing_day(self.today).1))
    }

    pub fn search(&self, words: &str) -> Vec<Line> {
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

    pub fn tenors(&self, pair: Pair, codes: &[String], asked: NaiveDate) -> Vec<Line> {
        let (trade_date, mut moved) = self.dealing_day(asked);
        codes
            .iter()
            .filter_map(|code| Some(self.tenor(pair, code, trade_date)?.with_caution(moved.take())))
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
        let dates = self.dates(instrument, self.dealing_day(self.today).0);
        Line { detail: format!("{terms}\n{}", dates.detail), ..dates }
            .leading_to(Screen::Instruments.about(&instrument.code))
    }

    pub fn deal(
        &self,
        code: &str,
        side: Option<Side>,
        trade_date: NaiveDate,
        numbers: [Option<Decimal>; 3],
    ) -> Option<Line> {
        let (lang, (trade_date, moved)) = (self.lang, self.dealing_day(trade_date));
        let instrument = self.reference.catalogue().get(code, AsOf::Date(trade_date)).ok()?;
        let guessed = (side.is_none() && numbers[1].is_some())
            .then(|| say!(lang, "Taken as a purchase.", "Операция не указана: считаем покупкой."));
        let (is_sided, side) = (side.is_some() || guessed.is_some(), side.unwrap_or(Side::Buy));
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
            deal::price(&self.reference, &order).map_or_else(
                |error| Line::refusal(error.words(lang)),
                |ticket| self.flows(&order, &ticket),
            )
        } else {
            let lacking = match numbers {
                [None, None, _] => {
                    say!(lang, "Add the quantity and the price.", "Добавьте количество и цену.")
                }
                [None, ..] => say!(lang, "Add the quantity.", "Добавьте количество."),
                _ => say!(lang, "Add the price.", "Добавьте цену."),
            };
            let dates = self.dates(&instrument, trade_date);
            Line { detail: format!("{}\n{lacking}", dates.detail), ..dates }
        };
        let size =
            numbers[0].map(|amount| Money { amount, currency: instrument.pair.base }.words(lang));
        let unit = Money { amount: instrument.quote_unit, currency: instrument.pair.base };
        let price = numbers[1].map(|price| match unit.amount {
            one if one == Decimal::ONE => say!(lang, "at {price}", "по {price}", price),
            _ => say!(lang, "at {price} per {unit}", "по {price} за {unit}", price, unit),
        });
        let title = [is_sided.then(|| side.words(lang)), Some(code.to_owned()), size, price];
        let title = title.into_iter().flatten().collect::<Vec<_>>().join(" ");
        Some(Line { title, ..line }.with_caution(guessed).with_caution(moved).leading_to(address))
    }

    fn flows(&self, order: &Order, ticket: &Ticket) -> Line {
        let lang = self.lang;
        let signed = |money: Money| {
            format!("{} {}", Cell::Amount(money.amount).words(lang), unit_of(money.currency, lang))
        };
        let legs = ticket.legs.iter().map(|leg| {
            let (date, base, quote) = (leg.value_date, signed(leg.base), signed(leg.quote));
            say!(
                lang,
                "Settles {date}: {base}, {quote}",
                "Расчёты {date}: {base}, {quote}",
                date,
                base,
                quote,
            )
        });
        let dealt = say!(lang, "Dealt {date}", "Сделка {date}", date = order.trade_date);
        let legs = [dealt].into_iter().chain(legs);
        let breaches = ticket.violations.iter().map(|violation| violation.breach.words(lang));
        let status = ticket.instrument.status.iter().map(|status| status.words(lang));
        let cautions: Vec<_> = breaches
            .chain(price_per_unit(order, &ticket.instrument, lang))
            .chain(status)
            .chain(self.doubts(&ticket.dates))
            .collect();
        Line { detail: legs.collect::<Vec<_>>().join("\n"), ..Line::refusal(cautions.join(" ")) }
    }
}
