//! What a file of reference data would change, before it is applied.

use futures::future::abortable;
use leptos::prelude::*;
use leptos::task::spawn_local;
use todtom_core::input::{self, InputError, parse_date};
use todtom_core::{Words, say};
use todtom_protocol::{LayerChange, LayerFile, LayerPreview, Phrase, PreviewLayer, Stamp};
use web_sys::File;

use crate::components::{Choice, Field, Kind, List, Select, all_words};
use crate::state::{use_lang, use_market_data};
use crate::workers::{FileWorkers, next_stamp};

/// The file that awaits the user's word, and what they have said of it.
#[derive(Clone, Copy)]
pub struct Pending {
    pub file: RwSignal<Option<(Stamp, File)>, LocalStorage>,
    first_day: RwSignal<String>,
    is_complete: RwSignal<bool>,
}

impl Default for Pending {
    fn default() -> Self {
        Self {
            file: RwSignal::new_local(None),
            first_day: RwSignal::default(),
            is_complete: RwSignal::default(),
        }
    }
}

impl Pending {
    pub fn open(self, file: File) {
        self.first_day.set(String::new());
        self.is_complete.set(false);
        self.file.set(Some((next_stamp(), file)));
    }

    fn first_day(self) -> Result<Option<chrono::NaiveDate>, InputError> {
        input::optional(&self.first_day.read(), parse_date)
    }

    fn described(self) -> Option<(LayerFile, File)> {
        let (_, file) = self.file.get()?;
        let (first_day, is_complete) = (self.first_day().ok()?, self.is_complete.get());
        Some((LayerFile { name: file.name(), first_day, is_complete }, file))
    }
}

#[component]
pub fn Preview(pending: Pending) -> impl IntoView {
    let (lang, data, files) = (use_lang(), use_market_data(), expect_context::<FileWorkers>());
    let found = RwSignal::new(None::<Result<LayerPreview, Phrase>>);
    Effect::new(move || {
        let Some((file, blob)) = pending.described() else { return };
        let (reading, handle) = abortable(async move {
            let job = PreviewLayer { file, layers: data.load().await? };
            Ok(files.run(job, Some(blob.into()), &|_| {}).await?.0)
        });
        on_cleanup(move || handle.abort());
        spawn_local(async move {
            reading.await.into_iter().for_each(|outcome| _ = found.try_set(Some(outcome)))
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
        let Some((file, blob)) = pending.described() else { return };
        data.change_with(LayerChange::Add(file), Some(blob.into()));
        pending.file.set(None);
    };
    view! {
        <div class="preview stack">
            <span class="name">{pending.file.get().map(|(_, file)| file.name())}</span>
            <Show when=move || preview().is_some_and(|preview| preview.is_parameter_list)>
                <Field
                    label=say!(lang, "Applies from", "Действует с")
                    kind=Kind::Date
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
                <button on:click=move |_| pending.file.set(None)>
                    {say!(lang, "Cancel", "Отмена")}
                </button>
            </div>
        </div>
    }
}

#[component]
fn Changes(preview: LayerPreview) -> impl IntoView {
    let lang = use_lang();
    let count = say!(
        lang,
        "Changes it would make: {count}. The riskiest are first.",
        "Будет изменений: {count}. Самые опасные — вверху.",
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
