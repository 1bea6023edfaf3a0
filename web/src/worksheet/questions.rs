//! What a file leaves open. Each answer reads the file again.

use chrono::NaiveDate;
use leptos::prelude::*;
use todtom_core::import::{self, Answers, Mapping, Preview, QuantityUnit, Question};
use todtom_core::input::{DateOrder, DecimalMark, parse_date};
use todtom_core::{Words, say};
use todtom_protocol::{COLUMNS, ImportId};

use crate::components::{Choice, Column, Field, Kind, Select, Table};
use crate::state::{Imports, remembered, use_lang, use_market_data};

/// The file that a question is about.
#[derive(Clone, Copy)]
pub struct Reading {
    pub id: ImportId,
    pub imports: Imports,
}

impl Reading {
    fn answer(self, give: impl FnOnce(&mut Answers)) {
        self.imports.read_again(self.id, |import| give(&mut import.answers));
    }
}

#[component]
pub fn Ask(question: Question) -> impl IntoView {
    let (lang, reading) = (use_lang(), expect_context::<Reading>());
    let order = move |is_newest_first| {
        reading.answer(|answers| answers.newest_first = Some(is_newest_first))
    };
    match question {
        Question::Columns(preview) => view! { <Columns preview /> }.into_any(),
        Question::DecimalMark { .. } => view! { <DecimalMarks taken=None /> }.into_any(),
        Question::DateOrder { .. } => view! { <DateOrders taken=None /> }.into_any(),
        Question::QuantityUnit => view! { <QuantityUnits taken=None /> }.into_any(),
        Question::Order => view! {
            <div class="controls">
                <button on:click=move |_| order(true)>
                    {say!(lang, "The newest trade is first", "Новые сделки сверху")}
                </button>
                <button on:click=move |_| order(false)>
                    {say!(
                        lang,
                        "Within a day the oldest is first",
                        "Внутри дня старые сделки сверху",
                    )}
                </button>
            </div>
        }
        .into_any(),
        _ => view! { <TradeDate taken=use_market_data().today() /> }.into_any(),
    }
}

/// What the reader took for granted, or was told, each with a way to say otherwise.
#[component]
pub fn TakenAnswers(taken: Answers) -> impl IntoView {
    let (lang, reading) = (use_lang(), expect_context::<Reading>());
    let order = move |is_on: bool| {
        let switch = move |_| reading.answer(|answers| answers.newest_first = Some(!is_on));
        view! {
            <div class="controls">
                <button aria-pressed=is_on.to_string() on:click=switch>
                    {say!(lang, "The newest trade is first", "Новые сделки сверху")}
                </button>
            </div>
        }
    };
    view! {
        {taken.quantity_unit.map(|unit| view! { <QuantityUnits taken=Some(unit) /> })}
        {taken.decimal_mark.map(|mark| view! { <DecimalMarks taken=Some(mark) /> })}
        {taken.date_order.map(|order| view! { <DateOrders taken=Some(order) /> })}
        {taken.trade_date.map(|taken| view! { <TradeDate taken /> })}
        {taken.newest_first.map(order)}
    }
}

#[component]
fn DecimalMarks(taken: Option<DecimalMark>) -> impl IntoView {
    let (lang, options) = (use_lang(), [DecimalMark::Point, DecimalMark::Comma]);
    view! {
        <Options
            label=say!(lang, "Decimal mark", "Десятичный разделитель")
            options
            taken
            place=|answers| &mut answers.decimal_mark
        />
    }
}

#[component]
fn DateOrders(taken: Option<DateOrder>) -> impl IntoView {
    let (lang, options) = (use_lang(), [DateOrder::DayFirst, DateOrder::MonthFirst]);
    view! {
        <Options
            label=say!(lang, "Dates", "Даты")
            options
            taken
            place=|answers| &mut answers.date_order
        />
    }
}

#[component]
fn QuantityUnits(taken: Option<QuantityUnit>) -> impl IntoView {
    let (lang, options) = (use_lang(), [QuantityUnit::Currency, QuantityUnit::Lots]);
    view! {
        <Options
            label=say!(lang, "The file's quantities", "Количество в файле")
            options
            taken
            place=|answers| &mut answers.quantity_unit
        />
    }
}

