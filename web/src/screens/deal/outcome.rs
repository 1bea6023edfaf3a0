//! A ticket's verdict and cash flows.

use leptos::prelude::*;
use rust_decimal::Decimal;
use todtom_core::deal::swap::Figures;
use todtom_core::deal::{Breach, Leg, Order, Ticket, valid_elsewhere};
use todtom_core::instrument::{Kind, TradingState};
use todtom_core::money::Money;
use todtom_core::trade::Field;
use todtom_core::words::{
    days, implausible_points, instrument_name, not_checked, price_per_unit, unit_of,
};
use todtom_core::{Words, say};

use super::adding::AddToWorksheet;
use super::fixes::FixButtons;
use super::inputs::Priced;
use super::working::amount_working;
use crate::components::{
    Amount, Card, Column, DatesBadge, Disclosure, Figure, Link, List, Table, all_words,
};
use crate::route::Screen;
use crate::screens::shared::{Cautions, DateWorking};
use crate::state::{use_lang, use_market_data};

#[component]
pub fn Outcome(priced: Priced) -> impl IntoView {
    let (lang, instrument) = (use_lang(), priced.instrument.ok()?);
    let flows = move || match priced.outcome {
        Some((order, ticket)) => view! { <Flows order ticket /> }.into_any(),
        None if !priced.awaited.is_empty() => {
            view! { <List class="notes" items=priced.awaited /> }.into_any()
        }
        None => {
            let text = say!(
                lang,
                "Mend the marked fields to see the cash flows.",
                "Исправьте отмеченные поля, чтобы увидеть денежные потоки."
            );
            view! { <p class="notice">{text}</p> }.into_any()
        }
    };
    Some(view! {
        <Card title=instrument.code.clone()>
            <Cautions instrument=instrument.clone() />
            {flows()}
            <div class="controls note">
                <Link
                    to=Screen::Instruments.about(&instrument.code)
                    label=instrument_name(&instrument, lang)
                />
                <span>{instrument.source.words(lang)}</span>
            </div>
        </Card>
    })
}

#[component]
fn Flows(order: Order, ticket: Ticket) -> impl IntoView {
    let lang = use_lang();
    let DateWorking { steps, doubts } = DateWorking::of(&ticket.dates, lang);
    let amounts = amount_working(&order, &ticket, lang);
    view! {
        <Verdict order=order.clone() ticket=ticket.clone() />
        <MainFigures order=order.clone() ticket=ticket.clone() />
        <Legs order=order.clone() ticket />
        <List class="notes warning" items=doubts />
        <Disclosure title=say!(lang, "Working", "Как посчитано")>
            <List class="steps" items=amounts />
            <List class="steps" items=steps />
        </Disclosure>
        <AddToWorksheet screen=Screen::Ladder cells=cells_of(&order) />
    }
}

#[component]
fn Sum(money: Money) -> impl IntoView {
    let (lang, Money { amount, currency }) = (use_lang(), money);
    let unit = unit_of(currency, lang);
    view! { <Amount value=amount /> " " <span class="unit">{unit}</span> }
}

/// Money under a name that says which way it goes, and so without a sign.
#[component]
fn Size(money: Money) -> impl IntoView {
    view! {
        {money.amount.abs().words(use_lang())} " " <span class="unit">{money.currency.to_string()}</span>
    }
}

#[component]
fn Verdict(order: Order, ticket: Ticket) -> impl IntoView {
    let lang = use_lang();
    let mut doubts: Vec<_> =
        ticket.unchecked.iter().map(|parameter| not_checked(*parameter, lang)).collect();
    doubts.extend(order.has_implausible_points().then(|| implausible_points(lang)));
    doubts.extend(price_per_unit(&order, &ticket.instrument, lang));
    // A violation gives the age of its own parameter.
    let is_broken = |parameter| {
        ticket
            .violations
            .iter()
            .any(|one| matches!(one.breach, Breach::Parameter(broken, _) if broken == parameter))
    };
    let stale = ticket.stale.iter().filter(|old| !is_broken(old.parameter));
    let ages = stale.map(|old| old.words(lang)).collect::<Vec<_>>().join(" ");
    if ticket.violations.is_empty() && doubts.is_empty() {
        let valid = say!(
            lang,
            "Lot, tick, size, board and trading day are in order.",
            "Лот, шаг цены, объём, режим и торговый день в порядке."
        );
        // A tick would say that the deal can be made as shown, which a status denies.
        let (class, valid) = match ticket.instrument.status {
            None => ("notice good", format!("✓ {valid}")),
            Some(_) => ("notice", valid),
        };
        return view! {
            <div class=class>
                <span>{valid}</span>
                <span class="note">{ages}</span>
            </div>
        }
        .into_any();
    }
    let fixes = valid_elsewhere(&use_market_data().reference(), &order, &ticket);
    let elsewhere = (!fixes.is_empty()).then(|| {
        let text =
            say!(lang, "As it stands, it would be valid on:", "В таком виде заявка пройдёт здесь:");
        view! {
            <div class="controls">
                <span>{text}</span>
                <FixButtons fixes />
            </div>
        }
    });
    view! {
        <List class="notes bad" items=all_words(&ticket.violations, lang) />
        <List class="notes warning" items=doubts />
        <span class="note">{ages}</span>
        {elsewhere}
    }
    .into_any()
}

