//! Every instrument, filtered as the user types.

use leptos::prelude::*;
use strum::VariantArray;
use todtom_core::instrument::Board;
use todtom_core::{Words, say};

use super::as_of::{AsOfFields, as_of};
use super::contracts::{SpbContracts, spb_contracts};
use super::listing::{Criteria, Group, Listed};
use super::roots::{MoscowRoots, moscow_roots, wanted_assets};
use super::table::InstrumentTable;
use crate::components::{Card, Choice, Field, Select};
use crate::screens::shared::CodeLinks;
use crate::state::{use_lang, use_market_data, use_router};

#[component]
pub fn InstrumentList() -> impl IntoView {
    let (lang, router, data) = (use_lang(), use_router(), use_market_data());
    let criteria = Memo::new(move |_| Criteria::of(router));
    let (as_of, date) = (
        Memo::new(move |_| as_of(router, data).ok()),
        Memo::new(move |_| router.date("date").ok().flatten().unwrap_or_else(|| data.today())),
    );
    // A keystroke only filters these.
    let list = move |_: Option<&_>| {
        let instruments = as_of.get().map(|as_of| data.reference().catalogue().list(as_of));
        let on_each_board = |instrument| Listed::on_each_board(instrument, lang);
        Vec::from_iter(instruments.into_iter().flatten().flat_map(on_each_board))
    };
    let all = Memo::new_with_compare(list, |_, _| true);
    let roots = Memo::new(move |_| moscow_roots(&data.reference(), date.get()));

    let listed = Memo::new_with_compare(move |_| criteria.read().select(&all.read()), |_, _| true);
    let assets = Memo::new(move |_| wanted_assets(&roots.read(), &criteria.read()));
    let contracts = Memo::new(move |_| spb_contracts(&data.reference(), &criteria.read()));
    let has_nothing = move || {
        listed.read().is_empty()
            && contracts.read().is_empty()
            && assets.read().is_empty()
            && as_of.read().is_some()
    };
    let nothing_found = move || {
        let codes = data.reference().catalogue().suggestions(&criteria.read().typed);
        let text = if codes.is_empty() {
            say!(lang, "Nothing matches.", "Ничего не найдено.")
        } else {
            say!(lang, "Nothing matches. Did you mean:", "Ничего не найдено. Возможно:")
        };
        view! {
            <div class="notice">
                <span>{text}</span>
                <CodeLinks codes />
            </div>
        }
    };
    view! {
        <div class="stack">
            <h1>{say!(lang, "Instruments", "Инструменты")}</h1>
            <Filters criteria />
            <Show when=move || !listed.read().is_empty()>
                <Card title=say!(lang, "Moscow Exchange", "Московская биржа")>
                    <InstrumentTable all listed criteria />
                </Card>
            </Show>
            <MoscowRoots roots wanted=assets />
            {move || view! { <SpbContracts contracts=contracts.get() /> }}
            {move || has_nothing().then(nothing_found)}
        </div>
    }
}

#[component]
fn Filters(criteria: Memo<Criteria>) -> impl IntoView {
    let (lang, router) = (use_lang(), use_router());
    let any = move || say!(lang, "Any", "Любой");
    let groups = move || {
        let groups =
            Group::all().map(|group| Choice::coded(Some(group), group.code(), group.words(lang)));
        [Choice::coded(None, "", any())].into_iter().chain(groups).collect()
    };
    let boards = move || {
        let boards = Board::VARIANTS.iter().map(|&board| Choice::named(board, lang).map(Some));
        [Choice::coded(None, "", any())].into_iter().chain(boards).collect()
    };
    let set_group = move |group: Option<Group>| router.set("kind", group.map_or("", Group::code));
    let set_board = move |board: Option<Board>| router.set("board", board.map_or("", Into::into));
    view! {
        <div class="form">
            <Field
                label=say!(lang, "Search", "Поиск")
                value=router.binding("q")
                placeholder=say!(lang, "code, SECID or name", "код, SECID или название")
            />
            <Select
                label=say!(lang, "Kind", "Вид")
                choices=groups
                value=move || Some(criteria.read().group)
                on_change=set_group
            />
            <Select
                label=say!(lang, "Board", "Режим")
                choices=boards
                value=move || Some(criteria.read().board)
                on_change=set_board
            />
            <AsOfFields />
        </div>
    }
}
