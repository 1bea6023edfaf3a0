//! One instrument: its boards side by side, its source and its history.

use chrono::NaiveDate;
use leptos::prelude::*;
use strum::VariantArray;
use todtom_core::instrument::{Event, Instrument, LookupError, Parameter, Source, Terms, Value};
use todtom_core::money::Money;
use todtom_core::words::{instrument_name, trading_hours};
use todtom_core::{Words, say};

use super::as_of::{AsOfFields, as_of};
use crate::components::{Card, Column, Fact, Link, List, OutsideLink, Table, all_words};
use crate::route::Screen;
use crate::screens::shared::{Cautions, CodeLinks};
use crate::state::{use_lang, use_market_data, use_router};

#[component]
pub fn InstrumentDetail() -> impl IntoView {
    let (lang, router, data) = (use_lang(), use_router(), use_market_data());
    window().scroll_to_with_x_and_y(0.0, 0.0);
    let title = move || {
        data.reference()
            .catalogue()
            .code_of(&router.subject())
            .map_or(router.subject(), str::to_owned)
    };
    let body = move || {
        let (reference, date) = (data.reference(), router.parameter("date"));
        Some(match reference.catalogue().get(&router.subject(), as_of(router, data).ok()?) {
            Ok(instrument) => {
                let events = reference.catalogue().history(&instrument.code).unwrap_or_default();
                view! {
                    <Description instrument date />
                    <History events />
                }
                .into_any()
            }
            Err(error) => view! { <NotFound error /> }.into_any(),
        })
    };
    view! {
        <div class="stack">
            <div class="toolbar">
                <div class="stack">
                    <Link
                        to=Screen::Instruments.address()
                        label=say!(lang, "← All instruments", "← Все инструменты")
                    />
                    <h1>{title}</h1>
                </div>
                <div class="form"><AsOfFields /></div>
            </div>
            {body}
        </div>
    }
}

#[component]
fn NotFound(error: LookupError) -> impl IntoView {
    let text = error.words(use_lang());
    let codes = match error {
        LookupError::Unknown { suggestions, .. } => suggestions,
        _ => Vec::new(),
    };
    view! {
        <div class="notice bad">
            <span>{text}</span>
            <CodeLinks codes />
        </div>
    }
}

#[component]
fn Description(instrument: Instrument, date: String) -> impl IntoView {
    let lang = use_lang();
    let Instrument { code, pair, .. } = &instrument;
    let ticket = Screen::Deal.address().with("code", code).with("date", &date);
    let dates =
        Screen::Dates.address().with("pair", &pair.code()).with("code", code).with("date", &date);
    let hours = trading_hours(&instrument, lang);
    let hours = (!hours.is_empty()).then(|| {
        view! {
            <Card title=say!(lang, "Trading hours", "Часы торгов")>
                <List class="notes" items=hours />
            </Card>
        }
    });
    view! {
        <p class="lead">{instrument_name(&instrument, lang)}</p>
        <Cautions instrument=instrument.clone() />
        <div class="halves">
            <Boards instrument=instrument.clone() />
            <About instrument=instrument.clone() />
        </div>
        <div class="controls">
            <Link
                class="button primary"
                to=ticket
                label=say!(lang, "Check an order", "Проверить заявку")
            />
            <Link class="button" to=dates label=say!(lang, "Value dates", "Даты расчётов") />
        </div>
        {hours}
    }
}

#[component]
fn About(instrument: Instrument) -> impl IntoView {
    let lang = use_lang();
    let unit = Money { amount: instrument.quote_unit, currency: instrument.pair.base };
    let status = match &instrument.status {
        Some(status) => status.state.words(lang),
        None => say!(lang, "no suspension known", "сведений о приостановке нет"),
    };
    view! {
        <Card title=say!(lang, "Terms", "Условия")>
            <dl class="facts">
                <Fact
                    name="SECID".into()
                    value=instrument.secid.clone().unwrap_or(instrument.code.clone())
                />
                <Fact name=say!(lang, "Kind", "Вид") value=instrument.kind().words(lang) />
                <Fact name=say!(lang, "Price per", "Цена за") value=unit.words(lang) />
                <Fact name=say!(lang, "Settlement", "Расчёты") value=instrument.rule.words(lang) />
                <Fact name=say!(lang, "Status", "Статус") value=status />
                <Fact name=say!(lang, "Source", "Источник") value=instrument.source.words(lang) />
            </dl>
            <List class="notes" items=all_words(&instrument.notes, lang) />
        </Card>
    }
}

