//! What the user adds to the trades: prices, the period, opening positions and the broker's figures.

use leptos::prelude::*;
use todtom_core::export::TableId;
use todtom_protocol::{ContractView, Edit, Listing, Reply, Setting, SheetRequest};

use crate::app::today;
use crate::locales::{margin as text, words};
use crate::widgets::field::{Field, Kind};
use crate::widgets::{
    button, card, group, keyed, live, nothing, paragraph, span, styled_button, when,
};
use crate::worksheet::{State, charts, paged_table};

/// Sends an edit, and keeps any refusal of it in `error`.
fn try_edit(
    state: State,
    edit: Edit,
    error: RwSignal<Option<String>>,
    on_success: Box<dyn FnOnce()>,
) {
    state.send_then(
        SheetRequest::Edit(edit),
        None,
        Box::new(move |reply, _| match reply {
            Reply::Refused(why) => drop(error.try_set(Some(words(&why)))),
            _ if error.try_set(None).is_none() => on_success(),
            _ => {}
        }),
    );
}

/// A setting that is saved a moment after the typing stops, so that a number is one step to undo.
fn setting(state: State, label: &str, kind: Kind, setting: Setting) -> Field {
    setting_with(state, label, kind, setting, RwSignal::new(None))
}

fn setting_with(
    state: State,
    label: &str,
    kind: Kind,
    setting: Setting,
    error: RwSignal<Option<String>>,
) -> Field {
    const PAUSE: std::time::Duration = std::time::Duration::from_millis(250);
    let (timer, wanted) = (StoredValue::new(None::<TimeoutHandle>), setting.clone());
    let value = move || {
        state
            .sheet
            .read()
            .margin
            .settings
            .iter()
            .find(|(known, _)| *known == wanted)
            .map(|(_, text)| text.clone())
    };
    let on_input = move |typed: String| {
        timer.get_value().into_iter().for_each(|timer| timer.clear());
        let (edit, id) =
            (Edit::Set(setting.clone(), typed), state.sheet.read_untracked().id.clone());
        let send = move || {
            if state.sheet.read_untracked().id == id {
                try_edit(state, edit, error, Box::new(|| {}));
            }
        };
        timer.set_value(set_timeout_with_handle(send, PAUSE).ok());
    };
    Field::new(label, kind, move || value().unwrap_or_default(), on_input)
        .error(move || error.get())
        .following_slowly()
}

/// The current price and the index at expiry of each contract.
pub fn prices(state: State) -> AnyView {
    let contract = move |ContractView { code, expiry, .. }: ContractView| {
        let own = code.clone();
        let hint = live(move || {
            let is_awaited = state
                .sheet
                .read()
                .margin
                .contracts
                .iter()
                .any(|one| one.code == own && one.awaits_index);
            if is_awaited && expiry <= today() {
                span("badge provisional", &text::needs_index(&expiry))
            } else {
                span("hint", &text::index_hint(&expiry))
            }
        });
        let fields = vec![
            setting(
                state,
                &text::current_price(&code),
                Kind::Price,
                Setting::CurrentPrice(code.clone()),
            )
            .view(),
            setting(
                state,
                &text::index(&code),
                Kind::Price,
                Setting::SettlementPrice(code.clone()),
            )
            .below(hint)
            .view(),
        ];
        group("form two-up", fields)
    };
    let contracts = move || state.sheet.read().margin.contracts.clone();
    let key = move || contracts().iter().map(|one| format!("{}{}", one.code, one.expiry)).collect();
    keyed(key, move || group("stack", contracts().into_iter().map(contract).collect()))
}

pub fn view(state: State) -> AnyView {
    let last_period =
        move || state.sheet.read().margin.period.map(|date| date.to_string()).unwrap_or_default();
    let period = vec![
        setting(state, text::cut_off(), Kind::Text, Setting::CutOff)
            .placeholder(|| text::no_cut_off().to_owned())
            .view(),
        setting(state, text::as_of(), Kind::Date, Setting::AsOf).placeholder(last_period).view(),
    ];
    let period = card(
        text::period(),
        vec![group("form two-up", period), paragraph("note", text::period_note())],
    );
    let settings =
        group("halves", vec![group("stack", vec![period, openings(state)]), reconciliation(state)]);
    group("stack", vec![charts(state), settings])
}

fn openings(state: State) -> AnyView {
    let (cells, error) =
        (std::array::from_fn::<_, 5, _>(|_| RwSignal::new(String::new())), RwSignal::new(None));
    let fields = text::opening_fields()
        .split('|')
        .zip(cells)
        .map(|(label, cell)| Field::of_signal(label, Kind::Text, cell).view());
    let add = move || {
        let clear = Box::new(move || cells.into_iter().for_each(|cell| cell.set(String::new())));
        try_edit(state, Edit::AddOpening(cells.map(|cell| cell.get_untracked())), error, clear);
    };
    let carried = live(move || {
        let line = |(at, opening): (usize, &String)| {
            let remove = styled_button(
                "link",
                text::remove(),
                None,
                Box::new(move || state.edit(Edit::RemoveOpening(at))),
            );
            group("controls", vec![span("", opening), remove])
        };
        group("contents", state.sheet.read().margin.openings.iter().enumerate().map(line).collect())
    });
    let error =
        live(move || error.get().map_or_else(nothing, |error| paragraph("notice bad", &error)));
    let form = group("form compact", fields.collect());
    card(
        text::openings(),
        vec![
            carried,
            form,
            error,
            group(
                "controls",
                vec![button(text::add_opening(), add), span("note", text::openings_note())],
            ),
        ],
    )
}

fn reconciliation(state: State) -> AnyView {
    let error = RwSignal::new(None);
    let field = setting_with(state, text::posted(), Kind::Lines, Setting::Posted, error)
        .placeholder(|| text::posted_example().to_owned());
    let has_figures = move || {
        state
            .sheet
            .read()
            .margin
            .settings
            .iter()
            .any(|(setting, text)| *setting == Setting::Posted && !text.is_empty())
    };
    let table = move || {
        paged_table(state, text::reconcile(), Listing::Report(TableId::Reconciliation), None)
    };
    card(
        text::reconcile(),
        vec![field.view(), when(move || has_figures() && error.get().is_none(), table)],
    )
}
