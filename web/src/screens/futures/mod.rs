//! What a futures code says, and what the code for a date is.

use chrono::NaiveDate;
use leptos::prelude::*;
use todtom_core::calendar::{CalendarId, Certainty};
use todtom_core::futures::{Code, CodeError, Family, decode, encode, final_margin_day};
use todtom_core::language::month_name;
use todtom_core::words::days;

use super::shared::date_field;
use crate::address::Address;
use crate::app::{app, change_address, date_parameter, given, parameter, reference, today};
use crate::locales::{futures as text, lang, words};
use crate::widgets::field::{Field, Kind};
use crate::widgets::table::{cell, plain, prose, row, row_title, table};
use crate::widgets::{
    self, card, facts, group, heading, link, list, live, nothing, paragraph, span,
};

/// The example of the specification's appendix 2.
const EXAMPLE: &str = "USD1RUB09J26";
const MOST_LISTED: usize = 500;

fn as_of() -> NaiveDate {
    date_parameter("date").ok().flatten().unwrap_or_else(today)
}

fn subject() -> String {
    app().address.with(|address| address.subject.clone())
}

fn decoded() -> Result<Code, CodeError> {
    let typed = subject();
    decode(if typed.is_empty() { EXAMPLE } else { &typed }, Some(as_of()))
}

pub fn screen() -> AnyView {
    let code = Field::new(text::code(), Kind::Text, subject, |code| {
        change_address(&|address| address.subject.clone_from(&code))
    });
    let code = code
        .placeholder(|| EXAMPLE.to_owned())
        .error(|| decoded().err().map(|error| words(&error)));
    let fields = vec![code.view(), date_field(text::as_of(), "date", || Some(today())).view()];
    let answer = live(|| {
        decoded().map_or_else(
            |error| group("marked-code", vec![marked_error(&error)]),
            |code| described(&code),
        )
    });
    let decoding = card(text::decode(), vec![group("form", fields), answer]);
    group(
        "stack",
        vec![
            heading(text::title()),
            group("halves", vec![decoding, group("stack", vec![encoding(), pasted_list()])]),
        ],
    )
}

fn marked_error(error: &CodeError) -> AnyView {
    let [before, wrong, after] = error.pieces();
    view! { <span class="code">{before}<mark>{wrong}</mark>{after}</span> }.into_any()
}

fn described(code: &Code) -> AnyView {
    let (reference, mut end) = (reference(), 0);
    let contracts = reference.contracts();
    let mut parts = Vec::new();
    for (part, range) in &code.parts {
        parts.extend((range.start > end).then(|| span("code", &code.text[end..range.start])));
        parts.push(group(
            "part",
            vec![span("code", &code.text[range.clone()]), span("name", &words(part))],
        ));
        end = range.end;
    }

    let (specification, expiry) = (contracts.specification(code), contracts.expiry(code));
    let mut known = vec![
        (text::family(), words(&code.family)),
        (text::underlying(), contracts.underlying(code).unwrap_or(text::unknown()).to_owned()),
    ];
    let mut notes: Vec<_> = (!code.corrections.is_empty())
        .then(|| text::corrected(&code.corrections))
        .into_iter()
        .collect();
    known.extend(code.other_form.clone().map(|other| (text::other_form(), other)));
    known.extend(code.month.map(|month| {
        (text::month(), format!("{} {}", month_name(month, lang()), chrono::Datelike::year(&month)))
    }));
    known
        .extend(specification.map(|known| {
            (text::tick(), text::tick_and_value(&known.tick.size, &known.tick.value))
        }));
    if let Some(expiry) = expiry {
        let left = (expiry - as_of()).num_days();
        known.push((text::expiry(), words(&expiry)));
        known.push((
            text::days_left(),
            if left < 0 { text::expired(&days(-left, lang())) } else { days(left, lang()) },
        ));
        notes.extend(code.expiry.filter(|coded| *coded != expiry).map(|coded| text::moved(&coded)));
    }
    match (code.family, expiry) {
        (Family::Spb, Some(expiry)) => {
            let due = final_margin_day(reference.calendars(), expiry).map(|(day, certainty)| {
                match certainty {
                    Certainty::Provisional => format!("{} ({})", words(&day), words(&certainty)),
                    _ => words(&day),
                }
            });
            known.push((text::final_margin(), due.unwrap_or_else(|error| words(&error))));
            let is_closed = reference
                .calendars()
                .day(CalendarId::SpbExchange, expiry)
                .is_ok_and(|day| !day.is_open);
            notes.extend(is_closed.then(|| text::not_a_trading_day().to_owned()));
            notes.extend(specification.is_none().then(|| text::needs_terms().to_owned()));
            notes.extend(
                specification
                    .filter(|known| known.is_designation_assumed)
                    .map(|_| text::assumed().to_owned()),
            );
        }
        (family, _) => {
            notes.extend(
                (family == Family::Moex).then(|| {
                    expiry.map_or(text::no_expiry(), |_| text::third_thursday()).to_owned()
                }),
            );
            notes.push(text::other_rules().to_owned());
        }
    }
    let calendar_note = if code.family == Family::Spb {
        paragraph("note", text::calendar_assumed())
    } else {
        nothing()
    };
    group(
        "stack",
        vec![
            group("marked-code", parts),
            facts(known),
            list("notes warning", notes),
            calendar_note,
        ],
    )
}

