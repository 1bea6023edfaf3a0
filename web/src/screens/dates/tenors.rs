//! One tenor with its working, and all of them in a table.

use chrono::NaiveDate;
use leptos::prelude::*;
use todtom_core::calendar::Certainty;
use todtom_core::instrument::Instrument;
use todtom_core::value_date::{DateError, Step, ValueDates};
use todtom_core::words::trading_hours;
use todtom_core::{Lang, Words, say};

use crate::components::{Card, Column, DatesBadge, Figure, Link, List, Table};
use crate::route::Screen;
use crate::screens::shared::{Cautions, DateWorking, is_holiday};
use crate::state::{use_lang, use_router};

#[derive(Clone)]
pub struct Tenor {
    pub instrument: Instrument,
    pub trade_date: NaiveDate,
    pub dates: Result<ValueDates, DateError>,
}

impl Tenor {
    /// Its dates, if it trades on the day.
    pub fn traded(&self) -> Option<&ValueDates> {
        self.dates.as_ref().ok().filter(|dates| dates.not_traded.is_none())
    }

    fn holidays(&self, lang: Lang) -> impl Iterator<Item = String> {
        let steps = self.traded().into_iter().flat_map(|dates| &dates.steps);
        steps.filter(|step| is_holiday(step)).map(move |step| step.words(lang))
    }

    /// Its holidays are given by their numbers among `all_holidays`.
    fn reasons(&self, all_holidays: &[String], lang: Lang) -> Vec<String> {
        let reason = |step: &Step| match step {
            Step::OtherSpotRule(_, date) => Some(say!(
                lang,
                "by the other SPT rule: {date}",
                "по другому правилу SPT: {date}",
                date
            )),
            Step::NotChosen { .. } => {
                Some(say!(lang, "Earliest value date", "Самая ранняя дата расчётов"))
            }
            _ => None,
        };
        let numbers = self
            .holidays(lang)
            .filter_map(|own| all_holidays.iter().position(|known| *known == own));
        let numbers: Vec<_> = numbers.map(|at| format!("({})", at + 1)).collect();
        let holidays = (!numbers.is_empty()).then(|| {
            say!(lang, "holidays {numbers}", "праздники {numbers}", numbers = numbers.join(" "))
        });
        match &self.dates {
            Err(error) => vec![error.words(lang)],
            Ok(ValueDates { not_traded: Some(why), .. }) => vec![why.words(lang)],
            Ok(dates) => {
                holidays.into_iter().chain(dates.steps.iter().filter_map(reason)).collect()
            }
        }
    }
}

#[component]
pub fn ExplainedTenor(tenor: Tenor) -> impl IntoView {
    let (lang, Tenor { instrument, trade_date, dates }) = (use_lang(), tenor);
    let ticket =
        Screen::Deal.address().with("code", &instrument.code).with("date", &trade_date.to_string());
    let dates = match dates {
        Ok(dates) => view! { <Dates dates trade_date /> }.into_any(),
        Err(error) => view! { <p class="notice bad">{error.words(lang)}</p> }.into_any(),
    };
    view! {
        <Card title=instrument.code.clone()>
            {dates}
            <Cautions instrument=instrument.clone() />
            <List class="notes" items=trading_hours(&instrument, lang) />
            <div class="controls note">
                <span>{instrument.rule.words(lang)}</span>
                <Link to=ticket label=say!(lang, "Check an order", "Проверить заявку") />
            </div>
        </Card>
    }
}

#[component]
fn Dates(dates: ValueDates, trade_date: NaiveDate) -> impl IntoView {
    let lang = use_lang();
    let DateWorking { steps, doubts } = DateWorking::of(&dates, lang);
    let date =
        move |name, date: NaiveDate| view! { <Figure name>{date.words(lang)}</Figure> }.into_any();
    let figures = match (&dates.not_traded, dates.far) {
        (Some(_), _) => vec![
            view! {
                <Figure name=trade_date.words(lang)>
                    <span class="paid">{say!(lang, "not traded", "не торгуется")}</span>
                </Figure>
            }
            .into_any(),
        ],
        (None, Some(far)) => vec![
            date(say!(lang, "Near leg", "Первая часть"), dates.near),
            date(say!(lang, "Far leg", "Вторая часть"), far),
        ],
        (None, None) if dates.not_chosen().is_some() => {
            vec![date(say!(lang, "Earliest value date", "Самая ранняя дата расчётов"), dates.near)]
        }
        (None, None) => vec![date(say!(lang, "Value date", "Дата расчётов"), dates.near)],
    };
    view! {
        <div class="figures">{figures} <DatesBadge dates /></div>
        <List class="steps" items=steps />
        <List class="notes warning" items=doubts />
    }
}

#[component]
pub fn TenorTable(all: Vec<Tenor>, chosen_code: String) -> impl IntoView {
    let lang = use_lang();
    let mut holidays = Vec::new();
    for holiday in all.iter().flat_map(|tenor| tenor.holidays(lang)) {
        holidays.extend((!holidays.contains(&holiday)).then_some(holiday));
    }
    let row = |tenor: Tenor| {
        let (is_chosen, reasons) =
            (tenor.instrument.code == chosen_code, tenor.reasons(&holidays, lang));
        view! { <TenorRow tenor is_chosen reasons /> }
    };
    let rows = all.into_iter().map(row).collect_view();
    let notes = (1..).zip(holidays).map(|(number, text)| format!("({number}) {text}")).collect();
    let title = say!(lang, "All tenors", "Все сроки");
    let columns = vec![
        Column::text(say!(lang, "Instrument", "Инструмент")),
        Column::text(say!(lang, "Settles", "Расчёты")),
        Column::text(say!(lang, "Far leg", "Вторая часть")),
        Column::number(say!(lang, "Days", "Дней")),
        Column::text(say!(lang, "Why", "Пояснение")),
    ];
    view! {
        <Card title=title.clone()>
            <Table name=title columns wraps=true>{rows}</Table>
            <List class="holidays" items=notes />
        </Card>
    }
}

#[component]
fn TenorRow(tenor: Tenor, is_chosen: bool, reasons: Vec<String>) -> impl IntoView {
    let (lang, router, code) = (use_lang(), use_router(), tenor.instrument.code.clone());
    let near = tenor.traded().map(|dates| dates.near.words(lang));
    let not_traded =
        (tenor.dates.is_ok() && near.is_none()).then(|| say!(lang, "not traded", "не торгуется"));
    let far = tenor.traded().and_then(|dates| dates.far).map(|far| far.words(lang));
    let days = tenor.traded().map(|dates| match dates.far {
        Some(far) => (far - dates.near).num_days().to_string(),
        None => format!("+{}", (dates.near - tenor.trade_date).num_days()),
    });
    let provisional =
        tenor.dates.clone().ok().filter(|dates| dates.certainty == Certainty::Provisional);
    view! {
        <tr class=is_chosen.then_some("chosen")>
            <th scope="row">
                <button
                    class="link code"
                    aria-pressed=is_chosen.to_string()
                    on:click=move |_| router.set("code", &code)
                >
                    {tenor.instrument.code.clone()}
                </button>
            </th>
            <td>{near} {not_traded.map(|text| view! { <span class="badge bad">{text}</span> })}</td>
            <td class=if far.is_some() { "far" } else { "empty" }>{far.clone()}</td>
            <td class="number" data-title=say!(lang, "Days", "Дней")>{days}</td>
            <td class="prose">
                <div class="badges">
                    {provisional.map(|dates| view! { <DatesBadge dates /> })}
                    <span class="note">{reasons.join(" · ")}</span>
                </div>
            </td>
        </tr>
    }
}
