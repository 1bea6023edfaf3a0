//! The table of instruments. It scrolls through them all, and draws those in view.

use std::sync::Arc;

use leptos::html::Div;
use leptos::prelude::*;
use strum::VariantArray;
use todtom_core::instrument::{Evidence, Parameter, Source, Value};
use todtom_core::words::short_title;
use todtom_core::{Lang, Words, say};

use super::listing::{Criteria, Heading, Listed};
use crate::components::{Link, SortTitle, VirtualRows};
use crate::route::Screen;
use crate::screens::shared::StatusBadge;
use crate::state::{use_lang, use_router};

#[component]
pub fn InstrumentTable(
    all: Memo<Vec<Arc<Listed>>>,
    /// Those of `all` that meet the criteria.
    listed: Memo<Vec<Arc<Listed>>>,
    criteria: Memo<Criteria>,
) -> impl IntoView {
    let (lang, router) = (use_lang(), use_router());
    let (frame, scrolled) = (NodeRef::<Div>::new(), RwSignal::new(0));
    Effect::new(move || {
        criteria.track();
        frame
            .get()
            .filter(|_| scrolled.get_untracked() > 0)
            .inspect(|frame| frame.set_scroll_top(0));
    });
    let on_scroll = move |_| {
        scrolled.set(frame.get_untracked().map_or(0, |frame| frame.scroll_top().max(0) as usize))
    };
    let title = move |&heading: &Heading| {
        let sort = move || criteria.read().sort.filter(|sort| sort.column == heading);
        view! {
            <SortTitle
                title=heading.words(lang)
                class=class_of(heading)
                direction=move || sort().map(|sort| sort.direction)
                on_click=move || criteria.get_untracked().sort_by(heading, router)
            />
        }
    };
    let asked = Memo::new(move |_| ["date", "edition"].map(|name| router.parameter(name)));
    // A row that a keystroke leaves in the list stays as it is drawn. New data draws them all again.
    let rows = move || {
        all.track();
        let [date, edition] = asked.get();
        let key = |listed: &Arc<Listed>| (listed.instrument.code.clone(), listed.terms.board as u8);
        let row = move |listed, position| {
            view! { <InstrumentRow listed position date=date.clone() edition=edition.clone() /> }
        };
        view! { <VirtualRows items=listed scrolled key row /> }
    };
    let len = move || listed.read().len();
    view! {
        <div
            class="frame long-list"
            role="group"
            aria-label=say!(lang, "Moscow Exchange", "Московская биржа")
            tabindex="0"
            node_ref=frame
            on:scroll=on_scroll
        >
            <table aria-rowcount=move || len() + 1>
                <thead>
                    <tr aria-rowindex="1">
                        {Heading::VARIANTS.iter().map(title).collect_view()}
                        <th scope="col" class="short">{say!(lang, "Order", "Заявка")}</th>
                    </tr>
                </thead>
                {rows}
            </table>
        </div>
        <p class="note">
            {move || say!(lang, "Instruments: {count}", "Инструментов: {count}", count = len())}
        </p>
    }
}

/// Sets a column's width and alignment.
fn class_of(heading: Heading) -> &'static str {
    match heading {
        Heading::Code => "",
        Heading::Name => "fills",
        Heading::Lot | Heading::Tick | Heading::Unit => "number",
        Heading::Status => "medium",
        Heading::Board => "long",
        Heading::Edition => "longest",
    }
}

fn in_brief(source: &Source, lang: Lang) -> String {
    match source {
        Source::Document { edition, .. } => short_title(*edition, lang),
        Source::Seen(sighting) => match sighting.evidence {
            Evidence::LoadedList => say!(lang, "Loaded list", "Загруженный список"),
            Evidence::Notice => say!(lang, "Exchange's notice", "Объявление биржи"),
            _ => say!(lang, "Observed", "По наблюдениям"),
        },
    }
}

#[component]
fn InstrumentRow(
    listed: Arc<Listed>,
    position: Signal<usize>,
    /// This and the edition are as the address has them, and go on in the row's links.
    date: String,
    edition: String,
) -> impl IntoView {
    let (lang, Listed { instrument, name, terms }) = (use_lang(), &*listed);
    let figure = |parameter| {
        let (class, text) = match terms.value(parameter) {
            Value::Known { value, .. } => ("number", value.words(lang)),
            Value::NotStated => ("number muted", say!(lang, "not stated", "не указан")),
            Value::Absent => ("number", "—".to_owned()),
        };
        view! { <td class=class>{text}</td> }
    };
    let code = instrument.code.clone();
    let detail = Screen::Instruments.about(&code).with("edition", &edition).with("date", &date);
    let ticket = Screen::Deal.address().with("code", &code).with("date", &date);
    let mut source = in_brief(&instrument.source, lang);
    source.extend(
        instrument.is_from_nearest_edition.then(|| say!(lang, " (nearest)", " (ближайшая)")),
    );
    view! {
        <tr aria-rowindex=move || position.get() + 2>
            <th scope="row"><Link class="code" to=detail label=code /></th>
            <td title=name.clone()>{name.clone()}</td>
            {figure(Parameter::Lot)}
            {figure(Parameter::Tick)}
            <td class="number">{instrument.quote_unit.words(lang)}</td>
            <td>{terms.board.words(lang)}</td>
            <td title=instrument.source.words(lang)>{source}</td>
            <td><StatusBadge status=instrument.status.clone() /></td>
            <td><Link to=ticket label=say!(lang, "Ticket", "Заявка") /></td>
        </tr>
    }
}
