//! The value dates of the pairs that the user has pinned.

use std::sync::Arc;

use chrono::NaiveDate;
use leptos::prelude::*;
use todtom_core::calendar::Certainty;
use todtom_core::instrument::{AsOf, Rule};
use todtom_core::money::Pair;
use todtom_core::value_date::{Request, Step, value_dates};
use todtom_core::{Reference, Words, say};

use crate::components::{CertaintyBadge, Choice, Column, Link, Select, Table};
use crate::route::Screen;
use crate::screens::shared::{StatusBadge, is_holiday, pair_choice};
use crate::state::{Preference, Preferences, use_lang, use_market_data};

const PINNED_AT_FIRST: &str = "CNYRUB GLDRUB KZTRUB BYNRUB TRYRUB";

#[derive(Clone, Copy)]
pub struct Pinned(pub Preferences);

impl Pinned {
    pub fn get(self) -> Vec<Pair> {
        let stored = self.0.get(Preference::Pinned);
        stored
            .as_deref()
            .unwrap_or(PINNED_AT_FIRST)
            .split(' ')
            .filter_map(|pair| pair.parse().ok())
            .collect()
    }

    fn set(self, pair: Pair, is_pinned: bool) {
        let others = self.get().into_iter().filter(|other| *other != pair);
        let codes: Vec<_> = others.chain(is_pinned.then_some(pair)).map(Pair::code).collect();
        self.0.set(Preference::Pinned, &codes.join(" "));
    }
}

#[component]
pub fn PinnedPairs(pinned: Pinned) -> impl IntoView {
    let (lang, data) = (use_lang(), use_market_data());
    let market_state = move || {
        let (class, text) = match data.reference().calendars().trading(data.today()) {
            Ok(verdict) if verdict.is_open() => return None,
            Ok(verdict) => (
                "notice",
                say!(
                    lang,
                    "The FX market is closed today ({why}). These dates are for deals on {next}.",
                    "Сегодня валютный рынок закрыт ({why}). Даты показаны для сделок {next}.",
                    why = verdict.closures,
                    next = data.next_trading_day()
                ),
            ),
            Err(error) => ("notice bad", error.words(lang)),
        };
        Some(view! { <p class=class>{text}</p> })
    };
    let row = move |pair| {
        move || {
            view! {
                <PairRow reference=data.reference() date=data.next_trading_day() pair pinned />
            }
        }
    };
    let unpinned = move || {
        let (all, pinned) = (data.reference().catalogue().pairs(), pinned.get());
        let others = all.into_iter().filter(|pair| !pinned.contains(pair));
        let others = others.map(|pair| pair_choice(pair, lang).map(Some));
        [Choice::new(None, "…".into())].into_iter().chain(others).collect()
    };
    let pin = move |pair: Option<Pair>| pair.into_iter().for_each(|pair| pinned.set(pair, true));
    let columns = vec![
        Column::text(say!(lang, "Pair", "Пара")),
        Column::text(say!(lang, "TOD", "TOD")),
        Column::text(say!(lang, "TOM", "TOM")),
        Column::text(say!(lang, "SPT", "SPT")),
        Column::text(say!(lang, "Notes", "Примечания")),
        Column::number(say!(lang, "Action", "Действие")),
    ];
    view! {
        {market_state}
        <Table name=say!(lang, "Value dates", "Даты расчётов") columns wraps=true>
            <For each=move || pinned.get() key=|pair| pair.code() children=row />
        </Table>
        <div class="controls">
            <Select
                label=say!(lang, "Pin a pair", "Добавить пару")
                choices=unpinned
                value=|| Some(None)
                on_change=pin
            />
        </div>
    }
}

#[component]
fn PairRow(
    reference: Arc<Reference>,
    pair: Pair,
    date: NaiveDate,
    pinned: Pinned,
) -> impl IntoView {
    let (lang, instruments) = (use_lang(), reference.catalogue().of_pair(pair, AsOf::Date(date)));
    let tenors = [Rule::Tod, Rule::Tom, Rule::Spt].map(|rule| {
        let is_listed = instruments.iter().any(|instrument| instrument.rule == rule);
        is_listed.then(|| value_dates(reference.calendars(), pair, rule, Request::on(date)))
    });
    let known = || tenors.iter().flatten().flatten();
    let is_provisional = known().any(|dates| dates.certainty == Certainty::Provisional);
    let mut notes = Vec::new();
    for step in known().flat_map(|dates| &dates.steps) {
        let note = match step {
            // The row is of a trading day, on which only TOD can fail to trade.
            Step::NotTraded(_) => Some(format!("TOD: {}", step.words(lang))),
            _ => is_holiday(step).then(|| step.words(lang)),
        };
        notes.extend(note.filter(|note| !notes.contains(note)));
    }
    let cells = tenors.into_iter().zip(["TOD", "TOM", "SPT"]).map(|(tenor, title)| {
        let (class, text) = match tenor {
            None => ("muted", say!(lang, "no such tenor", "такого срока нет")),
            Some(Err(_)) => ("", "—".to_owned()),
            Some(Ok(dates)) if dates.not_traded.is_some() => {
                ("badge bad", say!(lang, "not traded", "не торгуется"))
            }
            Some(Ok(dates)) => ("answer", dates.near.words(lang)),
        };
        view! { <td class="tenor" data-title=title><span class=class>{text}</span></td> }
    });
    let main =
        instruments.iter().find(|instrument| instrument.rule == Rule::Tom).or(instruments.first());
    let status = main.and_then(|instrument| instrument.status.clone());
    view! {
        <tr>
            <th scope="row">
                <Link
                    class="code"
                    to=Screen::Dates.address().with("pair", &pair.code())
                    label=pair.to_string()
                />
                <span class="note beside">{pair.base.name(lang)}</span>
            </th>
            {cells.collect_view()}
            <td class="prose">
                <div class="badges">
                    <StatusBadge status />
                    {is_provisional.then(|| view! {
                        <CertaintyBadge certainty=Certainty::Provisional />
                    })}
                    <span class="note">{notes.join(" · ")}</span>
                </div>
            </td>
            <td class="number">
                <button class="link" on:click=move |_| pinned.set(pair, false)>
                    {say!(lang, "Unpin", "Убрать")}
                </button>
            </td>
        </tr>
    }
}
