//! What the margin on Moscow Exchange still lacks, and where to get it.

use leptos::prelude::*;
use todtom_core::{Words, say};
use todtom_protocol::{Edit, Gap, SettingsEdit};

use crate::components::{Card, OutsideLink};
use crate::screens::tick_value::TickValueForm;
use crate::state::{use_lang, use_sheet};

#[component]
pub fn Gaps() -> impl IntoView {
    let (lang, sheet) = (use_lang(), use_sheet().current);
    let moscow = Memo::new(move |_| sheet.read().margin.moscow.clone().unwrap_or_default());
    let how = move || {
        say!(
            lang,
            "Save these pages of the exchange's site and drop them here, in any order. Or type or paste the figures under “Prices and rates”. Until then, what depends on them is marked and left out.",
            "Сохраните эти страницы сайта биржи и перетащите их сюда в любом порядке. Или введите значения в блоке «Цены и курсы». До тех пор всё, что от них зависит, помечено и в итог не входит.",
        )
    };
    view! {
        <Show when=move || !moscow.read().gaps.is_empty()>
            <div class="gaps">
                <Card title=say!(lang, "Missing prices and rates", "Не хватает цен и курсов")>
                    <p>{how()}</p>
                    <div class="scrolling stack">
                        {move || {
                            moscow.get().gaps.into_iter().map(|gap| view! {
                                <GapLine gap />
                            }).collect_view()
                        }}
                    </div>
                </Card>
            </div>
        </Show>
        <For each=move || moscow.get().unvalued_roots key=Clone::clone let:asset>
            <Card title=say!(lang, "Tick value of {asset}", "Стоимость шага {asset}", asset)>
                <TickValueForm asset />
            </Card>
        </For>
    }
}

#[component]
fn GapLine(gap: Gap) -> impl IntoView {
    let (lang, Gap { quoted, count, days: [first, last], addresses }) = (use_lang(), gap);
    let text = if count == 1 {
        format!("{}: {}", quoted.words(lang), first.words(lang))
    } else {
        say!(
            lang,
            "{quoted}: {count} missing, from {first} to {last}",
            "{quoted}: не хватает {count}, с {first} по {last}",
            quoted,
            count,
            first,
            last
        )
    };
    let link = |address: String| view! { <OutsideLink href=address.clone() label=address /> };
    view! {
        <div class="address">
            <span class="answer">{text}</span>
            {addresses.into_iter().map(link).collect_view()}
        </div>
    }
}

#[component]
pub fn ExampleNotice() -> impl IntoView {
    let (lang, sheet) = (use_lang(), use_sheet());
    let drop_prices = move |_| sheet.edit(Edit::Settings(SettingsEdit::DropExamplePrices));
    view! {
        <Show when=move || sheet.current.read().margin.uses_example_prices>
            <div class="notice warning">
                <span>
                    {say!(
                        lang,
                        "This is an example. Its prices and rates are invented, and no other worksheet uses them.",
                        "Это пример. Цены и курсы в нём вымышлены и в другие листы не попадают.",
                    )}
                </span>
                <button on:click=drop_prices>
                    {say!(lang, "Use real prices", "Считать по реальным ценам")}
                </button>
                <button on:click=move |_| sheet.edit(Edit::RemoveExample)>
                    {say!(lang, "Remove the example", "Убрать пример")}
                </button>
            </div>
        </Show>
    }
}
