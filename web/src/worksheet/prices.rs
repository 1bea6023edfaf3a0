//! The prices and rates that the worksheet uses, to be read, typed or pasted.

use chrono::NaiveDate;
use leptos::ev::Event;
use leptos::prelude::*;
use leptos::task::spawn_local;
use todtom_core::futures::Quoted;
use todtom_core::language::typed_number;
use todtom_core::{Words, say};
use todtom_protocol::{GetPrices, Phrase, PriceCell, PriceChange, PriceGrid};

use crate::components::{
    Card, Choice, Column, Disclosure, Field, Kind, List, Select, Table, all_words,
};
use crate::state::{remembered, use_lang, use_market_data, use_sheet};

const DAYS_A_PAGE: usize = 25;

#[component]
pub fn Prices() -> impl IntoView {
    let sheet = use_sheet().current;
    view! {
        <Show when=move || sheet.read().prices.is_any_needed>
            <PriceCard />
        </Show>
    }
}

#[component]
fn PriceCard() -> impl IntoView {
    let (lang, sheet) = (use_lang(), use_sheet());
    let (grid, first) = (RwSignal::new(PriceGrid::default()), RwSignal::new(None));
    sheet.watch(
        move || Some(GetPrices { first: first.get(), count: DAYS_A_PAGE }),
        move |found| {
            // The days in view must not move on as their gaps are filled.
            *first.write_untracked() = Some(found.first);
            grid.set(found);
        },
    );
    let subjects = Memo::new(move |_| grid.read().subjects.clone());
    let (shown, len) =
        (Signal::derive(move || grid.read().first), Signal::derive(move || grid.read().len));
    let note = say!(
        lang,
        "All worksheets share what you load or type. A typed figure wins over a loaded one, and shows in bold; clear it to go back.",
        "Загруженные и введённые значения общие для всех листов. Введённое вручную заменяет загруженное и выделено жирным; сотрите его, чтобы вернуть прежнее.",
    );
    view! {
        <Card title=say!(lang, "Prices and rates", "Цены и курсы")>
            {move || view! { <PriceTable subjects=subjects.get() grid /> }}
            <div class="controls quiet">
                <Show when=move || { len.get() > DAYS_A_PAGE }>
                    <Pager first=shown len on_change=move |at| first.set(Some(at)) />
                </Show>
                <span class="note">{note}</span>
            </div>
            <Disclosure title=say!(lang, "Paste from Excel or QUIK", "Вставить из Excel или QUIK")>
                <Paste subjects />
            </Disclosure>
        </Card>
    }
}

#[component]
fn Pager(
    first: Signal<usize>,
    len: Signal<usize>,
    #[prop(into)] on_change: Callback<(usize,)>,
) -> impl IntoView {
    let lang = use_lang();
    let previous = move |_| on_change.run((first.get_untracked().saturating_sub(DAYS_A_PAGE),));
    let next = move |_| {
        if first.get_untracked() + DAYS_A_PAGE < len.get_untracked() {
            on_change.run((first.get_untracked() + DAYS_A_PAGE,));
        }
    };
    let range = move || {
        let all = len.get();
        let [first, last] = [1, DAYS_A_PAGE].map(|offset| all.min(first.get() + offset));
        say!(lang, "{first}–{last} of {all}", "{first}–{last} из {all}", first, last, all)
    };
    view! {
        <button on:click=previous>{say!(lang, "Previous", "Назад")}</button>
        <button on:click=next>{say!(lang, "Next", "Далее")}</button>
        <span class="note">{range}</span>
    }
}

#[component]
fn PriceTable(subjects: Vec<Quoted>, grid: RwSignal<PriceGrid>) -> impl IntoView {
    let lang = use_lang();
    let titles = subjects.iter().map(|quoted| Column::number(quoted.words(lang)));
    let columns = [Column::text(say!(lang, "Trading day", "Торговый день"))]
        .into_iter()
        .chain(titles)
        .collect();
    let days = move || grid.read().days.iter().map(|(day, _)| *day).collect::<Vec<_>>();
    let row = move |date: NaiveDate| {
        let cell = move |(column, quoted): (usize, Quoted)| {
            let cell = Memo::new(move |_| {
                let found = grid.with(|grid| {
                    grid.days.iter().find(|(day, _)| *day == date)?.1.get(column).copied()
                });
                found.unwrap_or(PriceCell::NotNeeded)
            });
            view! {
                <td class="number">
                    <Show when=move || cell.get() != PriceCell::NotNeeded>
                        <PriceInput quoted=quoted.clone() date cell />
                    </Show>
                </td>
            }
        };
        view! {
            <tr>
                <th scope="row">{date.words(lang)}</th>
                {subjects.clone().into_iter().enumerate().map(cell).collect_view()}
            </tr>
        }
    };
    view! {
        <div class="prices">
            <Table name=say!(lang, "Prices and rates", "Цены и курсы") columns>
                <For each=days key=|day| *day children=row />
            </Table>
        </div>
    }
}

