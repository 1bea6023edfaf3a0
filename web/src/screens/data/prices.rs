//! The prices and rates that all worksheets share.

use leptos::prelude::*;
use leptos::task::spawn_local;
use todtom_core::{Words, say};
use todtom_protocol::{DownloadPrices, PriceChange, PriceOrigin, PriceSource};

use crate::components::{Card, Choice, Column, Disclosure, Select, Table, TickValueForm};
use crate::state::{use_lang, use_market_data, use_toasts};
use crate::workers::WorkspaceWorker;

#[component]
pub fn PriceSources() -> impl IntoView {
    let (lang, data, toasts, workspace) =
        (use_lang(), use_market_data(), use_toasts(), expect_context::<WorkspaceWorker>());
    let remove = move |keys: Vec<String>| {
        let changed = data.change_prices(PriceChange::Remove(keys), None);
        spawn_local(async move { _ = toasts.or_show(changed.await) });
    };
    let row = move |PriceSource { origin, key, name, figures, days }| {
        let name = match origin {
            PriceOrigin::Reports => say!(lang, "From brokers' reports", "Из отчётов брокеров"),
            PriceOrigin::Site => say!(lang, "{name}, from the site", "{name}, с сайта", name),
            PriceOrigin::Exchange => say!(lang, "From the exchange", "Получены с биржи"),
            PriceOrigin::File => name,
            PriceOrigin::Typed => say!(lang, "Typed or pasted", "Введённые вручную"),
        };
        let button = key.map(|key: String| {
            view! {
                <button class="link" on:click=move |_| remove(vec![key.clone()])>
                    {say!(lang, "Remove", "Убрать")}
                </button>
            }
        });
        view! {
            <tr>
                <td class="prose">{name}</td>
                <td class="number">{figures.words(lang)}</td>
                <td class="prose">
                    {days.map(|days| days.map(|day| day.words(lang)).join(" – "))}
                </td>
                <td>{button}</td>
            </tr>
        }
    };
    let files = move || {
        let all = data.prices.get().into_iter().filter(|source| source.origin == PriceOrigin::File);
        all.filter_map(|source| source.key).collect::<Vec<_>>()
    };
    let download = move |_| {
        let file = workspace.exchange(DownloadPrices, None);
        spawn_local(async move { toasts.download(file.await) });
    };
    let title = move || say!(lang, "Prices and rates", "Цены и курсы");
    let columns = move || {
        vec![
            Column::text(say!(lang, "Source", "Источник")),
            Column::number(say!(lang, "Figures", "Значений")),
            Column::text(say!(lang, "Days", "Даты")),
            Column::text(say!(lang, "Action", "Действие")),
        ]
    };
    let none = move || {
        view! {
            <p class="note">
                {say!(
                    lang,
                    "None yet. A worksheet says which it needs, and can get them.",
                    "Пока нет. Лист сам покажет, какие нужны, и сможет их получить.",
                )}
            </p>
        }
    };
    view! {
        <Card title=title()>
            <Show when=move || !data.prices.read().is_empty() fallback=none>
                <div class="scrolling">
                    <Table name=title() columns=columns()>
                        {move || data.prices.get().into_iter().map(row).collect_view()}
                    </Table>
                </div>
                <div class="controls">
                    <button on:click=download>
                        {say!(lang, "Download all as one file", "Скачать всё одним файлом")}
                    </button>
                    <Show when=move || { files().len() > 1 }>
                        <button on:click=move |_| remove(files())>
                            {say!(lang, "Remove all files", "Убрать все файлы")}
                        </button>
                    </Show>
                </div>
            </Show>
            <TickValues />
        </Card>
    }
}

/// For the roots that only a loaded list has.
#[component]
fn TickValues() -> impl IntoView {
    let (lang, data, chosen) = (use_lang(), use_market_data(), RwSignal::new(None::<String>));
    let choices = move || {
        let reference = data.reference();
        let roots =
            reference.moscow_futures().roots().iter().filter(|root| root.underlying.is_none());
        let choice = |root: &todtom_core::futures::Root| {
            let value = root.tick_value.map_or_else(|| "?".to_owned(), |value| value.words(lang));
            Choice::coded(
                root.asset.clone(),
                root.asset.clone(),
                format!("{} · {value}", root.asset),
            )
        };
        roots.map(choice).collect::<Vec<_>>()
    };
    view! {
        <Show when=move || !choices().is_empty()>
            <Disclosure title=say!(lang, "Name a tick value", "Указать стоимость шага")>
                <div class="stack">
                    <Select
                        label=say!(lang, "Contract", "Контракт")
                        choices
                        value=move || chosen.get()
                        on_change=move |asset| chosen.set(Some(asset))
                    />
                    <For each=move || chosen.get() key=Clone::clone let:asset>
                        <TickValueForm asset />
                    </For>
                </div>
            </Disclosure>
        </Show>
    }
}
