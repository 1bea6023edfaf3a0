//! The layers of reference data that are in use.

use leptos::prelude::*;
use todtom_core::reference::Layer;
use todtom_core::{Words, say};
use todtom_protocol::{LayerChange, Origin};

use crate::components::{Card, Column, Table};
use crate::state::{use_lang, use_market_data};

#[component]
pub fn LayersInUse() -> impl IntoView {
    let (lang, data) = (use_lang(), use_market_data());
    let row = move |(layer, origin): &(Layer, Origin)| {
        let name = if *origin == Origin::Corrections {
            say!(lang, "Corrections made on this page", "Поправки, внесённые вручную")
        } else {
            layer.name.clone()
        };
        let whose = if *origin == Origin::Site {
            say!(lang, "the site's", "сайт")
        } else {
            say!(lang, "yours", "вы")
        };
        let remove = match origin.clone() {
            Origin::UserFile(key) => Some(view! {
                <button
                    class="link"
                    on:click=move |_| data.change(LayerChange::Remove(key.clone()))
                >
                    {say!(lang, "Remove", "Убрать")}
                </button>
            }),
            Origin::Site | Origin::Corrections => None,
        };
        view! {
            <tr>
                <td class="prose">{name}</td>
                <td>{whose}</td>
                <td>{layer.first_day().map(|day| day.words(lang))}</td>
                <td>{remove}</td>
            </tr>
        }
    };
    let title = say!(lang, "Sources in use", "Источники данных");
    let columns = vec![
        Column::text(say!(lang, "Source", "Источник")),
        Column::text(say!(lang, "Whose", "Кто добавил")),
        Column::text(say!(lang, "From", "С даты")),
        Column::text(say!(lang, "Action", "Действие")),
    ];
    let built_in =
        say!(lang, "Built-in documents and calendars", "Встроенные документы и календари");
    let note = say!(
        lang,
        "Where sources disagree, the one lower in this list wins.",
        "При расхождении действует тот источник, который в таблице ниже других."
    );
    view! {
        <Card title=title.clone()>
            <Table name=title columns>
                <tr>
                    <td class="prose">{built_in}</td>
                    <td>"TodTom"</td>
                    <td></td>
                    <td></td>
                </tr>
                {move || data.layers.read().iter().map(row).collect_view()}
            </Table>
            <p class="note">{note}</p>
        </Card>
    }
}
