//! The ticket's fields, each with its error and its one-click fixes.

use chrono::Datelike;
use leptos::prelude::*;
use strum::VariantArray;
use todtom_core::input::parse_number;
use todtom_core::instrument::{self, AsOf, Board, Instrument, LookupError, Parameter};
use todtom_core::money::{Money, exact};
use todtom_core::search::Query;
use todtom_core::trade::{self, Side};
use todtom_core::{Lang, Words, say};

use super::fixes::FixButtons;
use super::futures_form::FuturesFields;
use super::inputs::{Inputs, Priced, use_inputs};
use crate::components::{Choice, Field, Kind, Select};
use crate::state::{Binding, use_lang};

/// The one more input that some instruments need.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Extra {
    BaseRate,
    AverageRate,
    UsdRate,
    ValueDate,
}

impl Extra {
    fn of(instrument: &Instrument) -> Option<Self> {
        match instrument.kind() {
            _ if instrument.rule.is_swap() => Some(Self::BaseRate),
            _ if instrument.is_priced_as_premium() => Some(Self::AverageRate),
            instrument::Kind::Basket => Some(Self::UsdRate),
            _ => instrument.rule.has_chosen_date().then_some(Self::ValueDate),
        }
    }
}

#[component]
pub fn OrderForm(priced: Memo<Priced>) -> impl IntoView {
    let inputs = use_inputs();
    view! {
        <div class="form two-up">
            <CodeField priced />
            <Show when=move || inputs.future().is_none() fallback=FuturesFields>
                <FxFields priced />
            </Show>
        </div>
    }
}

#[component]
fn FxFields(priced: Memo<Priced>) -> impl IntoView {
    let (lang, inputs) = (use_lang(), use_inputs());
    let instrument = move || priced.read().instrument.clone().ok();
    let sides = move || {
        let is_swap = instrument().is_some_and(|instrument| instrument.rule.is_swap());
        let sides = Side::VARIANTS.iter().filter(|side| side.is_swap() == is_swap);
        sides.map(|&side| Choice::named(side, lang)).collect()
    };
    let quantity = Binding::new(
        move || instrument().map(|instrument| inputs.quantity(&instrument)).unwrap_or_default(),
        move |quantity| inputs.set("quantity", &quantity),
    );
    let unit = move || {
        let base = instrument()?.pair.base;
        Some(if base.is_metal() { say!(lang, "grams", "граммов") } else { base.to_string() })
    };
    view! {
        <CheckedField
            priced
            field=trade::Field::Date
            label=say!(lang, "Trade date", "Дата сделки")
            kind=Kind::Date
            value=inputs.router.binding("date")
            placeholder=move || inputs.data.next_trading_day().to_string()
            hint=move || inputs.trade_date().ok().map(|date| date.words(lang))
        />
        <Select
            label=say!(lang, "Side", "Операция")
            choices=sides
            value=move || instrument().map(|instrument| inputs.side(&instrument))
            on_change=move |side: Side| inputs.set("side", side.into())
        />
        <BoardField priced />
        <CheckedField
            priced
            field=trade::Field::Quantity
            label=say!(lang, "Quantity", "Количество")
            kind=Kind::Quantity
            value=quantity
            hint=unit
        />
        <LotsField priced />
        <CheckedField
            priced
            field=trade::Field::Price
            label=say!(lang, "Price", "Цена")
            kind=Kind::Price
            value=inputs.binding("price")
            hint=move || Some(price_hint(&instrument()?, inputs, lang))
        />
        <For each=move || Extra::of(&instrument()?) key=|extra| *extra let:extra>
            <ExtraField extra priced />
        </For>
    }
}