#[component]
fn Boards(instrument: Instrument) -> impl IntoView {
    let (lang, boards) = (use_lang(), &instrument.boards);
    let mut sightings = Vec::new();
    let mut figure = |terms: &Terms, parameter: Parameter| match terms.value(parameter) {
        Value::Absent => ("number", "—".to_owned()),
        Value::NotStated => ("number muted", say!(lang, "not stated", "не указан")),
        Value::Known { value, sighting } => {
            sightings.extend(sighting.clone().map(|sighting| {
                let source = Source::Seen(sighting).words(lang);
                format!("* {} ({}): {source}", parameter.words(lang), terms.board.words(lang))
            }));
            let is_size =
                matches!(parameter, Parameter::Lot | Parameter::MinOrder | Parameter::MaxOrder);
            let size = Money { amount: *value, currency: instrument.pair.base };
            let figure = if is_size { size.words(lang) } else { value.words(lang) };
            ("number answer", format!("{}{figure}", if sighting.is_some() { "* " } else { "" }))
        }
    };
    let is_stated = |parameter: &Parameter| {
        boards.iter().any(|terms| *terms.value(*parameter) != Value::Absent)
    };
    let mut rows: Vec<(String, Vec<_>)> = (Parameter::VARIANTS.iter().copied().filter(is_stated))
        .map(|parameter| {
            (parameter.words(lang), boards.iter().map(|terms| figure(terms, parameter)).collect())
        })
        .collect();
    let tick_value = |terms| match instrument.tick_value(terms) {
        None => ("number", "—".to_owned()),
        Some(Ok(value)) => ("number", value.words(lang)),
        Some(Err(error)) => ("number", error.words(lang)),
    };
    rows.push((
        say!(lang, "Tick value per lot", "Стоимость шага на лот"),
        boards.iter().map(tick_value).collect(),
    ));

    let row = |(name, cells): (String, Vec<(&'static str, String)>)| {
        view! {
            <tr>
                <th scope="row">{name}</th>
                {cells.into_iter().map(|(class, text)| view! {
                    <td class=class>{text}</td>
                }).collect_view()}
            </tr>
        }
    };
    let titles = boards.iter().map(|terms| Column::number(terms.board.words(lang)));
    let columns =
        [Column::text(say!(lang, "Parameter", "Параметр"))].into_iter().chain(titles).collect();
    let title = say!(lang, "Parameters by board", "Параметры по режимам");
    view! {
        <Card title=title.clone()>
            <Table name=title columns>{rows.into_iter().map(row).collect_view()}</Table>
            <List class="holidays" items=sightings />
        </Card>
    }
}

#[component]
fn History(events: Vec<(NaiveDate, Event)>) -> impl IntoView {
    let lang = use_lang();
    let row = move |(date, event): (NaiveDate, Event)| {
        let source = match &event {
            Event::Listed(source) | Event::Revised(source, _) => source.words(lang).into_any(),
            Event::Status(status) => {
                view! { <OutsideLink href=status.source label=say!(lang, "Source", "Источник") /> }
                    .into_any()
            }
        };
        view! {
            <tr>
                <td>{date.words(lang)}</td>
                <td class="prose">{event.words(lang)}</td>
                <td class="prose">{source}</td>
            </tr>
        }
    };
    let title = say!(lang, "History", "История");
    let columns = vec![
        Column::text(say!(lang, "From", "С даты")),
        Column::text(say!(lang, "Change", "Изменение")),
        Column::text(say!(lang, "Source", "Источник")),
    ];
    let editions = Screen::Data.address().with("old", "2021").with("new", "2023-en");
    view! {
        <Card title=title.clone()>
            <Table name=title columns>{events.into_iter().map(row).collect_view()}</Table>
            <Link
                to=editions
                label=say!(lang, "Compare whole editions", "Сравнить редакции целиком")
            />
        </Card>
    }
}
