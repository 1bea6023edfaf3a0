use std::sync::Arc;

use chrono::NaiveDate;
use leptos::prelude::*;
use todtom_core::instrument::{AsOf, Instrument, Rule};
use todtom_core::money::Pair;
use todtom_core::value_date::{Request, SpotRule, value_dates};
use todtom_core::{Reference, Words, say};

use super::calendar::TenorCalendar;
use super::tenors::{ExplainedTenor, Tenor, TenorTable};
use crate::components::{Choice, DateField, Select};
use crate::screens::shared::{ClosedToday, pair_choices, trade_date};
use crate::state::{MarketData, Router, use_lang, use_market_data, use_router};

fn spot_rule_code(rule: SpotRule) -> &'static str {
    if rule == SpotRule::Document { "document" } else { "exchange" }
}

fn spot_rule(router: Router) -> SpotRule {
    if router.parameter("spot") == spot_rule_code(SpotRule::Document) {
        SpotRule::Document
    } else {
        SpotRule::Exchange
    }
}

#[component]
pub fn DatesScreen() -> impl IntoView {
    let (lang, router, data) = (use_lang(), use_router(), use_market_data());
    let pair = move || router.given("pair").as_deref().unwrap_or("CNYRUB").parse::<Pair>();
    let spot_rules = move || {
        let rules = [SpotRule::Exchange, SpotRule::Document];
        rules.map(|rule| Choice::coded(rule, spot_rule_code(rule), rule.words(lang))).into()
    };
    let has_chosen_date = move || {
        let instruments =
            pair().map(|pair| data.reference().catalogue().of_pair(pair, AsOf::Latest));
        instruments.iter().flatten().any(|instrument| instrument.rule.has_chosen_date())
    };
    let refusal = |text: String| view! { <p class="notice bad">{text}</p> }.into_any();
    let answer = move || match (pair(), trade_date(router, data)) {
        (Ok(pair), Ok(date)) => match tenors(pair, date, router, data) {
            (all, Some(chosen)) => {
                view! { <Answer all chosen reference=data.reference() /> }.into_any()
            }
            (_, None) => refusal(say!(
                lang,
                "No instrument trades {pair}.",
                "Инструментов по паре {pair} нет.",
                pair
            )),
        },
        (Err(error), _) => refusal(error.words(lang)),
        (_, Err(_)) => ().into_any(),
    };
    view! {
        <div class="stack">
            <h1>{say!(lang, "Value dates", "Даты расчётов")}</h1>
            <div class="form">
                <Select
                    label=say!(lang, "Pair", "Пара")
                    choices=move || pair_choices(data, lang)
                    value=move || pair().ok()
                    on_change=move |pair: Pair| router.set("pair", &pair.code())
                />
                <DateField
                    label=say!(lang, "Trade date", "Дата сделки")
                    parameter="date"
                    default=move || Some(data.next_trading_day())
                />
                <Select
                    label=say!(lang, "SPT rule", "Правило для SPT")
                    choices=spot_rules
                    value=move || Some(spot_rule(router))
                    on_change=move |rule| router.set("spot", spot_rule_code(rule))
                />
                <Show when=has_chosen_date>
                    <DateField label=say!(lang, "LTV date", "Дата для LTV") parameter="value" />
                </Show>
            </div>
            <ClosedToday />
            {answer}
        </div>
    }
}

#[component]
fn Answer(all: Vec<Tenor>, chosen: Tenor, reference: Arc<Reference>) -> impl IntoView {
    view! {
        <div class="main-and-side">
            <div class="stack">
                <ExplainedTenor tenor=chosen.clone() />
                <TenorTable all chosen_code=chosen.instrument.code.clone() />
            </div>
            <TenorCalendar tenor=chosen reference />
        </div>
    }
}

/// One tenor for each of the pair's rules, and the one to explain: the address's, or else TOM.
fn tenors(
    pair: Pair,
    trade_date: NaiveDate,
    router: Router,
    data: MarketData,
) -> (Vec<Tenor>, Option<Tenor>) {
    let (reference, wanted) = (data.reference(), router.parameter("code"));
    let mut instruments = reference.catalogue().of_pair(pair, AsOf::Date(trade_date));
    instruments.dedup_by(|later, first| later.rule == first.rule && later.code != wanted);
    let tenor = |instrument: Instrument| {
        let mut request = Request::on(trade_date);
        request.spot_rule = spot_rule(router);
        request.chosen_date =
            router.date("value").ok().flatten().filter(|_| instrument.rule.has_chosen_date());
        let dates = value_dates(reference.calendars(), pair, instrument.rule, request);
        Tenor { instrument, trade_date, dates }
    };
    let all: Vec<_> = instruments.into_iter().map(tenor).collect();
    let chosen = (all.iter().find(|tenor| tenor.instrument.code == wanted))
        .or(all.iter().find(|tenor| tenor.instrument.rule == Rule::Tom))
        .or(all.first())
        .cloned();
    (all, chosen)
}