/// A field that shows what is wrong with it and the fixes, or else its `hint`.
#[component]
fn CheckedField(
    priced: Memo<Priced>,
    field: trade::Field,
    label: String,
    kind: Kind,
    value: Binding,
    #[prop(optional, into)] placeholder: Signal<String>,
    #[prop(optional, into)] hint: Signal<Option<String>>,
) -> impl IntoView {
    let lang = use_lang();
    let below = move || match priced
        .read()
        .violations(field)
        .next()
        .map(|violation| violation.fixes.clone())
    {
        Some(fixes) => view! { <div class="fixes"><FixButtons fixes /></div> }.into_any(),
        None => view! { <span class="hint">{hint.get()}</span> }.into_any(),
    };
    view! {
        <Field label kind value placeholder error=move || priced.read().error(field, lang)>
            {below}
        </Field>
    }
}

#[component]
fn ExtraField(extra: Extra, priced: Memo<Priced>) -> impl IntoView {
    let (lang, inputs) = (use_lang(), use_inputs());
    let (field, parameter, label, hint) = match extra {
        Extra::BaseRate => (
            trade::Field::BaseRate,
            "base",
            say!(lang, "Base rate", "Базовый курс"),
            Some(say!(lang, "the day's central rate", "центральный курс дня")),
        ),
        Extra::AverageRate => (
            trade::Field::BaseRate,
            "base",
            say!(lang, "Weighted-average rate", "Средневзвешенный курс"),
            Some(say!(lang, "as the exchange sets it for the day", "установленный биржей на день")),
        ),
        Extra::UsdRate => (trade::Field::UsdRate, "usd", say!(lang, "USD rate", "Курс USD"), None),
        Extra::ValueDate => {
            (trade::Field::ValueDate, "value", say!(lang, "Value date", "Дата расчётов"), None)
        }
    };
    let kind = if extra == Extra::ValueDate { Kind::Date } else { Kind::Price };
    view! { <CheckedField priced field label kind value=inputs.binding(parameter) hint /> }
}

/// While the text is no code, the codes that it is part of, or close to, are offered.
#[component]
fn CodeField(priced: Memo<Priced>) -> impl IntoView {
    const MOST_OFFERED: usize = 6;
    let (lang, inputs) = (use_lang(), use_inputs());
    let offered = move || {
        let Err(LookupError::Unknown { code, suggestions }) = &priced.read().instrument else {
            return Vec::new();
        };
        let (query, reference) = (Query::new(code), inputs.data.reference());
        let moscow = reference.moscow_futures();
        let next =
            moscow.root_named(code).and_then(|root| moscow.next_series(root, inputs.data.today()));
        let all =
            reference.catalogue().list(AsOf::Latest).into_iter().filter(|one| query.matches(one));
        let codes = next
            .map(|next| next.code)
            .into_iter()
            .chain(all.map(|one| one.code))
            .take(MOST_OFFERED);
        Some(codes.collect::<Vec<_>>())
            .filter(|codes| !codes.is_empty())
            .unwrap_or_else(|| suggestions.clone())
    };
    // Half a code names nothing, so the last units outlast the typing of the next.
    let last_units = StoredValue::new(None);
    let set_code = move |code: String| {
        last_units.update_value(|last| *last = untrack(|| inputs.units()).or(last.take()));
        inputs.set_code(&code, last_units.get_value());
    };
    let offer = move |code: String| {
        let label = code.clone();
        view! { <button class="fix" on:click=move |_| set_code(code.clone())>{label}</button> }
    };
    let error = move || match priced.read().instrument.as_ref().err()? {
        _ if inputs.future().is_some() => None,
        LookupError::Unknown { .. } => {
            Some(say!(lang, "There is no such code.", "Такого кода нет."))
        }
        other => Some(other.words(lang)),
    };
    view! {
        <Field
            label=say!(lang, "Instrument", "Инструмент")
            value=Binding::new(move || inputs.get("code"), set_code)
            error
        >
            <div class="fixes">
                {move || error().map(|_| offered().into_iter().map(offer).collect_view())}
            </div>
        </Field>
    }
}