#[component]
fn MainFigures(order: Order, ticket: Ticket) -> impl IntoView {
    let (lang, dates) = (use_lang(), ticket.dates.clone());
    let is_delivered = ticket
        .instrument
        .status
        .as_ref()
        .is_none_or(|status| status.state != TradingState::WithoutDelivery);
    let money = match (Figures::of(&order, &ticket), &ticket.legs[..]) {
        (Some(Ok(swap)), _) => {
            let name = if swap.net.amount > Decimal::ZERO {
                say!(lang, "The swap earns", "Доход по свопу")
            } else {
                say!(lang, "The swap costs", "Расход по свопу")
            };
            view! {
                <Figure name><Size money=swap.net /></Figure>
                <Figure name=say!(lang, "Implied rate, a year", "Ставка свопа, годовая")>
                    {format!("{}\u{a0}%", swap.implied_rate.words(lang))}
                </Figure>
                <Figure name=say!(lang, "Term", "Срок")>{days(swap.days, lang)}</Figure>
            }
            .into_any()
        }
        (Some(Err(error)), _) => view! { <p class="notice bad">{error.words(lang)}</p> }.into_any(),
        (None, &[Leg { quote, .. }]) => {
            let name = if !is_delivered {
                say!(lang, "Value of the deal, not delivered", "Объём сделки, без поставки")
            } else if quote.amount < Decimal::ZERO {
                say!(lang, "You pay", "Вы платите")
            } else {
                say!(lang, "You receive", "Вы получаете")
            };
            view! { <Figure name><Size money=quote /></Figure> }.into_any()
        }
        (None, _) => ().into_any(),
    };
    let date = dates.far.is_none().then(|| {
        let is_firm = dates.not_traded.is_none() && dates.not_chosen().is_none();
        let (name, date) = (
            if is_firm {
                say!(lang, "Value date", "Дата расчётов")
            } else {
                say!(lang, "Could first settle", "Самая ранняя дата расчётов")
            },
            dates.near,
        );
        view! { <Figure name>{date.words(lang)}</Figure> }
    });
    view! { <div class="figures">{money} {date} <DatesBadge dates /></div> }
}

#[component]
fn Legs(order: Order, ticket: Ticket) -> impl IntoView {
    let lang = use_lang();
    let row = |(at, leg): (usize, &Leg)| {
        let name = match (ticket.dates.far, ticket.instrument.kind()) {
            (Some(_), _) if at == 0 => say!(lang, "Near leg", "Первая часть"),
            (Some(_), _) => say!(lang, "Far leg", "Вторая часть"),
            (None, Kind::Basket) => format!("{}/{}", leg.base.currency, leg.quote.currency),
            (None, _) => order.side.words(lang),
        };
        view! {
            <tr>
                <th scope="row">{name}</th>
                <td>{leg.value_date.words(lang)}</td>
                <td class="number">{leg.rate.get().words(lang)}</td>
                <td class="number"><Sum money=leg.base /></td>
                <td class="number"><Sum money=leg.quote /></td>
            </tr>
        }
    };
    let rows = ticket.legs.iter().enumerate().map(row).collect_view();
    let columns = vec![
        Column::text(say!(lang, "Leg", "Часть")),
        Column::text(say!(lang, "Value date", "Дата расчётов")),
        Column::number(say!(lang, "Rate", "Курс")),
        Column::number(say!(lang, "Lot currency", "Валюта лота")),
        Column::number(say!(lang, "Quote currency", "Сопряжённая валюта")),
    ];
    view! {
        <Table name=say!(lang, "Cash flows", "Денежные потоки") columns wraps=true>{rows}</Table>
    }
}

fn cells_of(order: &Order) -> Vec<(Field, String)> {
    let cells = [
        (Field::Date, Some(order.trade_date.to_string())),
        (Field::Contract, Some(order.code.clone())),
        (Field::Board, order.board.map(|board| <&str>::from(board).to_owned())),
        (Field::Side, Some(<&str>::from(order.side).to_owned())),
        (Field::Quantity, Some(order.quantity.to_string())),
        (Field::Price, Some(order.price.to_string())),
        (Field::BaseRate, order.base_rate.map(|rate| rate.to_string())),
        (Field::UsdRate, order.usd_rate.map(|rate| rate.to_string())),
        (Field::ValueDate, order.value_date.map(|date| date.to_string())),
    ];
    cells.into_iter().filter_map(|(field, text)| Some((field, text?))).collect()
}
