//! What trades today, when it settles, and which holidays are next.

mod holidays;

use chrono::NaiveDate;
use leptos::prelude::*;
use todtom_core::Reference;
use todtom_core::calendar::Certainty;
use todtom_core::instrument::{AsOf, Rule};
use todtom_core::money::Pair;
use todtom_core::value_date::{Request, Step, value_dates};
use todtom_protocol::{Reply, TablePage};

use super::data::age;
use super::shared::{pair_choices, status_badge};
use crate::address::Address;
use crate::app::{next_trading_day, reference, today};
use crate::locales::{lang, today as text, words};
use crate::widgets::field::select;
use crate::widgets::table::{cell, page_table, plain, row, row_title, table};
use crate::widgets::{
    card, certainty, group, heading, link, live, nothing, paragraph, span, styled_button,
};
use crate::{browser, worker};

const PINNED_AT_FIRST: &str = "CNYRUB GLDRUB KZTRUB BYNRUB TRYRUB";

pub fn screen() -> AnyView {
    let stored = browser::preference("pinned").unwrap_or_else(|| PINNED_AT_FIRST.to_owned());
    let pinned = RwSignal::new(
        stored.split(' ').filter_map(|pair| pair.parse().ok()).collect::<Vec<Pair>>(),
    );
    let pin = move |pair: Pair, is_pinned: bool| {
        pinned.update(|pairs| {
            pairs.retain(|other| *other != pair);
            pairs.extend(is_pinned.then_some(pair));
            browser::set_preference(
                "pinned",
                &pairs.iter().map(|pair| pair.code()).collect::<Vec<_>>().join(" "),
            );
        });
    };
    let unpinned = move || {
        let mut choices = pair_choices();
        choices.retain(|(code, _)| pinned.read().iter().all(|pair| pair.code() != *code));
        choices.insert(0, (String::new(), "…".to_owned()));
        choices
    };
    let dates = live(move || {
        let (reference, date) = (reference(), next_trading_day());
        let rows = pinned
            .get()
            .into_iter()
            .map(|pair| pair_row(&reference, pair, date, Box::new(move || pin(pair, false))));
        group(
            "stack",
            vec![
                market_state(&reference, date),
                table(text::value_dates(), text::columns(), rows.collect()),
            ],
        )
    });
    let add = select(text::pin(), unpinned, String::new, move |code| {
        code.parse().into_iter().for_each(|pair| pin(pair, true))
    });
    let parts = vec![
        live(|| heading(&text::title(&today()))),
        card(text::value_dates(), vec![dates, group("controls", vec![add])]),
        card(
            text::next_days(),
            vec![live(move || holidays::strip(&reference(), &pinned.get(), today()))],
        ),
        card(text::coming_up(), vec![outlook()]),
        live(|| {
            group(
                "controls note",
                vec![span("", &age()), link("", text::update(), &Address::of("data", ""))],
            )
        }),
    ];
    group("stack", parts)
}

fn market_state(reference: &Reference, next: NaiveDate) -> AnyView {
    match reference.calendars().trading(today()) {
        Err(error) => paragraph("notice bad", &words(&error)),
        Ok(verdict) if verdict.is_open() => nothing(),
        Ok(verdict) => paragraph("notice", &text::closed(&verdict.closures, &next)),
    }
}

fn pair_row(reference: &Reference, pair: Pair, date: NaiveDate, unpin: Box<dyn Fn()>) -> AnyView {
    let instruments = reference.catalogue().of_pair(pair, AsOf::Date(date));
    let (mut notes, mut weakest) = (Vec::new(), Certainty::Official);
    let dates = [Rule::Tod, Rule::Tom, Rule::Spt].map(|rule| {
        if instruments.iter().all(|instrument| instrument.rule != rule) {
            return cell("muted", span("", text::not_listed()));
        }
        let Ok(dates) = value_dates(reference.calendars(), pair, rule, Request::on(date)) else {
            return plain("—");
        };
        weakest = weakest.min(dates.certainty);
        let reasons = dates
            .steps
            .iter()
            .filter(|step| matches!(step, Step::NotTraded(_)) || super::dates::is_holiday(step));
        for note in reasons.map(|step| words(step)) {
            notes.extend((!notes.contains(&note)).then_some(note));
        }
        match dates.not_traded {
            Some(_) => cell("", span("badge bad", text::not_traded())),
            None => cell("answer", span("", &words(&dates.near))),
        }
    });
    let main =
        instruments.iter().find(|instrument| instrument.rule == Rule::Tom).or(instruments.first());
    let mut remarks = vec![main.map_or_else(nothing, status_badge)];
    remarks.extend((weakest == Certainty::Provisional).then(|| certainty(weakest)));
    remarks.push(span("note", &notes.join(" · ")));

    let address = Address::of("dates", "").with("pair", &pair.code());
    let name = row_title(group(
        "",
        vec![
            link("code", &pair.to_string(), &address),
            span("note beside", &pair.base.name(lang())),
        ],
    ));
    let last = [
        cell("prose", group("badges", remarks)),
        cell("number", styled_button("link", text::unpin(), None, unpin)),
    ];
    row("", [name].into_iter().chain(dates).chain(last).collect())
}

fn outlook() -> AnyView {
    let page = RwSignal::new(None::<TablePage>);
    // Where the worker has not been needed, nothing is saved, and the first screen does without it.
    if worker::is_started() {
        worker::watch(
            || Some(todtom_protocol::Request::Outlook(today())),
            move |reply| match reply {
                Reply::Tables(mut tables) => page.set(tables.pop()),
                other => crate::app::deliver(other, None),
            },
        );
    }
    live(move || match page.get().filter(|page| page.len > 0) {
        Some(page) => {
            let more = (page.len > page.rows.len())
                .then(|| paragraph("note", &text::more(&(page.len - page.rows.len()))));
            group(
                "stack",
                [page_table(text::coming_up(), &page, None)].into_iter().chain(more).collect(),
            )
        }
        None => group(
            "controls note",
            vec![
                span("", text::nothing_due()),
                link("", text::open_margin(), &Address::of("margin", "")),
            ],
        ),
    })
}
