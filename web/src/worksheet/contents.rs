//! What the worksheet holds that its figures do not show by themselves.

use leptos::prelude::*;
use todtom_core::say;
use todtom_core::trade::Owner;
use todtom_protocol::{Edit, Manage, SettingsEdit};

use crate::components::Card;
use crate::state::{use_lang, use_sheet};

/// An example with invented prices has a notice of its own.
#[component]
pub fn ExampleRows() -> impl IntoView {
    let (lang, sheet) = (use_lang(), use_sheet());
    move || {
        let count = sheet
            .current
            .with(|sheet| if sheet.margin.uses_example_prices { 0 } else { sheet.example_rows });
        let text = say!(
            lang,
            "Invented trades of the example: {count}. They go when you load a file of your own.",
            "Вымышленных сделок из примера: {count}. Они исчезнут, когда вы загрузите свой файл.",
            count
        );
        (count > 0).then(|| {
            view! {
                <div class="notice example">
                    <span>{text}</span>
                    <button on:click=move |_| sheet.edit(Edit::RemoveExample)>
                        {say!(lang, "Remove the example", "Убрать пример")}
                    </button>
                </div>
            }
        })
    }
}

#[component]
pub fn Incomplete() -> impl IntoView {
    let (lang, sheet) = (use_lang(), use_sheet().current);
    let text = move || {
        say!(
            lang,
            "Incomplete: some rows have errors, so these figures cannot be relied on. See Problems below.",
            "Неполные данные: в строках есть ошибки, полагаться на эти цифры нельзя. См. «Замечания» ниже."
        )
    };
    view! {
        <Show when=move || sheet.read().errors != 0>
            <p class="notice bad">{text()}</p>
        </Show>
    }
}

#[component]
pub fn AfterToday() -> impl IntoView {
    let (lang, sheet) = (use_lang(), use_sheet().current);
    let text = move || {
        say!(
            lang,
            "Some trades are dated after today, and are not in these figures yet. See Problems below.",
            "Есть сделки, датированные будущим днём: в этих цифрах они пока не учтены. См. «Замечания» ниже.",
        )
    };
    view! {
        <Show when=move || sheet.read().has_trades_after_today>
            <p class="notice warning">{text()}</p>
        </Show>
    }
}

/// The owners that the user has said are one.
#[component]
pub fn SameOwners() -> impl IntoView {
    let (lang, sheet) = (use_lang(), use_sheet());
    let line = move |pair: [Owner; 2]| {
        let [other, owner] = &pair;
        let text = say!(lang, "{other} is {owner}", "{other} — это {owner}", other, owner);
        let part = move |_| sheet.edit(Edit::Settings(SettingsEdit::PartOwners(pair.clone())));
        view! {
            <div class="controls">
                <span>{text}</span>
                <button class="link" on:click=part>{say!(lang, "Remove", "Убрать")}</button>
            </div>
        }
    };
    view! {
        <Show when=move || !sheet.current.read().same_owners.is_empty()>
            <Card title=say!(lang, "Owners with two names", "Владельцы с двумя именами")>
                {move || sheet.current.read().same_owners.clone().into_iter().map(line).collect_view()}
            </Card>
        </Show>
    }
}

#[component]
pub fn ExampleNotice() -> impl IntoView {
    let (lang, sheet) = (use_lang(), use_sheet());
    let has_own_trades = move || sheet.current.with(|sheet| sheet.rows > sheet.example_rows);
    let remove = move |_| match sheet.id().filter(|_| !has_own_trades()) {
        Some(id) => sheet.manage(Manage::Delete(id)),
        None => sheet.edit(Edit::RemoveExample),
    };
    let drop_prices = move |_| sheet.edit(Edit::Settings(SettingsEdit::DropExamplePrices));
    view! {
        <Show when=move || sheet.current.read().margin.uses_example_prices>
            <div class="notice warning">
                <span>
                    {say!(
                        lang,
                        "This is an example. Its trades and prices are invented. A file of your own opens in a new worksheet.",
                        "Это пример. Сделки и цены в нём вымышлены. Ваш файл откроется в новом листе.",
                    )}
                </span>
                <Show when=has_own_trades>
                    <button on:click=drop_prices>
                        {say!(lang, "Use real prices", "Считать по реальным ценам")}
                    </button>
                </Show>
                <button on:click=remove>
                    {say!(lang, "Remove the example", "Убрать пример")}
                </button>
            </div>
        </Show>
    }
}
