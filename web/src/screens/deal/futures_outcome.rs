//! A futures ticket's verdict, worth and costs.

use leptos::prelude::*;
use todtom_core::deal::futures::{
    Carry, Fee, FeeBasis, InitialMargin, Order, RateSource, Refusal, Ticket, Worth,
};
use todtom_core::futures::{Code, Series};
use todtom_core::trade::{Field, Side};
use todtom_core::words::{daily_caveats, days, fee_working};
use todtom_core::{Lang, Words, say};

use super::adding::AddToWorksheet;
use crate::components::{Amount, Card, Disclosure, Fact, Figure, Link, List, all_words};
use crate::route::Screen;
use crate::state::use_lang;

#[component]
pub fn FuturesOutcome(
    code: Code,
    series: Option<Series>,
    priced: Option<(Order, Result<Ticket, Refusal>)>,
) -> impl IntoView {
    let lang = use_lang();
    let notice = |class, text| view! { <p class=class>{text}</p> }.into_any();
    let body = match priced {
        Some((order, Ok(ticket))) => {
            view! { <Priced code=code.text.clone() series order ticket /> }.into_any()
        }
        Some((_, Err(Refusal::UnknownTerms(name)))) => notice(
            "notice warning",
            say!(
                lang,
                "What a tick of {name} is worth is not known. Under Data, load the list of futures or give the tick value.",
                "Стоимость шага {name} неизвестна. В разделе «Данные» загрузите список фьючерсов или укажите её.",
                name
            ),
        ),
        Some((_, Err(Refusal::Overflow))) => {
            notice("notice bad", todtom_core::money::Overflow.words(lang))
        }
        None => notice(
            "notice",
            say!(
                lang,
                "Give the price and the number of contracts.",
                "Укажите цену и число контрактов."
            ),
        ),
    };
    view! {
        <Card title=code.text.clone()>
            {body}
            <div class="controls note">
                <Link to=Screen::Futures.about(&code.text) label=code.family.words(lang) />
            </div>
        </Card>
    }
}

#[component]
fn Priced(code: String, series: Option<Series>, order: Order, ticket: Ticket) -> impl IntoView {
    let lang = use_lang();
    let breaches = all_words(&ticket.breaches, lang);
    let doubts = doubts(series.as_ref(), &order, &ticket, lang);
    let valid = breaches.is_empty().then(|| {
        view! {
            <p class="notice good">
                {say!(
                    lang,
                    "✓ The price is on the tick, and the contract has not expired.",
                    "✓ Цена кратна шагу, экспирация не прошла.",
                )}
            </p>
        }
    });
    let expiry = ticket.expiry.map(|day| day.words(lang));
    let working = working(series.as_ref(), &order, &ticket, lang);
    let is_of_moscow = series.is_some();
    let margin = ticket.initial_margin.map(|margin| margin_words(margin, lang)).or_else(|| {
        is_of_moscow.then(|| {
            say!(
                lang,
                "Only the exchange's list of futures has it. Load that under Data.",
                "Есть только в списке фьючерсов биржи. Загрузите его в разделе «Данные»."
            )
        })
    });
    let side = if order.bought < 0 { Side::Sell } else { Side::Buy };
    let cells = vec![
        (Field::Date, order.date.to_string()),
        (Field::Contract, code),
        (Field::Side, <&str>::from(side).to_owned()),
        (Field::Quantity, order.bought.unsigned_abs().to_string()),
        (Field::Price, order.price.get().to_string()),
    ];
    view! {
        {valid}
        <List class="notes bad" items=breaches />
        {ticket.worth.map(|worth| view! { <MainFigures worth order /> })}
        <List class="notes warning" items=doubts />
        <dl class="facts">
            <Fact name=say!(lang, "Last trading day", "Последний день торгов") value=expiry />
            <Fact
                name=say!(lang, "Exchange's fee", "Биржевой сбор")
                value=ticket.fee.map(|fee| fee_words(fee, lang))
            />
            <Fact name=say!(lang, "Initial margin", "Гарантийное обеспечение") value=margin />
            <Fact
                name=say!(lang, "Basis", "Базис")
                value=ticket.carry.map(|carry| carry.basis.words(lang))
            />
            <Fact
                name=say!(lang, "Implied rate, a year", "Вменённая ставка, годовая")
                value=ticket.carry.and_then(|carry| rate_words(carry, lang))
            />
        </dl>
        <Disclosure title=say!(lang, "Working", "Как посчитано")>
            <List class="steps" items=working />
        </Disclosure>
        <AddToWorksheet screen=Screen::Margin cells />
    }
}

