//! What a file of reference data would change, before it is applied.

use futures::future::abortable;
use leptos::prelude::*;
use leptos::task::spawn_local;
use todtom_core::{Words, say};
use todtom_protocol::{LayerChange, LayerPreview, Phrase, PreviewLayer};

use super::field::{Field, Kind};
use super::layout::{List, all_words};
use super::select::{Choice, Select};
use crate::state::{Pending, PendingFile, use_lang, use_market_data};
use crate::workers::FileWorkers;

#[component]
pub fn ReferencePreview() -> impl IntoView {
    let (lang, pending) = (use_lang(), expect_context::<Pending>());
    view! {
        {move || view! { <List class="notes" items=all_words(&pending.loaded.read(), lang) /> }}
        <For each=move || pending.current().map(|file| file.id) key=|id| *id let:_id>
            <Preview pending />
        </For>
    }
}

#[component]
fn Preview(pending: Pending) -> impl IntoView {
    let (lang, data, files) = (use_lang(), use_market_data(), expect_context::<FileWorkers>());
    let found = RwSignal::new(None::<Result<LayerPreview, Phrase>>);
    let PendingFile { id, name, blob } = untrack(|| pending.current())?;
    let (file_name, blob) = (StoredValue::new(name.clone()), StoredValue::new_local(blob));
    let described = move || pending.described(file_name.get_value());
    Effect::new(move || {
        let (Some(file), blob) = (described(), blob.get_value()) else { return };
        let name = file.name.clone();
        let (reading, handle) = abortable(async move {
            let job = PreviewLayer { file, layers: data.load().await? };
            files.run(job, Some(blob), &|_| {}).await
        });
        on_cleanup(move || handle.abort());
        spawn_local(async move {
            match reading.await {
                Ok(Ok((preview, prices))) if preview.is_of_prices => {
                    pending.finish(id);
                    pending.take_prices(data, name, preview.problems, prices).await;
                }
                Ok(outcome) => _ = found.try_set(Some(outcome.map(|(preview, _)| preview))),
                Err(_) => {}
            }
        });
    });

    let preview = move || found.get()?.ok();
    let first_day = move || preview()?.first_day;
    let choices = move || {
        vec![
            Choice::new(false, say!(lang, "Stay shut", "Остаются нерабочими")),
            Choice::new(true, say!(lang, "Work: the file is complete", "Рабочие: файл полный")),
        ]
    };
    let outcome = move || match found.get() {
        None => view! { <p class="note">{say!(lang, "Reading…", "Читаем…")}</p> }.into_any(),
        Some(Err(why)) => view! { <p class="notice bad">{why.words(lang)}</p> }.into_any(),
        Some(Ok(preview)) => view! { <Changes preview /> }.into_any(),
    };
    let may_be_complete = move || {
        pending.is_complete.get() || preview().is_some_and(|preview| preview.leaves_days_out)
    };
    let can_apply = move || {
        preview().is_some_and(|preview| preview.first_day.is_some() || !preview.is_parameter_list)
    };
    let apply = move |_| {
        let Some(file) = described() else { return };
        data.change_with(LayerChange::Add(file), Some(blob.get_value()));
        pending.finish(id);
    };
    Some(view! {
        <div class="preview stack">
            <span class="name">{name}</span>
            <Show when=move || preview().is_some_and(|preview| preview.is_parameter_list)>
                <Field
                    label=say!(lang, "Applies from", "Действует с")
                    kind=Kind::PastDate
                    value=pending.first_day
                    placeholder=move || first_day().map(|day| day.to_string()).unwrap_or_default()
                    error=move || pending.first_day().err().map(|error| error.words(lang))
                />
            </Show>
            <Show when=may_be_complete>
                <Select
                    label=say!(
                        lang,
                        "Days off that the file leaves out",
                        "Нерабочие дни, которых нет в файле",
                    )
                    choices
                    value=move || Some(pending.is_complete.get())
                    on_change=move |is_complete| pending.is_complete.set(is_complete)
                />
            </Show>
            {outcome}
            <div class="controls">
                <Show when=can_apply>
                    <button class="primary" on:click=apply>
                        {say!(lang, "Apply", "Применить")}
                    </button>
                </Show>
                <button on:click=move |_| pending.finish(id)>
                    {say!(lang, "Cancel", "Отмена")}
                </button>
            </div>
        </div>
    })
}

#[component]
fn Changes(preview: LayerPreview) -> impl IntoView {
    let lang = use_lang();
    let count = say!(
        lang,
        "Changes it would make: {count}. The riskiest are first.",
        "Будет изменений: {count}. Самые существенные — вверху.",
        count = preview.changes.len()
    );
    view! {
        <List class="notes warning" items=all_words(&preview.problems, lang) />
        <p>{count}</p>
        <div
            class="scrolling"
            tabindex="0"
            role="group"
            aria-label=say!(lang, "Changes", "Изменения")
        >
            <List class="steps" items=all_words(&preview.changes, lang) />
        </div>
    }
}
