//! Moscow Exchange's futures in the list of instruments.

use chrono::NaiveDate;
use leptos::prelude::*;
use todtom_core::futures::{Root, Series};
use todtom_core::search::Query;
use todtom_core::words::{lot_of_root, name_of_root};
use todtom_core::{Lang, Reference, Words, say};

use super::listing::Criteria;
use crate::components::{Card, Column, Link, Table};
use crate::route::Screen;
use crate::state::use_lang;

/// A root, with its next series if one is known.
#[derive(Clone, PartialEq)]
pub struct ListedRoot {
    root: Root,
    next: Option<Series>,
    /// All that it can be found by.
    words: String,
}

pub fn moscow_roots(reference: &Reference, date: NaiveDate) -> Vec<ListedRoot> {
    let moscow = reference.moscow_futures();
    let listed = |root: &Root| {
        let next = moscow.next_series(root, date);
        let codes =
            next.iter().map(|next| format!("{} {}", next.code, next.name)).collect::<String>();
        let [english, russian] = [Lang::En, Lang::Ru].map(|lang| name_of_root(root, lang));
        let (asset, pair) =
            (&root.asset, root.underlying.as_ref().map_or("", |underlying| underlying.pair));
        let words =
            format!("{asset} {codes} {pair} {english} {russian} MOEX futures Мосбиржа фьючерсы");
        ListedRoot { root: root.clone(), next, words }
    };
    moscow.roots().iter().map(listed).collect()
}

pub fn wanted_assets(all: &[ListedRoot], criteria: &Criteria) -> Vec<String> {
    let query = Query::new(&criteria.typed);
    all.iter()
        .filter(|one| criteria.takes_futures() && query.matches_text(&one.words))
        .map(|one| one.root.asset.clone())
        .collect()
}

/// A loaded list has hundreds of roots, so a keystroke hides their rows and draws none afresh.
#[component]
pub fn MoscowRoots(roots: Memo<Vec<ListedRoot>>, wanted: Memo<Vec<String>>) -> impl IntoView {
    let lang = use_lang();
    let title = say!(lang, "Moscow Exchange, futures", "Московская биржа, фьючерсы");
    let columns = vec![
        Column::text(say!(lang, "Root", "Контракт")),
        Column::text(say!(lang, "Name", "Название")),
        Column::text(say!(lang, "Next series", "Ближайшая серия")),
        Column::number(say!(lang, "Lot", "Лот")),
        Column::number(say!(lang, "Tick", "Шаг цены")),
        Column::number(say!(lang, "Tick value", "Стоимость шага")),
        Column::text(say!(lang, "Last trading day", "Последний день торгов")),
        Column::text(say!(lang, "Order", "Заявка")),
    ];
    let note = say!(
        lang,
        "Series and their last days follow the usual rules, where there are any, until the exchange's list of futures is loaded under Data.",
        "Пока в разделе «Данные» не загружен список фьючерсов биржи, серии и их последние дни определяются по обычным правилам, если такие есть.",
    );
    let row = move |ListedRoot { root, next, .. }| view! { <RootRow root next wanted /> };
    view! {
        <div class="drawn-in-view" hidden=move || wanted.read().is_empty()>
            <Card title=title.clone()>
                <Table name=title columns>
                    {move || roots.get().into_iter().map(row).collect_view()}
                </Table>
                <p class="note">{note}</p>
            </Card>
        </div>
    }
}

#[component]
fn RootRow(root: Root, next: Option<Series>, wanted: Memo<Vec<String>>) -> impl IntoView {
    let lang = use_lang();
    let last_day = match next.as_ref().and_then(|next| next.last_trading_day) {
        Some(day) => day.words(lang),
        None if root.is_perpetual() => say!(lang, "never expires", "бессрочный"),
        None => say!(lang, "needs the exchange's list", "нужен список биржи"),
    };
    let assumed = next.as_ref().is_some_and(Series::is_expiry_assumed).then(|| {
        view! {
            <span class="badge provisional beside">
                {say!(lang, "assumed", "предположительно")}
            </span>
        }
    });
    let (code, asset) = (next.map(|next| next.code), root.asset.clone());
    view! {
        <tr hidden=move || !wanted.read().contains(&asset)>
            <th scope="row" class="code">{root.asset.clone()}</th>
            <td class="prose">{name_of_root(&root, lang)}</td>
            <td>
                {code.clone().map(|code| view! {
                    <Link class="code" to=Screen::Futures.about(&code) label=code />
                })}
            </td>
            <td class="number">{lot_of_root(&root, lang)}</td>
            <td class="number">{root.tick.words(lang)}</td>
            <td class="number">
                {root.tick_value.map_or_else(|| say!(
                    lang,
                    "not named",
                    "не указана",
                ), |value| value.words(lang))}
            </td>
            <td>{last_day} {assumed}</td>
            <td>
                {code.map(|code| view! {
                    <Link
                        to=Screen::Deal.address().with("code", &code)
                        label=say!(lang, "Ticket", "Заявка")
                    />
                })}
            </td>
        </tr>
    }
}