#[component]
fn BoardField(priced: Memo<Priced>) -> impl IntoView {
    let (lang, inputs) = (use_lang(), use_inputs());
    let chosen =
        move || priced.read().instrument.as_ref().ok().map(|instrument| inputs.board(instrument));
    let choices = move || {
        let is_offered = |board: &Board| {
            matches!(board, Board::OrderBook | Board::Negotiated)
                || Some(*board) == chosen()
                || priced
                    .read()
                    .instrument
                    .as_ref()
                    .is_ok_and(|instrument| instrument.terms(*board).is_some())
        };
        Board::VARIANTS
            .iter()
            .copied()
            .filter(is_offered)
            .map(|board| Choice::named(board, lang))
            .collect()
    };
    let violation = move || {
        let violation = priced.read().violations(trade::Field::Board).next()?.clone();
        Some(view! {
            <div class="field">
                <p class="error">{violation.breach.words(lang)}</p>
                <div class="fixes"><FixButtons fixes=violation.fixes /></div>
            </div>
        })
    };
    view! {
        <div>
            <Select
                label=say!(lang, "Board", "Режим")
                choices
                value=chosen
                on_change=move |board: Board| inputs.set("board", board.into())
            />
            {violation}
        </div>
    }
}

/// The quantity again, counted in lots.
#[component]
fn LotsField(priced: Memo<Priced>) -> impl IntoView {
    let (lang, inputs) = (use_lang(), use_inputs());
    let instrument = move || priced.read().instrument.clone().ok();
    let lot = move || inputs.term(&instrument()?, Parameter::Lot);
    let lots = move || {
        let quantity =
            instrument().map(|instrument| inputs.quantity(&instrument)).unwrap_or_default();
        let lots =
            lot().and_then(|lot| exact::div_round(parse_number(&quantity).ok()?, lot, 10).ok());
        lots.map_or(quantity, |lots| lots.normalize().to_string())
    };
    let set_lots = move |lots: String| {
        let quantity = untrack(lot).and_then(|lot| exact::mul(parse_number(&lots).ok()?, lot).ok());
        inputs.set("quantity", &quantity.map_or(lots, |quantity| quantity.normalize().to_string()));
    };
    let hint = move || {
        let (instrument, date) = (instrument()?, inputs.trade_date().ok());
        let hint = say!(
            lang,
            "lot: {size}",
            "лот: {size}",
            size = Money { amount: lot()?, currency: instrument.pair.base }
        );
        let (reference, board) = (inputs.data.reference(), inputs.board(&instrument));
        Some(
            match date.and_then(|date| {
                reference.catalogue().stale(&instrument, board, Parameter::Lot, date)
            }) {
                Some(old) => say!(
                    lang,
                    "{hint}, as of {year}",
                    "{hint}, на {year} год",
                    hint,
                    year = old.confirmed.year().to_string()
                ),
                None => hint,
            },
        )
    };
    view! {
        <Field
            label=say!(lang, "Lots", "Лотов")
            kind=Kind::Quantity
            value=Binding::new(lots, set_lots)
        >
            <span class="hint">{hint}</span>
        </Field>
    }
}

fn price_hint(instrument: &Instrument, inputs: Inputs, lang: Lang) -> String {
    let unit = Money { amount: instrument.quote_unit, currency: instrument.pair.base };
    let mut unit =
        say!(lang, "{quote} per {unit}", "{quote} за {unit}", quote = instrument.pair.quote, unit);
    if instrument.rule.is_swap() {
        unit = say!(lang, "swap points, {unit}", "своп-разница, {unit}", unit);
    } else if instrument.is_priced_as_premium() {
        unit = say!(
            lang,
            "premium to the average, {unit}",
            "премия к средневзвешенному, {unit}",
            unit
        );
    }
    match inputs.term(instrument, Parameter::Tick) {
        Some(tick) => say!(lang, "{unit}, tick {tick}", "{unit}, шаг {tick}", unit, tick),
        None => unit,
    }
}
