//! The months around a deal, with its dates picked out.

use std::sync::Arc;

use chrono::{Datelike, Months, NaiveDate};
use leptos::prelude::*;
use todtom_core::calendar::CalendarId;
use todtom_core::{Reference, say};

use super::tenors::Tenor;
use crate::components::{Card, Link, Month};
use crate::route::Screen;
use crate::state::{use_lang, use_router};

/// The month of the trade date, the next, and that of any later leg.
#[component]
pub fn TenorCalendar(tenor: Tenor, reference: Arc<Reference>) -> impl IntoView {
    let (lang, router) = (use_lang(), use_router());
    let (pair, trade_date) = (tenor.instrument.pair, tenor.trade_date);
    let mut marks = vec![(trade_date, "T".to_owned())];
    match tenor.traded().map(|dates| (dates.near, dates.far)) {
        Some((near, Some(far))) => {
            marks.extend([(near, say!(lang, "near", "1-я")), (far, say!(lang, "far", "2-я"))])
        }
        Some((near, None)) => marks.push((near, say!(lang, "value", "расч."))),
        None => {}
    }
    let month_number = |date: NaiveDate| date.year() * 12 + date.month() as i32;
    let later = marks
        .last()
        .map(|(last, _)| *last)
        .filter(|last| month_number(*last) > month_number(trade_date) + 1);
    let shown = [Some(trade_date), trade_date.checked_add_months(Months::new(1)), later];

    let currencies = pair.settlement_currencies().into_iter().map(CalendarId::Currency);
    let calendars: Vec<_> = currencies.chain([CalendarId::FxMarket]).collect();
    let on_click = Callback::new(move |date: NaiveDate| router.set("date", &date.to_string()));
    let month = move |date| {
        view! {
            <Month
                date
                reference=reference.clone()
                calendars=calendars.clone()
                marks=marks.clone()
                on_click
            />
        }
    };
    let export = Screen::Data
        .address()
        .with("pair", &pair.code())
        .with("year", &trade_date.year().to_string());
    let hint = say!(
        lang,
        "Click a day to deal on it. T is the trade date. “Shut” is a day without trading, and a currency's code a day when it does not settle.",
        "Щелчок по дню меняет дату сделки. T — дата сделки, «закр.» — торгов нет, код валюты — нет расчётов в ней."
    );
    view! {
        <Card title=say!(lang, "Calendar", "Календарь")>
            <div class="months">{shown.into_iter().flatten().map(month).collect_view()}</div>
            <div class="controls note">
                <span>{hint}</span>
                <Link
                    to=export
                    label=say!(lang, "Export these holidays", "Выгрузить нерасчётные дни")
                />
            </div>
        </Card>
    }
}
