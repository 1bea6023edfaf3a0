//! Every instrument, filtered as the user types.

use leptos::prelude::*;
use strum::VariantArray;
use todtom_core::Words;
use todtom_core::futures::Specification;
use todtom_core::instrument::{Board, Instrument, Kind, Parameter, Value};
use todtom_core::search::Query;
use todtom_core::words::instrument_name;

use super::{as_of, as_of_fields};
use crate::address::Address;
use crate::app::{app, parameter, reference};
use crate::locales::{instruments as text, lang, words};
use crate::screens::shared::status_badge;
use crate::widgets::field::{self, Choices, Field, select_parameter};
use crate::widgets::table::{cell, number, plain, prose, row, row_title, table};
use crate::widgets::{button, card, group, heading, link, live, nothing, paragraph, span};

/// Drawing every row would not fit between two keystrokes, so a long list starts with these.
const FIRST_ROWS: usize = 20;
const FUTURES: &str = "futures";

fn choices<T: Words + Copy + Into<&'static str>>(all: &[T]) -> Choices {
    let named = all.iter().map(|one| ((*one).into().to_owned(), words(one)));
    [(String::new(), text::any().to_owned())].into_iter().chain(named).collect()
}

pub fn list() -> AnyView {
    // The address at which the user asked to see every row.
    let unfolded = RwSignal::new(String::new());

    let results = live(move || {
        let [typed, kind, board] = ["q", "kind", "board"].map(parameter);
        let address = app().address.with(Address::to_string);
        let Ok(as_of) = as_of() else { return nothing() };
        let (all, query) = (reference().catalogue().list(as_of), Query::new(&typed));
        let board = Board::parse(&board).ok();
        let passes = |one: &&Instrument| {
            (kind.is_empty() || <&str>::from(one.kind()) == kind)
                && board.is_none_or(|board| one.terms(board).is_some())
                && query.matches(one)
        };
        let (trading, stopped): (Vec<_>, Vec<_>) = all
            .iter()
            .filter(passes)
            .partition(|one| one.status.is_none() && !one.is_from_nearest_edition);
        let count = trading.len() + stopped.len();
        let shown = if unfolded.get() == address { count } else { FIRST_ROWS.min(count) };
        let rows =
            trading.into_iter().chain(stopped).take(shown).map(|one| instrument_row(one, board));

        let contracts = if board.is_none() && ["", FUTURES].contains(&kind.as_str()) {
            futures(&query)
        } else {
            Vec::new()
        };
        let mut parts = Vec::new();
        if count > 0 {
            let unfold = (shown < count)
                .then(|| button(&text::show_all(&count), move || unfolded.set(address.clone())));
            let footer = group(
                "controls",
                unfold.into_iter().chain([span("note", &text::count(&shown, &count))]).collect(),
            );
            parts.push(card(
                text::moscow_exchange(),
                vec![table(text::moscow_exchange(), text::columns(), rows.collect()), footer],
            ));
        } else if contracts.is_empty() {
            let close = reference().catalogue().suggestions(&typed);
            let links =
                close.iter().map(|code| link("code", code, &Address::of("instruments", code)));
            parts.push(group(
                "notice",
                [span("", if close.is_empty() { text::none() } else { text::none_but() })]
                    .into_iter()
                    .chain(links)
                    .collect(),
            ));
        }
        if !contracts.is_empty() {
            let table = table(text::spb_exchange(), text::futures_columns(), contracts);
            parts.push(card(
                text::spb_exchange(),
                vec![table, paragraph("note", text::futures_note())],
            ));
        }
        group("stack", parts)
    });

    let mut kinds = choices(Kind::VARIANTS);
    kinds.push((FUTURES.to_owned(), text::futures().to_owned()));
    let mut fields = vec![
        Field::of_parameter(text::search(), field::Kind::Text, "q")
            .placeholder(|| text::search_hint().to_owned())
            .view(),
        select_parameter(text::kind(), "kind", kinds),
        select_parameter(text::board(), "board", choices(Board::VARIANTS)),
    ];
    fields.extend(as_of_fields());
    group("stack", vec![heading(text::title()), group("form", fields), results])
}

fn instrument_row(instrument: &Instrument, board: Option<Board>) -> AnyView {
    let terms = board.and_then(|board| instrument.terms(board)).unwrap_or(&instrument.boards[0]);
    let value = |parameter| match terms.value(parameter) {
        Value::Known { value, .. } => number(&words(value)),
        Value::NotStated => cell("number muted", span("", text::not_stated())),
        Value::Absent => number("—"),
    };
    let asked = |name| {
        app().address.with_untracked(|address| address.get(name).unwrap_or_default().to_owned())
    };
    let detail = Address::of("instruments", &instrument.code)
        .with("edition", &asked("edition"))
        .with("date", &asked("date"));
    let ticket =
        Address::of("deal", "").with("code", &instrument.code).with("date", &asked("date"));
    let edition = instrument.edition().map_or(text::loaded_list(), |edition| edition.id());
    let cells = vec![
        row_title(link("code", &instrument.code, &detail)),
        prose(&instrument_name(instrument, lang())),
        value(Parameter::Lot),
        value(Parameter::Tick),
        number(&words(&instrument.quote_unit)),
        plain(&words(&terms.board)),
        plain(&format!(
            "{edition}{}",
            if instrument.is_from_nearest_edition { text::nearest() } else { "" }
        )),
        cell("", status_badge(instrument)),
        cell("", link("", text::ticket(), &ticket)),
    ];
    row("", cells)
}

fn futures(query: &Query) -> Vec<AnyView> {
    let contract_row = |known: &Specification| {
        let (underlying, tick) = (known.underlying.unwrap_or("—"), known.tick);
        let names = format!(
            "{} {underlying} SPB futures index dollar СПБ фьючерс индекс доллар",
            known.designation
        );
        let address = Address::of("futures", "").with("designation", &known.designation);
        query.matches_text(&names).then(|| {
            let cells = vec![
                row_title(link("code", &known.designation, &address)),
                prose(
                    &known.underlying.map(|index| text::futures_name(&index)).unwrap_or_default(),
                ),
                number(&words(&tick.size)),
                number(&words(&tick.value)),
                prose(
                    &known.row.map_or_else(
                        || text::your_terms().to_owned(),
                        |row| text::appendix_row(&row),
                    ),
                ),
                cell(
                    "",
                    if known.is_designation_assumed {
                        span("badge provisional", text::assumed())
                    } else {
                        nothing()
                    },
                ),
            ];
            row("", cells)
        })
    };
    reference().contracts().all().iter().filter_map(contract_row).collect()
}
