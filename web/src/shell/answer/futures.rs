//! Answers about futures.

use rust_decimal::Decimal;
use todtom_core::deal::futures::{self, Order};
use todtom_core::futures::Code;
use todtom_core::money::Price;
use todtom_core::trade::Side;
use todtom_core::words::{days, lot_of_root, name_of_root};
use todtom_core::{Words, say};

use super::answerer::Answerer;
use super::line::{Line, MOST_LINES};
use crate::route::Screen;
use crate::screens::expiry_of;

impl Answerer {
    pub fn future(&self, code: &Code) -> Line {
        let terms = self.reference.moscow_futures().terms(code);
        let (lang, root) = (self.lang, terms.as_ref());
        let expiry =
            expiry_of(code, &self.reference).map(|date| match (date - self.today).num_days() {
                ..0 => say!(lang, "expired {date}", "экспирация прошла {date}", date),
                left => say!(
                    lang,
                    "expires {date}, in {left}",
                    "экспирация {date}, через {left}",
                    date,
                    left = days(left, lang)
                ),
            });
        let name = root.map(|root| name_of_root(root, lang)).filter(|name| !name.is_empty());
        let terms = root.map(|root| {
            let value = root.tick_value.map_or_else(|| "?".to_owned(), |value| value.words(lang));
            say!(
                lang,
                "lot {lot} · tick {tick}, worth {value}",
                "лот {lot} · шаг {tick}, стоимость шага {value}",
                lot = lot_of_root(root, lang),
                tick = root.tick,
                value
            )
        });
        let underlying =
            name.or_else(|| self.reference.contracts().underlying(code).map(str::to_owned));
        let facts = [Some(code.family.words(lang)), underlying, expiry, terms];
        Line::new(code.text.clone(), facts.into_iter().flatten().collect::<Vec<_>>().join(" · "))
            .with_caution((code.is_of_moscow() && root.is_none()).then(|| {
                say!(
                    lang,
                    "Its terms need the exchange's list of futures, loaded under Data.",
                    "Чтобы увидеть параметры, загрузите список фьючерсов в разделе «Данные».",
                )
            }))
            .leading_to(Screen::Futures.about(&code.text))
    }

    pub fn futures_deal(
        &self,
        code: &Code,
        side: Side,
        numbers @ [contracts, price]: [Option<Decimal>; 2],
    ) -> Line {
        let lang = self.lang;
        let mut address = Screen::Deal.address().with("code", &code.text).with("side", side.into());
        for (name, number) in ["quantity", "price"].into_iter().zip(numbers) {
            address.set(name, number.map(|number| number.to_string()).as_deref());
        }
        let (date, moved) = self.dealing_day(self.today);
        let count = contracts
            .filter(|count| count.is_integer() && *count > Decimal::ZERO)
            .and_then(|count| i64::try_from(count).ok());
        let order =
            count.zip(price.and_then(|price| Price::new(price).ok())).map(|(count, price)| Order {
                date,
                bought: if side == Side::Sell { -count } else { count },
                price,
                target: None,
                spot: None,
                rate: None,
            });
        let ticket = order.and_then(|order| futures::price(&self.reference, code, &order).ok());
        let worth = match ticket.as_ref().map(|ticket| ticket.worth) {
            Some(Some(worth)) => say!(
                lang,
                "Worth {value} RUB, and a tick {tick} RUB",
                "Объём {value} руб., стоимость шага — {tick} руб.",
                value = worth.of_order,
                tick = worth.of_tick
            ),
            Some(None) => say!(
                lang,
                "Its worth needs an exchange rate, which the ticket takes.",
                "Для объёма в рублях нужен курс: укажите его в заявке."
            ),
            None => say!(
                lang,
                "Add the number of contracts and the price.",
                "Добавьте число контрактов и цену."
            ),
        };
        let breaches = ticket
            .iter()
            .flat_map(|ticket| ticket.breaches.iter().map(|breach| breach.words(lang)));
        let terms = contracts.zip(price).map(|(count, price)| {
            say!(lang, ": {count} at {price}", ": {count} по {price}", count, price)
        });
        let line = Line::new(
            format!("{} {}{}", side.words(lang), code.text, terms.unwrap_or_default()),
            format!("{worth}\n{}", self.future(code).detail),
        );
        Line { caution: breaches.collect::<Vec<_>>().join(" "), ..line }
            .with_caution(moved)
            .leading_to(address)
    }

    pub fn designation(&self, designation: &str) -> Option<Line> {
        let known = self
            .reference
            .contracts()
            .all()
            .iter()
            .find(|known| known.designation == designation)?;
        let detail = say!(
            self.lang,
            "SPB Exchange's future {index} · tick {tick}, worth {value} RUB. A full code adds the day of expiry.",
            "Фьючерс СПБ Биржи {index} · шаг {tick}, стоимость шага {value} руб. В полном коде указан ещё день экспирации.",
            index = known.underlying.unwrap_or_default(),
            tick = known.tick.size,
            value = known.tick.value,
        );
        Some(
            Line::new(designation.to_owned(), detail)
                .leading_to(Screen::Futures.address().with("designation", designation)),
        )
    }

    pub fn expiries(&self) -> Vec<Line> {
        let by_day =
            self.reference.moscow_futures().next_expiries(self.today).into_iter().take(MOST_LINES);
        by_day
            .map(|(day, codes)| {
                Line::new(day.words(self.lang), codes.join(" "))
                    .leading_to(Screen::Futures.about(&codes[0]))
            })
            .collect()
    }
}