#[component]
fn MainFigures(worth: Worth, order: Order) -> impl IntoView {
    let lang = use_lang();
    let at_target = worth.at_target.zip(order.target).map(|(value, target)| {
        view! {
            <Figure
                name=say!(
                    lang,
                    "Result at {target}, before costs, RUB",
                    "Результат при {target} без издержек, руб.",
                    target = target.get(),
                )
            >
                <Amount value />
            </Figure>
        }
    });
    view! {
        <div class="figures">
            <Figure name=say!(lang, "Value of the order, RUB", "Объём заявки, руб.")>
                {worth.of_order.words(lang)}
            </Figure>
            <Figure name=say!(lang, "A tick on the order, RUB", "Стоимость шага на заявку, руб.")>
                {worth.of_tick.words(lang)}
            </Figure>
            {at_target}
        </div>
    }
}

fn doubts(series: Option<&Series>, order: &Order, ticket: &Ticket, lang: Lang) -> Vec<String> {
    let rate = match ticket.rate_source {
        _ if ticket.worth.is_none() => Some(say!(
            lang,
            "The tick value is in a foreign currency. Give its rate to see roubles.",
            "Стоимость шага задана в валюте. Укажите её курс, чтобы пересчитать в рубли."
        )),
        Some(RateSource::Indicative(day)) if day < order.date => Some(say!(
            lang,
            "Roubles are at the indicative rate of {day}. The clearing will use its own day's.",
            "Суммы в рублях — по индикативному курсу на {day}. В клиринге применят курс на день клиринга.",
            day
        )),
        Some(RateSource::List(_)) => Some(say!(
            lang,
            "Roubles are at the tick value in the loaded list. The clearing will use its own day's rate.",
            "Суммы в рублях — по стоимости шага из загруженного списка. В клиринге применят курс на день клиринга."
        )),
        _ => None,
    };
    let later = ticket.later_day.map(|day| {
        say!(
            lang,
            "This date has no clearing, so the trade would count on {day}.",
            "В этот день клиринга нет: сделка будет учтена {day}.",
            day
        )
    });
    let caveats = series
        .filter(|series| series.is_expiry_assumed())
        .map(|series| daily_caveats(series, lang));
    [rate, later].into_iter().flatten().chain(caveats.and_then(|mut all| all.pop())).collect()
}

fn fee_words(Fee { of_contract, of_order, basis }: Fee, lang: Lang) -> String {
    let basis = match basis {
        FeeBasis::List(Some(day)) => {
            say!(lang, "By the list of {day}.", "По списку на {day}.", day)
        }
        FeeBasis::List(None) => say!(lang, "By the loaded list.", "По загруженному списку."),
        FeeBasis::SettlementPrice(day) => {
            say!(lang, "From the settlement price of {day}.", "От расчётной цены на {day}.", day)
        }
        FeeBasis::OrderPrice => say!(
            lang,
            "An estimate: your price stands in for the last settlement price.",
            "Оценка: вместо последней расчётной цены взята ваша."
        ),
    };
    say!(
        lang,
        "{of_order} RUB for a taker, {of_contract} a contract. A maker pays none. {basis}",
        "{of_order} руб. для тейкера, по {of_contract} за контракт. Мейкер не платит. {basis}",
        of_order,
        of_contract,
        basis
    )
}

fn margin_words(
    InitialMargin { of_contract, of_order, as_of }: InitialMargin,
    lang: Lang,
) -> String {
    let moment =
        as_of.map_or_else(|| "?".to_owned(), |(date, time)| format!("{} {time}", date.words(lang)));
    say!(
        lang,
        "{of_order} RUB, {of_contract} a contract, as listed at {moment}. Your broker may ask more.",
        "{of_order} руб., по {of_contract} за контракт, по списку на {moment}. Брокер может требовать больше.",
        of_order,
        of_contract,
        moment
    )
}

fn rate_words(carry: Carry, lang: Lang) -> Option<String> {
    let (term, rate) = carry.implied_rate?;
    Some(format!("{}\u{a0}% · {}", rate.words(lang), days(term, lang)))
}

fn working(series: Option<&Series>, order: &Order, ticket: &Ticket, lang: Lang) -> Vec<String> {
    let Some(Worth { point_value, of_contract, .. }) = ticket.worth else { return Vec::new() };
    let price = order.price.get();
    let lines = [
        Some(say!(
            lang,
            "A point is worth k = tick value / tick = {point_value} RUB",
            "Стоимость пункта k = стоимость шага / шаг = {point_value} руб.",
            point_value,
        )),
        Some(say!(
            lang,
            "One contract = round({price} × {point_value}; 2) = {of_contract} RUB",
            "Один контракт = round({price} × {point_value}; 2) = {of_contract} руб.",
            price,
            point_value,
            of_contract,
        )),
        series.zip(ticket.fee).and_then(|(series, fee)| fee_working(&series.root, &fee, lang)),
        ticket.carry.map(|_| say!(
            lang,
            "Basis = the price in the spot's units − spot. Implied rate = basis / spot × 365 / days, which is market practice.",
            "Базис = цена в единицах спота − спот. Вменённая ставка = базис / спот × 365 / дни, как принято на рынке.",
        )),
    ];
    lines.into_iter().flatten().collect()
}
