//! What the cash includes, and on whose dates.

use leptos::prelude::*;
use todtom_core::book::DateSource;
use todtom_core::say;
use todtom_protocol::{Edit, SettingsEdit};

use crate::state::{use_lang, use_sheet};

#[component]
pub fn Undelivered() -> impl IntoView {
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
pub fn WhoseDates() -> impl IntoView {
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
pub fn Commissions() -> impl IntoView {
    let (lang, sheet) = (use_lang(), use_sheet());
    move || {
        let (total, are_counted) =
            sheet.current.with(|sheet| (sheet.ladder.commissions, sheet.ladder.counts_commissions));
        let [said, label] = match are_counted {
            _ if total.is_zero() => return None,
            true => [
                say!(
                    lang,
                    "Commissions of {total} RUB are in these figures, each on the day that it is charged.",
                    "Комиссии, {total} руб., учтены: каждая на день списания.",
                    total
                ),
                say!(lang, "Leave them out", "Не учитывать"),
            ],
            false => [
                say!(
                    lang,
                    "The trades have commissions of {total} RUB, which are not in these figures.",
                    "Комиссии по сделкам, {total} руб., в этих цифрах не учтены.",
                    total
                ),
                say!(lang, "Count them", "Учесть"),
            ],
        };
        Some(view! {
            <div class="controls quiet note">
                <span>{said}</span>
                <button
                    on:click=move |_| sheet.edit(Edit::Settings(SettingsEdit::CountsCommissions(!are_counted)))
                >
                    {label}
                </button>
            </div>
        })
    }
}
