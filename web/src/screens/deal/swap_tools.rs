//! From interest rates to points, and from points to a curve of implied rates.

use leptos::prelude::*;
use rust_decimal::Decimal;
use todtom_core::deal::Fix;
use todtom_core::deal::swap::Swap;
use todtom_core::input::{self, parse_number};
use todtom_core::instrument::{AsOf, Parameter, Rule};
use todtom_core::money::{Pair, Price};
use todtom_core::value_date::{Request, value_dates};
use todtom_core::words::days;
use todtom_core::{Words, say};
use todtom_protocol::chart::{Axis, Plot, Series, Shape};

use super::fixes::FixButtons;
use super::inputs::{Inputs, Priced, use_inputs};
use crate::components::{Card, ChartFigure, Field, Kind};
use crate::state::{use_lang, use_router};

#[component]
pub fn SwapTools(pair: Pair, priced: Memo<Priced>) -> impl IntoView {
    view! {
        <div class="side-and-main">
            <PointsFromRates pair priced />
            <Curve pair />
        </div>
    }
}

#[component]
fn NumberField(
    label: String,
    #[prop(into)] parameter: String,
    #[prop(optional, into)] hint: Signal<Option<String>>,
) -> impl IntoView {
    let (lang, value) = (use_lang(), use_router().binding(&parameter));
    let error = move || {
        input::optional(&value.value.read(), parse_number).err().map(|error| error.words(lang))
    };
    view! {
        <Field label kind=Kind::Price value error>
            <span class="hint">{move || hint.get()}</span>
        </Field>
    }
}

/// The swap on the ticket's date and base rate, if it trades then.
fn swap_of(pair: Pair, rule: Rule, inputs: Inputs) -> Option<Swap> {
    let base_rate = Price::new(parse_number(&inputs.get("base")).ok()?).ok()?;
    let request = Request::on(inputs.trade_date().ok()?);
    let dates = value_dates(inputs.data.reference().calendars(), pair, rule, request).ok()?;
    Some(Swap::new(base_rate, dates.near, dates.far.filter(|_| dates.not_traded.is_none())?))
}

#[component]
fn PointsFromRates(pair: Pair, priced: Memo<Priced>) -> impl IntoView {
    let (lang, inputs) = (use_lang(), use_inputs());
    let points = move || {
        let instrument = priced.read().instrument.clone().ok()?;
        let (swap, tick) =
            (swap_of(pair, instrument.rule, inputs)?, inputs.term(&instrument, Parameter::Tick)?);
        let rate = parse_number(&inputs.get("rate")).ok()?;
        Some(match input::optional(&inputs.get("fx_rate"), parse_number).ok()? {
            Some(fx_rate) => swap.points_from_two_rates(rate, fx_rate, tick),
            None => swap.points_from_rate(rate, tick),
        })
    };
    let answer = move || {
        Some(match points()? {
            Ok(points) => view! {
                <div class="controls">
                    <span>{say!(lang, "Use as the price:", "Подставить в цену:")}</span>
                    <FixButtons fixes=vec![Fix::Price(points)] />
                </div>
            }
            .into_any(),
            Err(error) => view! { <p class="notice bad">{error.words(lang)}</p> }.into_any(),
        })
    };
    let rate_of =
        move |currency| say!(lang, "{currency} rate, %", "Ставка {currency}, %", currency);
    let note = say!(
        lang,
        "One rate is taken as the implied rate. With two, the quote currency counts 365 days a year and the lot currency 360. The result is on the tick. It needs the base rate.",
        "Если указана одна ставка, она считается ставкой свопа. Если обе, база — 365 дней для сопряжённой валюты и 360 для валюты лота. Результат кратен шагу цены. Нужен базовый курс."
    );
    view! {
        <Card title=say!(lang, "Points from rates", "Своп-пункты из ставок")>
            <div class="form two-up">
                <NumberField label=rate_of(pair.quote) parameter="rate" />
                <NumberField label=rate_of(pair.base) parameter="fx_rate" />
            </div>
            {answer}
            <p class="note">{note}</p>
        </Card>
    }
}

#[component]
fn Curve(pair: Pair) -> impl IntoView {
    let (lang, inputs) = (use_lang(), use_inputs());
    let instruments = untrack(|| inputs.data.reference()).catalogue().of_pair(pair, AsOf::Latest);
    let mut rules: Vec<_> = instruments
        .iter()
        .map(|instrument| instrument.rule)
        .filter(|rule| rule.is_swap())
        .collect();
    rules.dedup();
    let implied = move |rule: Rule| -> Option<(i64, Decimal)> {
        let swap = swap_of(pair, rule, inputs)?;
        Some((
            swap.days(),
            swap.implied_rate(parse_number(&inputs.get(&rule.to_string())).ok()?).ok()?,
        ))
    };
    let field = move |rule: Rule| {
        let hint = move || {
            implied(rule)
                .map(|(term, rate)| format!("{} % · {}", rate.words(lang), days(term, lang)))
        };
        view! { <NumberField label=rule.to_string() parameter=rule.to_string() hint /> }
    };
    let fields = rules.iter().copied().map(field).collect_view();
    let drawing = move || {
        let mut points: Vec<_> = rules.iter().copied().filter_map(implied).collect();
        points.sort_by_key(|(term, _)| *term);
        if points.len() < 2 {
            let note = say!(
                lang,
                "Give the base rate and the points of two or more tenors to see the curve.",
                "Укажите базовый курс и пункты хотя бы двух сроков, чтобы увидеть кривую."
            );
            return view! { <p class="note">{note}</p> }.into_any();
        }
        let plot = Plot {
            title: say!(lang, "Implied rate, % a year", "Ставка свопа, % годовых"),
            series: vec![Series { name: String::new(), points, shape: Shape::Line }],
            axis: Axis::Days,
            caption: say!(lang, "By term in days.", "По сроку в днях."),
            ..Plot::default()
        };
        plot.draw(lang).map(|chart| view! { <ChartFigure chart /> }).into_any()
    };
    view! {
        <Card title=say!(lang, "Points by tenor", "Своп-пункты по срокам")>
            <div class="form">{fields}</div>
            {drawing}
        </Card>
    }
}
