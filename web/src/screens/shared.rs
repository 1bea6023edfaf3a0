//! Parts that several screens have.

use chrono::{Datelike, NaiveDate};
use leptos::prelude::*;
use todtom_core::calendar::{CalendarId, Calendars, Closure, is_weekend};
use todtom_core::futures::Code;
use todtom_core::input::InputError;
use todtom_core::instrument::{Edition, Instrument, Status};
use todtom_core::money::Pair;
use todtom_core::value_date::{Step, ValueDates};
use todtom_core::words::{days, nearest_edition, unknown_terms};
use todtom_core::{Lang, Reference, Words, say};

use crate::components::{Choice, Link, OutsideLink};
use crate::route::Screen;
use crate::state::{MarketData, Router, use_lang, use_market_data, use_router};

/// The `date` parameter; by default today, or the next day on which the market trades.
pub fn trade_date(router: Router, data: MarketData) -> Result<NaiveDate, InputError> {
    Ok(router.date("date")?.unwrap_or_else(|| data.next_trading_day()))
}

/// The last trading day of a code that [`MoscowFutures::decode`] gave, as the reference data has it.
///
/// [`MoscowFutures::decode`]: todtom_core::futures::MoscowFutures::decode
pub fn expiry_of(code: &Code, reference: &Reference) -> Option<NaiveDate> {
    if code.is_of_moscow() { code.expiry } else { reference.contracts().expiry(code) }
}

/// A code that trades today, to show as an example.
pub fn current_future(data: MarketData) -> String {
    let reference = data.reference();
    let moscow = reference.moscow_futures();
    let next = moscow.roots().first().and_then(|root| moscow.next_series(root, data.today()));
    next.map(|series| series.code).unwrap_or_default()
}

pub fn pair_choice(pair: Pair, lang: Lang) -> Choice<Pair> {
    Choice::coded(pair, pair.code(), format!("{pair} · {}", pair.base.name(lang)))
}

pub fn pair_choices(data: MarketData, lang: Lang) -> Vec<Choice<Pair>> {
    data.reference().catalogue().pairs().into_iter().map(|pair| pair_choice(pair, lang)).collect()
}

/// How old the newest full list of parameters is.
pub fn age_of_parameters(data: MarketData, lang: Lang) -> String {
    let age_on = |date: NaiveDate| days((data.today() - date).num_days().max(0), lang);
    match data.layers.read().iter().filter_map(|(layer, _)| layer.first_day()).max() {
        Some(date) if date == data.today() => say!(
            lang,
            "The newest parameter list is today's.",
            "Последний список параметров — на сегодня."
        ),
        Some(date) => say!(
            lang,
            "The newest parameter list is of {date}: {age} old.",
            "Последний список параметров — на {date} ({age} назад).",
            date,
            age = age_on(date)
        ),
        None => say!(
            lang,
            "The newest built-in parameter list is of {year}, and only some later changes are known. Load the exchange's current list to be sure.",
            "Встроенный список параметров — {year} года, более поздние изменения учтены лишь частично. Загрузите актуальный список биржи.",
            year = Edition::Y2023Term.start().year().to_string()
        ),
    }
}

pub fn is_holiday(step: &Step) -> bool {
    matches!(step, Step::Skipped { closure: Closure::Holiday { .. }, .. })
}

/// Each holiday once for a run of days off, in the order that they begin.
pub fn holiday_runs(calendars: &Calendars, ids: &[CalendarId], dates: &[NaiveDate]) -> Vec<Step> {
    let mut runs: Vec<(NaiveDate, NaiveDate, Closure)> = Vec::new();
    for &date in dates.iter().filter(|date| !is_weekend(**date)) {
        for &calendar in ids {
            let day = calendars.day(calendar, date).ok().filter(|day| !day.is_open);
            let Some(holiday) = day.and_then(|day| day.exception) else { continue };
            let closure = Closure::Holiday { calendar, name: holiday.name.clone() };
            let is_shut = |day| calendars.day(calendar, day).is_ok_and(|day| !day.is_open);
            let reaches =
                |last: &NaiveDate| last.iter_days().take_while(|day| *day < date).all(is_shut);
            match runs.iter_mut().rfind(|(_, last, known)| *known == closure && reaches(last)) {
                Some((_, last, _)) => *last = date,
                None => runs.push((date, date, closure)),
            }
        }
    }
    runs.into_iter().map(|(first, last, closure)| Step::Skipped { first, last, closure }).collect()
}

/// How value dates were found, in words.
pub struct DateWorking {
    pub steps: Vec<String>,
    pub doubts: Vec<String>,
}

impl DateWorking {
    pub fn of(dates: &ValueDates, lang: Lang) -> Self {
        let mut working = Self { steps: Vec::new(), doubts: Vec::new() };
        for step in &dates.steps {
            let is_doubt = matches!(
                step,
                Step::Provisional(_) | Step::OtherSpotRule(..) | Step::NotChosen { .. }
            );
            if is_doubt { &mut working.doubts } else { &mut working.steps }.push(step.words(lang));
        }
        working
    }
}

/// Says why the trade date is not today, while the user has given none.
#[component]
pub fn ClosedToday() -> impl IntoView {
    let (lang, router, data) = (use_lang(), use_router(), use_market_data());
    move || {
        let next = data.next_trading_day();
        let text = say!(
            lang,
            "There is no trading today, so the trade date is {next}.",
            "Сегодня торгов нет, поэтому дата сделки — {next}.",
            next,
        );
        (next != data.today() && router.parameter("date").is_empty()).then(|| {
            view! {
                <p class="notice">{text}</p>
            }
        })
    }
}

#[component]
pub fn StatusBadge(status: Option<Status>) -> impl IntoView {
    status.map(
        |status| view! { <span class="badge provisional">{status.state.words(use_lang())}</span> },
    )
}

/// What qualifies any answer about `instrument`: a suspension, another time's edition, or gaps.
#[component]
pub fn Cautions(instrument: Instrument) -> impl IntoView {
    let lang = use_lang();
    let status = instrument.status.clone().map(|status| {
        view! {
            <div class="notice warning">
                <span>{status.words(lang)}</span>
                <OutsideLink href=status.source label=say!(lang, "Source", "Источник") />
            </div>
        }
    });
    view! {
        {status}
        {nearest_edition(&instrument, lang).map(|note| view! { <p class="notice">{note}</p> })}
        {unknown_terms(&instrument, lang).map(|note| view! {
            <p class="notice warning">{note}</p>
        })}
    }
}

/// Each code as a link to its instrument.
#[component]
pub fn CodeLinks(codes: Vec<String>, #[prop(optional)] edition: Option<Edition>) -> impl IntoView {
    let link = move |code: String| {
        let to = Screen::Instruments.about(&code).with("edition", edition.map_or("", Edition::id));
        view! { <Link class="code" to label=code /> }
    };
    codes.into_iter().map(link).collect_view()
}