fn encoding() -> AnyView {
    let designation = || {
        given("designation")
            .filter(|typed| !typed.is_empty())
            .unwrap_or_else(|| "USD1RUB".to_owned())
    };
    let encoded =
        move || Some(encode(&designation(), date_parameter("expiry").ok()?.unwrap_or_else(today)));
    let field = Field::of_parameter(text::designation(), Kind::Text, "designation")
        .placeholder(designation);
    let fields = vec![
        field.error(move || encoded()?.err().map(|error| words(&error))).view(),
        date_field(text::expiry(), "expiry", || Some(today())).view(),
    ];
    let code = live(move || match encoded() {
        Some(Ok(code)) => {
            widgets::figure(text::code(), link("code", &code, &Address::of("futures", &code)))
        }
        _ => nothing(),
    });
    card(text::encode(), vec![group("form", fields), code])
}

fn pasted_list() -> AnyView {
    let line = |typed: &str| match decode(typed, Some(as_of())) {
        Err(error) => row(
            "",
            vec![
                row_title(marked_error(&error)),
                plain(""),
                cell("prose paid", span("", &words(&error))),
            ],
        ),
        Ok(code) => {
            let contracts = reference().contracts().clone();
            let what = [
                Some(words(&code.family)),
                contracts.underlying(&code).map(str::to_owned),
                (!code.corrections.is_empty()).then(|| words(&code.corrections)),
            ];
            let expiry = contracts.expiry(&code).map_or_else(|| "—".to_owned(), |day| words(&day));
            let name = row_title(link("code", &code.text, &Address::of("futures", &code.text)));
            row(
                "",
                vec![
                    name,
                    plain(&expiry),
                    prose(&what.into_iter().flatten().collect::<Vec<_>>().join(" · ")),
                ],
            )
        }
    };
    let results = live(move || {
        let pasted = parameter("list");
        // Spaces part codes, unless they are strays within one.
        let items =
            pasted.split(['\n', '\t', ',', ';']).map(str::trim).flat_map(|item| {
                match decode(item, None) {
                    Ok(_) => vec![item],
                    Err(_) => item.split_whitespace().collect(),
                }
            });
        let items: Vec<_> = items.collect();
        let rows: Vec<_> = items.iter().take(MOST_LISTED).map(|typed| line(typed)).collect();
        let cut =
            (items.len() > MOST_LISTED).then(|| paragraph("note", &text::first_only(&MOST_LISTED)));
        if rows.is_empty() {
            nothing()
        } else {
            group(
                "stack",
                [table(text::list(), text::list_columns(), rows)].into_iter().chain(cut).collect(),
            )
        }
    });
    let field = Field::of_parameter(text::codes(), Kind::Lines, "list")
        .placeholder(|| "USD1RUB09J26\nSiM6\nSPBE_191225".to_owned());
    card(text::list(), vec![field.view(), results])
}
