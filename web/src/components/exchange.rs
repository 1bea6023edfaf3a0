//! The button that fetches from the exchange, and all that it has to say.

use leptos::prelude::*;
use todtom_core::iss::{self, Want};
use todtom_core::{Lang, Words, say};
use todtom_protocol::PriceState;

use super::layout::{Disclosure, List, OutsideLink, all_words};
use crate::state::{
    Account, Errand, Fetch, Preference, Preferences, use_fetching, use_lang, use_sheet,
};

const MOST_ADDRESSES: usize = 200;

#[component]
pub fn FetchButton(errand: Errand) -> impl IntoView {
    let (lang, fetching) = (use_lang(), use_fetching());
    fetching.check_site();
    let label = move || match errand {
        Errand::Prices => say!(lang, "Get prices", "Получить цены"),
        Errand::ReferenceData => {
            say!(lang, "Get lists and calendars", "Получить списки и календари")
        }
    };
    view! {
        <Show when=move || !fetching.is_off()>
            <button
                class:primary=errand == Errand::ReferenceData
                aria-disabled=move || fetching.is_running().to_string()
                on:click=move |_| fetching.start(errand)
            >
                {label()}
            </button>
        </Show>
    }
}

/// A run of either errand shows here, since the button waits for it.
#[component]
pub fn FetchPanel(errand: Errand) -> impl IntoView {
    let fetching = use_fetching();
    let shown = move || {
        let is_shown = |(own, fetch): &(Errand, Fetch)| *own == errand || *fetch == Fetch::Running;
        Some(match fetching.current.get().filter(is_shown)?.1 {
            Fetch::Asking(address) => view! { <Question errand address /> }.into_any(),
            Fetch::Running => view! { <Progress /> }.into_any(),
            Fetch::Ended(account) => view! { <Outcome errand account=*account /> }.into_any(),
            Fetch::Off => view! { <TurnedOff /> }.into_any(),
        })
    };
    view! { <div class="fetch" aria-live="polite">{shown}</div> }
}

#[component]
fn Question(errand: Errand, address: String) -> impl IntoView {
    let (lang, fetching) = (use_lang(), use_fetching());
    let whom = match address == iss::ADDRESS {
        true => say!(
            lang,
            "TodTom will ask Moscow Exchange's data service, at {address}",
            "TodTom обратится к информационному сервису Московской биржи: {address}",
            address
        ),
        false => say!(
            lang,
            "TodTom will ask this site's mirror of Moscow Exchange's data service, at {address}",
            "TodTom обратится к зеркалу информационного сервиса Московской биржи на этом сайте: {address}",
            address
        ),
    };
    let what = say!(
        lang,
        "It sends the codes of contracts and currencies, and the dates that lack a price. It never sends a quantity, a price, a name or a cookie. Like any server, that one sees your network address and this site's.",
        "Отправляются коды контрактов и валют и даты, на которые не хватает цен. Количества, цены, имена и файлы cookie не отправляются. Как и любой сервер, он увидит ваш сетевой адрес и адрес этого сайта.",
    );
    view! {
        <div class="notice offer">
            <p class="answer">{whom}</p>
            <p>{what}</p>
            <OnOpening />
            <div class="controls">
                <button class="primary" on:click=move |_| fetching.agree(errand, &address)>
                    {say!(lang, "Agree and fetch", "Разрешить и получить")}
                </button>
                <button on:click=move |_| fetching.close()>{say!(lang, "Not now", "Не сейчас")}</button>
            </div>
        </div>
    }
}

#[component]
pub fn OnOpening() -> impl IntoView {
    let (lang, preferences) = (use_lang(), expect_context::<Preferences>());
    view! {
        <label class="check">
            <input
                type="checkbox"
                prop:checked=move || preferences.is_on(Preference::FetchOnOpening)
                on:change=move |event| preferences.switch(Preference::FetchOnOpening, event_target_checked(&event))
            />
            {say!(lang, "Get prices whenever a worksheet opens", "Получать цены при каждом открытии листа")}
        </label>
    }
}

#[component]
fn Progress() -> impl IntoView {
    let (lang, fetching) = (use_lang(), use_fetching());
    let label = say!(lang, "Asking the exchange…", "Запрашиваем биржу…");
    let counts = move || Some(fetching.progress.get()).filter(|[_, all]| *all > 0);
    let count = move || {
        counts().map(|[done, all]| say!(lang, "{done} of {all}", "{done} из {all}", done, all))
    };
    view! {
        <div class="notice">
            <div class="controls">
                <span>{label.clone()}</span>
                <progress
                    aria-label=label
                    max=move || counts().map(|[_, all]| all)
                    value=move || counts().map(|[done, _]| done)
                ></progress>
                <span aria-hidden="true">{count}</span>
                <button on:click=move |_| fetching.cancel()>{say!(lang, "Cancel", "Отмена")}</button>
            </div>
        </div>
    }
}

#[component]
fn TurnedOff() -> impl IntoView {
    let (lang, fetching) = (use_lang(), use_fetching());
    let text = say!(
        lang,
        "This site has turned off fetching from the exchange, so nothing was sent. Load files instead.",
        "На этом сайте обращения к бирже отключены, ничего не отправлено. Загрузите данные из файлов.",
    );
    view! {
        <div class="notice warning">
            <div class="controls">
                <span>{text}</span>
                <button on:click=move |_| fetching.close()>{say!(lang, "Close", "Закрыть")}</button>
            </div>
        </div>
    }
}