/// A button for each option, which puts it in its `place` among the answers.
#[component]
fn Options<T: Copy + PartialEq + Words + 'static>(
    label: String,
    options: [T; 2],
    taken: Option<T>,
    place: fn(&mut Answers) -> &mut Option<T>,
) -> impl IntoView {
    let (lang, reading) = (use_lang(), expect_context::<Reading>());
    let button = move |option: T| {
        view! {
            <button
                aria-pressed=taken.map(|taken| (taken == option).to_string())
                on:click=move |_| reading.answer(|answers| *place(answers) = Some(option))
            >
                {option.words(lang)}
            </button>
        }
    };
    view! {
        <div class="controls">
            <span class="name">{label}</span>
            {options.into_iter().map(button).collect_view()}
        </div>
    }
}

#[derive(Clone, Copy, Default)]
struct TradeDateForm {
    typed: RwSignal<String>,
}

#[component]
fn TradeDate(taken: NaiveDate) -> impl IntoView {
    let (lang, reading) = (use_lang(), expect_context::<Reading>());
    let TradeDateForm { typed } = remembered(reading.id);
    if typed.read().is_empty() {
        typed.set(taken.to_string());
    }
    let answer = move |_| {
        if let Ok(date) = parse_date(&typed.get_untracked()) {
            reading.answer(|answers| answers.trade_date = Some(date));
        }
    };
    let error = move || parse_date(&typed.read()).err().map(|error| error.words(lang));
    view! {
        <div class="controls">
            <Field
                label=say!(lang, "Date of the trades", "Дата сделок")
                kind=Kind::PastDate
                value=typed
                error
            />
            <button on:click=answer>{say!(lang, "Use this date", "Использовать эту дату")}</button>
        </div>
    }
}

#[derive(Clone, Copy, Default)]
struct ColumnsForm {
    chosen: RwSignal<Vec<Option<import::Column>>>,
}

/// Each column of a table with what it was taken for, which the user can change.
#[component]
pub fn Columns(preview: Preview) -> impl IntoView {
    let (lang, reading) = (use_lang(), expect_context::<Reading>());
    let Preview { key, columns, titles, sample, .. } = preview;
    let ColumnsForm { chosen } = remembered((reading.id, key.clone(), columns.clone()));
    if chosen.read_untracked().is_empty() {
        chosen.set(columns);
    }
    let meanings = move || {
        let fields = COLUMNS.iter().map(|field| import::Column::Field(*field));
        fields.chain(import::Column::OTHERS.iter().copied())
    };
    let choices = move || {
        let meanings = meanings().map(|meaning| Choice::new(Some(meaning), meaning.words(lang)));
        [Choice::new(None, say!(lang, "not used", "не используется"))]
            .into_iter()
            .chain(meanings)
            .collect()
    };
    let row = move |at: usize| {
        let meaning =
            move || chosen.read()[at].filter(|column| meanings().any(|meaning| meaning == *column));
        view! {
            <tr>
                <td>
                    <Select
                        label=say!(lang, "Column {number}", "Столбец {number}", number = at + 1)
                        choices
                        value=move || Some(meaning())
                        on_change=move |meaning| chosen.write()[at] = meaning
                    />
                </td>
                <td>{titles.get(at).cloned()}</td>
                <td>{sample.get(at).cloned()}</td>
            </tr>
        }
    };
    let answer = move |_| {
        reading.answer(|answers| {
            answers.mappings.retain(|mapping| mapping.key != key);
            answers.mappings.push(Mapping { key: key.clone(), columns: chosen.get_untracked() });
        });
    };
    let (count, columns) = (
        chosen.read_untracked().len(),
        vec![
            Column::text(say!(lang, "Taken as", "Распознан как")),
            Column::text(say!(lang, "Title in the file", "Заголовок в файле")),
            Column::text(say!(lang, "First value", "Первое значение")),
        ],
    );
    view! {
        <div class="columns stack">
            <Table name=say!(lang, "Columns", "Столбцы") columns>
                {(0..count).map(row).collect_view()}
            </Table>
            <div class="controls">
                <button on:click=answer>
                    {say!(lang, "Read with these columns", "Прочитать с этими столбцами")}
                </button>
            </div>
        </div>
    }
}
