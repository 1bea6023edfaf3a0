//! What the worksheet's figures still lack or leave out, and how to get it.

use leptos::prelude::*;
use leptos::task::spawn_local;
use todtom_core::{Words, say};
use todtom_protocol::{GetWanted, PriceChange, PriceState};

use crate::components::{Addresses, Card, Disclosure, TickValueForm};
use crate::state::{use_fetching, use_lang, use_market_data, use_sheet, use_toasts};

fn use_price_state() -> Memo<PriceState> {
    let sheet = use_sheet().current;
    Memo::new(move |_| sheet.read().prices.clone())
}

#[component]
pub fn Gaps() -> impl IntoView {
    let (lang, prices) = (use_lang(), use_price_state());
    view! {
        <Show when=move || prices.with(|prices| !prices.gaps.is_empty() || prices.has_unknown_roots)>
            <Missing />
        </Show>
        <For each=move || prices.get().unvalued_roots key=Clone::clone let:asset>
            <Card title=say!(lang, "Tick value of {asset}", "Стоимость шага {asset}", asset)>
                <TickValueForm asset />
            </Card>
        </For>
    }
}

#[component]
fn Missing() -> impl IntoView {
    let (lang, prices, fetching) = (use_lang(), use_price_state(), use_fetching());
    let wanted = RwSignal::new(Vec::new());
    use_sheet().watch(|| Some(GetWanted { asked: Vec::new() }), move |found| wanted.set(found));
    let how = move || match fetching.is_off() {
        false => say!(
            lang,
            "“Get prices” fetches these from the exchange. You can also drop files of prices here, or type them below. Until then, what depends on them is marked and left out.",
            "Кнопка «Получить цены» запросит их у биржи. Можно также перетащить сюда файлы с ценами или ввести их ниже. До тех пор всё, что от них зависит, помечено и в итог не входит.",
        ),
        true => say!(
            lang,
            "Drop files of prices here, or type them below. Until then, what depends on them is marked and left out.",
            "Перетащите сюда файлы с ценами или введите их ниже. До тех пор всё, что от них зависит, помечено и в итог не входит.",
        ),
    };
    let lines = move || {
        let PriceState { gaps, has_unknown_roots, .. } = prices.get();
        let terms = has_unknown_roots.then(|| {
            say!(
                lang,
                "The terms of some futures. They are named under Problems.",
                "Параметры некоторых фьючерсов. Они перечислены в «Замечаниях».",
            )
        });
        let lines = terms.into_iter().chain(gaps.into_iter().map(|gap| gap.words(lang)));
        lines.map(|line| view! { <li>{line}</li> }).collect_view()
    };
    let title = say!(lang, "Missing prices and rates", "Не хватает цен и курсов");
    view! {
        <div class="gaps">
            <Card title=title.clone()>
                <p>{how}</p>
                <div class="scrolling" tabindex="0" role="group" aria-label=title>
                    <ul class="steps">{lines}</ul>
                </div>
                <Disclosure title=say!(lang, "Addresses for saving by hand", "Адреса для сохранения вручную")>
                    {move || view! { <Addresses wanted=wanted.get() /> }}
                </Disclosure>
            </Card>
        </div>
    }
}

/// What no total has: options, and dividends that are not known.
#[component]
pub fn LeftOut() -> impl IntoView {
    let (lang, prices, data, toasts) =
        (use_lang(), use_price_state(), use_market_data(), use_toasts());
    let options = move || {
        let codes = Some(prices.get().options).filter(|codes| !codes.is_empty())?;
        let text = say!(
            lang,
            "Options are left out of these figures: {codes}.",
            "В этих цифрах не учтены опционы: {codes}.",
            codes
        );
        Some(view! { <p class="notice warning">{text}</p> })
    };
    let dividends = move |(code, days): (String, Vec<chrono::NaiveDate>)| {
        let (count, first, last) = (days.len(), *days.first()?, *days.last()?);
        let text = match count {
            1 => say!(
                lang,
                "Any dividend of {code} on {first} is left out of these figures. If there was one, type it under “Prices and rates”.",
                "В этих цифрах не учтён возможный дивиденд по {code} за {first}. Если он был, введите его в блоке «Цены и курсы».",
                code,
                first
            ),
            _ => say!(
                lang,
                "Dividends of {code} are left out of these figures. Days that are not known: {count}, from {first} to {last}. Type any dividend under “Prices and rates”, on its record date.",
                "В этих цифрах не учтены дивиденды по {code}. Дней без данных: {count}, с {first} по {last}. Введите дивиденд в блоке «Цены и курсы» на дату закрытия реестра.",
                code,
                count,
                first,
                last
            ),
        };
        let none = move |_| {
            let changed =
                data.change_prices(PriceChange::NoDividends(code.clone(), days.clone()), None);
            spawn_local(async move { _ = toasts.or_show(changed.await) });
        };
        Some(view! {
            <div class="notice warning">
                <span>{text}</span>
                <button on:click=none>{say!(lang, "There were none", "Дивидендов не было")}</button>
            </div>
        })
    };
    view! {
        {options}
        {move || prices.get().unknown_dividends.into_iter().map(dividends).collect_view()}
    }
}