#[component]
fn Outcome(errand: Errand, account: Account) -> impl IntoView {
    let (lang, fetching, sheet) = (use_lang(), use_fetching(), use_sheet().current);
    let is_whole = account.stop.is_none() && !account.is_cancelled && account.failures.is_empty();
    let lacking = Memo::new(move |_| match is_whole && errand == Errand::Prices {
        true => still_lacking(&sheet.read().prices, lang),
        false => Vec::new(),
    });
    let (summary, causes) = (summary(errand, &account, is_whole, lang), causes(&account, lang));
    let Account { changes, undone, .. } = account;
    let by_hand = (!undone.is_empty()).then(|| {
        view! {
            <Disclosure title=say!(lang, "Save the rest by hand", "Сохранить остальное вручную")>
                <Addresses wanted=undone />
            </Disclosure>
        }
    });
    let changes = (!changes.is_empty()).then(|| {
        let title = say!(lang, "Changes: {count}", "Изменений: {count}", count = changes.len());
        view! {
            <Disclosure title=title.clone()>
                <div class="scrolling" tabindex="0" role="group" aria-label=title>
                    <List class="steps" items=all_words(&changes, lang) />
                </div>
            </Disclosure>
        }
    });
    view! {
        <div class="notice" class:warning=!is_whole>
            <div class="controls">
                <div>
                    <span>{summary}</span>
                    <List class="steps" items=causes />
                    {move || view! { <List class="steps" items=lacking.get() /> }}
                </div>
                <button on:click=move |_| fetching.close()>{say!(lang, "Close", "Закрыть")}</button>
            </div>
            {changes}
            {by_hand}
        </div>
    }
}

fn summary(errand: Errand, account: &Account, is_whole: bool, lang: Lang) -> String {
    let &Account { replies, figures, series, current_as_of, .. } = account;
    let opening = match errand {
        _ if account.is_cancelled => say!(
            lang,
            "Cancelled. What had arrived is kept.",
            "Отменено. Уже полученное сохранено."
        ),
        _ if !is_whole && replies == 0 => say!(lang, "Nothing was fetched.", "Ничего не получено."),
        _ if !is_whole => say!(
            lang,
            "Not everything was fetched. What arrived is kept.",
            "Получено не всё. Полученное сохранено."
        ),
        Errand::Prices if replies == 0 => say!(
            lang,
            "This worksheet needs nothing from the exchange.",
            "Для этого листа от биржи ничего не нужно."
        ),
        Errand::Prices => say!(lang, "The exchange has answered.", "Ответ биржи получен."),
        Errand::ReferenceData => {
            say!(lang, "The lists and calendars are up to date.", "Списки и календари обновлены.")
        }
    };
    let parts = [
        Some(opening),
        (figures > 0).then(|| {
            say!(lang, "Prices and rates: {figures}.", "Цен и курсов: {figures}.", figures)
        }),
        (series > 0).then(|| {
            say!(lang, "Terms of futures: {series}.", "Параметров фьючерсов: {series}.", series)
        }),
        current_as_of.map(|at| {
            say!(
                lang,
                "Current prices come about 15 minutes late; the latest is of {at}.",
                "Текущие цены приходят с задержкой около 15 минут; последняя — {at}.",
                at
            )
        }),
    ];
    Vec::from_iter(parts.into_iter().flatten()).join(" ")
}

fn causes(account: &Account, lang: Lang) -> Vec<String> {
    let failures = account
        .failures
        .iter()
        .map(|(want, why)| format!("{}: {}", want.words(lang), why.words(lang)));
    let unpublished = account.unpublished.iter().map(|want| {
        say!(
            lang,
            "{want}: the exchange has not published it yet.",
            "{want}: биржа ещё не опубликовала эти данные.",
            want
        )
    });
    let stop = account.stop.iter().map(|why| why.words(lang));
    stop.chain(failures).chain(unpublished).chain(all_words(&account.problems, lang)).collect()
}

/// What a worksheet lacks though every request was answered.
fn still_lacking(prices: &PriceState, lang: Lang) -> Vec<String> {
    let lines = [
        (!prices.gaps.is_empty()).then(|| say!(
            lang,
            "Some prices are still missing, and are listed below. The exchange's history had no rows for the days that were asked for: they may not be published yet, or may have had no trading.",
            "Части цен по-прежнему нет, они перечислены ниже. В истории биржи нет строк за запрошенные дни: возможно, они ещё не опубликованы или торгов не было.",
        )),
        prices.awaits_today.then(|| say!(
            lang,
            "Today's settlement prices and rates are not published yet.",
            "Расчётные цены и курсы за сегодня ещё не опубликованы.",
        )),
        prices.has_unknown_roots.then(|| say!(
            lang,
            "Some codes are in none of the exchange's lists. See Problems below.",
            "Некоторых кодов нет в списках биржи. См. «Замечания» ниже.",
        )),
    ];
    lines.into_iter().flatten().collect()
}

/// The exchange's own pages for `wanted`.
#[component]
pub fn Addresses(wanted: Vec<Want>) -> impl IntoView {
    let lang = use_lang();
    let line = |want: &Want| {
        let link = |address: String| view! { <OutsideLink href=address.clone() label=address /> };
        view! {
            <div class="address">
                <span>{want.words(lang)}</span>
                {want.addresses().into_iter().map(link).collect_view()}
            </div>
        }
    };
    let how = say!(
        lang,
        "Open each address, save the page, and drop the files here in any order.",
        "Откройте каждый адрес, сохраните страницу и перетащите файлы сюда в любом порядке.",
    );
    view! {
        <div class="stack">
            <p class="note">{how}</p>
            {wanted.iter().take(MOST_ADDRESSES).map(line).collect_view()}
        </div>
    }
}
