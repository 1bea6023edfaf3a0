//! What a file of reference data would change, before it is applied.

use futures::future::abortable;
use leptos::prelude::*;
use leptos::task::spawn_local;
use todtom_core::input::{self, InputError, parse_date};
use todtom_core::{Words, say};
use todtom_protocol::{
    LayerChange, LayerFile, LayerPreview, Phrase, PreviewLayer, PriceChange, Stamp,
};
use web_sys::{Blob, File};

use crate::components::{Choice, Field, Kind, List, Select, all_words};
use crate::state::{MarketData, use_lang, use_market_data};
use crate::workers::{FileWorkers, next_stamp};

/// The files that await the user's word, and what they have said of the first.
#[derive(Clone, Copy)]
pub struct Pending {
    files: RwSignal<Vec<(Stamp, File)>, LocalStorage>,
    first_day: RwSignal<String>,
    is_complete: RwSignal<bool>,
    /// An account of the files of prices, which need no word.
    pub loaded: RwSignal<Vec<Phrase>>,
}

impl Default for Pending {
    fn default() -> Self {
        let (first_day, is_complete, loaded) = Default::default();
        Self { files: RwSignal::new_local(Vec::new()), first_day, is_complete, loaded }
    }
}

impl Pending {
    pub fn add(self, file: File) {
        self.files.write().push((next_stamp(), file));
    }

    pub fn current(self) -> Option<(Stamp, File)> {
        self.files.read().first().cloned()
    }

    fn finish(self, id: Stamp) {
        self.files.write().retain(|(other, _)| *other != id);
        self.first_day.set(String::new());
        self.is_complete.set(false);
    }

    /// Gives up on a file that still awaits the user's word: they have brought others instead.
    pub fn start_over(self) {
        if let Some((id, _)) =
            untrack(|| self.current()).filter(|_| self.files.read_untracked().len() == 1)
        {
            self.finish(id);
        }
        self.loaded.set(Vec::new());
    }

    async fn take_prices(
        self,
        data: MarketData,
        name: String,
        problems: Vec<Phrase>,
        prices: Option<Blob>,
    ) {
        let account = data.change_prices(PriceChange::Add { name: name.clone() }, prices).await;
        let lines = account.unwrap_or_else(|why| vec![why]).into_iter().chain(problems);
        self.loaded
            .write()
            .extend(lines.map(|line| Phrase::new(|lang| format!("{name}: {}", line.words(lang)))));
    }

    fn first_day(self) -> Result<Option<chrono::NaiveDate>, InputError> {
        input::optional(&self.first_day.read(), parse_date)
    }

    fn described(self, name: String) -> Option<LayerFile> {
        Some(LayerFile {
            name,
            first_day: self.first_day().ok()?,
            is_complete: self.is_complete.get(),
        })
    }
}

#[component]
pub fn Preview(pending: Pending) -> impl IntoView {
    let (lang, data, files) = (use_lang(), use_market_data(), expect_context::<FileWorkers>());
    let found = RwSignal::new(None::<Result<LayerPreview, Phrase>>);
    let (id, blob) = untrack(|| pending.current())?;
    let (name, blob) = (blob.name(), StoredValue::new_local(blob));
    let described = move || pending.described(blob.read_value().name());
    Effect::new(move || {
        let (Some(file), blob) = (described(), blob.get_value()) else { return };
        let name = file.name.clone();
        let (reading, handle) = abortable(async move {
            let job = PreviewLayer { file, layers: data.load().await? };
            files.run(job, Some(blob.into()), &|_| {}).await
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
        data.change_with(LayerChange::Add(file), Some(blob.get_value().into()));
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