#[component]
fn PriceInput(quoted: Quoted, date: NaiveDate, cell: Memo<PriceCell>) -> impl IntoView {
    let (lang, data, sheet, error) =
        (use_lang(), use_market_data(), use_sheet().current, RwSignal::new(None::<Phrase>));
    let (label, answers) =
        (format!("{}, {}", quoted.words(lang), date.words(lang)), Trigger::new());
    let text = move || {
        // A loaded figure that is cleared comes back, though the cell has not changed.
        answers.track();
        match cell.get() {
            PriceCell::Loaded(value) | PriceCell::Typed(value) => typed_number(value, lang),
            _ => String::new(),
        }
    };
    let on_change = move |event: Event| {
        let text = event_target_value(&event);
        let is_cleared = text.trim().is_empty();
        let changed =
            data.change_prices(PriceChange::Type { quoted: quoted.clone(), date, text }, None);
        spawn_local(async move {
            if error.try_set(changed.await.err()).is_none() && is_cleared {
                answers.notify();
            }
        });
    };
    view! {
        <input
            type="text"
            autocomplete="off"
            aria-label=label
            aria-invalid=move || error.read().is_some().to_string()
            class:typed=move || matches!(cell.get(), PriceCell::Typed(_))
            class:missing=move || cell.get() == PriceCell::Missing
            placeholder=move || (cell.get() == PriceCell::Missing).then(|| say!(
                lang,
                "missing",
                "нет данных",
            ))
            disabled=move || sheet.read().margin.uses_example_prices
            prop:value=text
            on:change=on_change
        />
        <p class="error">{move || error.get().map(|why| why.words(lang))}</p>
    }
}

#[derive(Clone, Copy, Default)]
struct PasteForm {
    subject: RwSignal<Option<Quoted>>,
    text: RwSignal<String>,
    outcome: RwSignal<Option<Result<Vec<Phrase>, Phrase>>>,
}

#[component]
fn Paste(subjects: Memo<Vec<Quoted>>) -> impl IntoView {
    let (lang, data) = (use_lang(), use_market_data());
    let PasteForm { subject, text, outcome } = remembered(use_sheet().id_untracked());
    let chosen = move || {
        subject
            .get()
            .filter(|chosen| subjects.read().contains(chosen))
            .or_else(|| subjects.read().first().cloned())
    };
    let choices = move || {
        subjects
            .read()
            .iter()
            .map(|quoted| Choice::new(quoted.clone(), quoted.words(lang)))
            .collect()
    };
    let take = move |_| {
        let (Some(quoted), pasted) = (chosen(), text.get()) else { return };
        let changed = data.change_prices(PriceChange::Paste { quoted, text: pasted.clone() }, None);
        spawn_local(async move {
            let changed = changed.await;
            if changed.is_ok() && text.get_untracked() == pasted {
                text.set(String::new());
            }
            outcome.set(Some(changed));
        });
    };
    let account =
        move || Some(view! { <List class="notes" items=all_words(&outcome.get()?.ok()?, lang) /> });
    view! {
        <div class="stack">
            <div class="form">
                <Select
                    label=say!(lang, "What it is", "Что вставляем")
                    choices
                    value=chosen
                    on_change=move |quoted| subject.set(Some(quoted))
                />
            </div>
            <Field
                label=say!(
                    lang,
                    "A date and a figure on each line, and the contract if it is another",
                    "В каждой строке дата и значение, а также контракт, если он другой",
                )
                kind=Kind::Lines
                value=text
                error=move || Some(outcome.get()?.err()?.words(lang))
            />
            <div class="controls">
                <button on:click=take>
                    {say!(lang, "Take these figures", "Принять значения")}
                </button>
            </div>
            {account}
        </div>
    }
}
