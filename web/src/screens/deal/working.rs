//! How a ticket's amounts were found.

use rust_decimal::Decimal;
use todtom_core::deal::{Leg, Order, Ticket};
use todtom_core::money::Money;
use todtom_core::{Lang, Words, say};

pub fn amount_working(order: &Order, ticket: &Ticket, lang: Lang) -> Vec<String> {
    let (price, unit) = (order.price, ticket.instrument.quote_unit);
    let rate = match (&ticket.legs[..], order.base_rate) {
        ([leg], Some(average)) => Some(say!(
            lang,
            "Rate = {average} + {premium} = {rate}",
            "Курс = {average} + {premium} = {rate}",
            average,
            premium = price,
            rate = leg.rate.get()
        )),
        ([near, far], _) if order.side.is_swap() => Some(say!(
            lang,
            "Far rate = {base} + {price} = {far}",
            "Итоговый курс = {base} + {price} = {far}",
            base = near.rate.get(),
            price,
            far = far.rate.get()
        )),
        ([usd, eur], _) => Some(say!(
            lang,
            "EUR rate = round(({basket} − {usd} × 0.55) / 0.45; 4) = {eur}",
            "Курс EUR = round(({basket} − {usd} × 0,55) / 0,45; 4) = {eur}",
            basket = price,
            usd = usd.rate.get(),
            eur = eur.rate.get()
        )),
        _ => None,
    };
    let per_unit =
        if unit == Decimal::ONE { String::new() } else { format!(" / {}", unit.words(lang)) };
    let product = |leg: &Leg| {
        let amount = Money { amount: leg.quote.amount.abs(), ..leg.quote }.words(lang);
        format!(
            "{} × {}{per_unit} = {amount}",
            leg.base.amount.abs().words(lang),
            leg.rate.get().words(lang)
        )
    };
    let implied_rate = order.side.is_swap().then(|| say!(
        lang,
        "Implied rate = price / base rate × 365 / days. This is market practice, not the documents'.",
        "Ставка свопа = цена / базовый курс × 365 / дни. Это рыночная практика, в документах формулы нет.",
    ));
    let rounding = say!(
        lang,
        "Yen amounts round to whole yen. Others are assumed to round to 2 places, half away from zero.",
        "Суммы в иенах округляются до целых. Остальные, как предполагается, — математически до 2 знаков."
    );
    rate.into_iter()
        .chain(ticket.legs.iter().map(product))
        .chain(implied_rate)
        .chain([rounding])
        .collect()
}
