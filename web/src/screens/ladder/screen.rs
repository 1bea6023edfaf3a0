use leptos::prelude::*;
use todtom_core::book::DateSource;
use todtom_core::money::Currency;
use todtom_core::trade::SwapSide;
use todtom_core::words::unit_of;
use todtom_core::{Words, say};
use todtom_protocol::{Edit, GetCharts, Setting, SettingsEdit, TableId};

use super::balances::{Balances, Shortfalls};
use super::flows::Flows;
use super::scope::{Commissions, OwnerFilters};
use crate::components::{Amount, Card, Choice, Figure, Select};
use crate::route::Screen;
use crate::state::{use_lang, use_sheet};
use crate::worksheet::{
    Charts, Gaps, Headline, LeftOut, PagedTable, Prices, ResultCard, WorksheetScreen,
};

#[component]
pub fn LadderScreen() -> impl IntoView {
    let lang = use_lang();
    view! {
        <WorksheetScreen
            screen=Screen::Ladder
            title=say!(lang, "Settlement ladder", "Неттинг по датам расчётов")
            results=Results
        >
            <Charts of=GetCharts::OfLadder />
            <div class="halves">
                <AverageRates />
                <div class="stack">
                    <Balances />
                    <SwapSides />
                </div>
            </div>
        </WorksheetScreen>
    }
}

#[component]
fn Results() -> impl IntoView {
    let (lang, sheet) = (use_lang(), use_sheet().current);
    let totals = move || {
        let ladder = &sheet.read().ladder;
        let figure = |&(currency, value)| {
            let lacks_margin = ladder.is_partial && currency == Currency::RUB;
            let hint = lacks_margin.then(|| say!(lang, " without some margin", " без части маржи"));
            let currency = unit_of(currency, lang);
            let name = if ladder.has_opening {
                say!(lang, "Closing balance, {currency}", "Исходящий остаток, {currency}", currency)
            } else {
                say!(lang, "Net, {currency}", "Нетто, {currency}", currency)
            };
            view! { <Figure name><Amount value /><span class="unit">{hint}</span></Figure> }
        };
        ladder.totals.iter().map(figure).collect_view()
    };
    let caveat = say!(
        lang,
        "Incomplete: deals with errors are left out, so these figures cannot be relied on. See Problems below.",
        "Неполные данные: сделки с ошибками не учтены, полагаться на эти цифры нельзя. См. «Замечания» ниже."
    );
    view! {
        <LaterTrades />
        <WhoseDates />
        <OwnerFilters />
        <Headline caveat>{totals}</Headline>
        <LeftOut />
        <Undelivered />
        <Shortfalls />
        <Commissions />
        <Flows />
        <ResultCard />
        <Gaps />
        <Prices />
    }
}

/// The valuation day is set on the margin's screen, and holds for this one too.
#[component]
fn LaterTrades() -> impl IntoView {
    let (lang, sheet) = (use_lang(), use_sheet());
    let clear =
        move |_| sheet.edit(Edit::Settings(SettingsEdit::Set(Setting::AsOf, String::new())));
    move || {
        let day = sheet.current.read().ladder.as_of?;
        let text = say!(
            lang,
            "The valuation day is {day}, so later trades are left out.",
            "Дата оценки — {day}, более поздние сделки не учтены.",
            day
        );
        Some(view! {
            <div class="notice warning">
                <span>{text}</span>
                <button on:click=clear>{say!(lang, "Count them all", "Учесть все")}</button>
            </div>
        })
    }
}

#[component]
fn Undelivered() -> impl IntoView {
    let (lang, sheet) = (use_lang(), use_sheet().current);
    move || {
        let codes =
            Some(sheet.read().ladder.undelivered.clone()).filter(|codes| !codes.is_empty())?;
        let text = say!(
            lang,
            "Traded without delivery: {codes}. These figures count such deals as if they were delivered, but only their result in roubles is paid.",
            "Торгуются без поставки: {codes}. В этих цифрах такие сделки учтены как поставочные, хотя по ним выплачивается только результат в рублях.",
            codes
        );
        Some(view! { <p class="notice warning">{text}</p> })
    }
}

/// Says whose dates the flows are on, where the broker's differ, with a button for the other's.
#[component]
fn WhoseDates() -> impl IntoView {
    let (lang, sheet) = (use_lang(), use_sheet());
    move || {
        let (said, label, other) = match sheet
            .current
            .with(|sheet| (sheet.ladder.other_dates, sheet.ladder.value_dates))
        {
            (0, _) => return None,
            (count, DateSource::Calendars) => (
                say!(
                    lang,
                    "Deals with another value date in the broker's report: {count}. They count on TodTom's dates.",
                    "Сделок с другой датой расчётов в отчёте брокера: {count}. Они учтены на даты TodTom.",
                    count
                ),
                say!(lang, "Use the broker's dates", "Взять даты брокера"),
                DateSource::Broker,
            ),
            (count, DateSource::Broker) => (
                say!(
                    lang,
                    "Deals that count on the broker's value date, which is not TodTom's: {count}.",
                    "Сделок, учтённых на дату брокера, которая не совпадает с датой TodTom: {count}.",
                    count
                ),
                say!(lang, "Use TodTom's dates", "Вернуть даты TodTom"),
                DateSource::Calendars,
            ),
        };
        Some(view! {
            <div class="notice warning">
                <span>{said}</span>
                <button
                    on:click=move |_| sheet.edit(Edit::Settings(SettingsEdit::ValueDates(other)))
                >
                    {label}
                </button>
            </div>
        })
    }
}

#[component]
fn AverageRates() -> impl IntoView {
    let lang = use_lang();
    let title = say!(lang, "Weighted-average rates", "Средневзвешенные курсы");
    let note = say!(
        lang,
        "By instrument and trade date, without negotiated deals, swaps and basket legs.",
        "По инструменту и дате сделки, без внесистемных сделок, свопов и частей корзины."
    );
    view! {
        <Card title=title.clone()>
            <PagedTable name=title source=TableId::AverageRates />
            <p class="note">{note}</p>
        </Card>
    }
}

#[component]
fn SwapSides() -> impl IntoView {
    let (lang, sheet) = (use_lang(), use_sheet());
    let choices = move || {
        [SwapSide::FarLeg, SwapSide::NearLeg].map(|side| Choice::new(side, side.words(lang))).into()
    };
    let label =
        say!(lang, "A swap's “buy” or “sell” refers to", "«Покупка» или «продажа» свопа относится");
    let note = say!(
        lang,
        "The documents do not say which leg a swap's side means. To be sure, write buy/sell or sell/buy.",
        "В документах не сказано, к какой части относится направление свопа. Надёжнее писать «покупка/продажа» или «продажа/покупка»."
    );
    view! {
        <Card title=say!(lang, "Swaps", "Свопы")>
            <div class="form">
                <Select
                    label
                    choices
                    value=move || Some(sheet.current.read().ladder.swap_side)
                    on_change=move |side| sheet.edit(Edit::Settings(SettingsEdit::SwapSide(side)))
                />
            </div>
            <p class="note">{note}</p>
        </Card>
    }
}
