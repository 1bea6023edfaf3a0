//! Adds another worksheet to the open one, after showing what that would do.

use leptos::prelude::*;
use todtom_core::{Lang, Words, say};
use todtom_protocol::{Combination, Edit, Overlaps, PreviewCombine, SheetId};

use super::overlaps::{of_conflicts, of_known, of_look_alikes, of_other_owners};
use crate::components::{Card, Choice, List, Select};
use crate::state::{use_lang, use_sheet};

#[component]
pub fn Combine(on_close: Callback<()>) -> impl IntoView {
    let (lang, sheet) = (use_lang(), use_sheet());
    let others = move || {
        let mut all = sheet.current.read().all.clone();
        all.retain(|(id, _)| Some(id) != sheet.id().as_ref());
        all
    };
    let chosen = RwSignal::new(untrack(others).first().map(|(id, _)| id.clone()));
    let preview = RwSignal::new(None::<Combination>);
    sheet.watch(move || chosen.get().map(PreviewCombine), move |found| preview.set(Some(found)));
    let choices = move || {
        others().into_iter().map(|(id, name)| Choice::coded(id.clone(), id.0, name)).collect()
    };
    let choose = move |id: SheetId| {
        preview.set(None);
        chosen.set(Some(id));
    };
    let combine = move |_| {
        chosen.get().into_iter().for_each(|id| sheet.edit(Edit::Combine(id)));
        on_close.run(());
    };
    let lines = move || {
        preview.get().map_or_else(
            || vec![say!(lang, "Comparing…", "Сравниваем…")],
            |found| account(&found, lang),
        )
    };
    let note = say!(
        lang,
        "The other worksheet stays as it is. Undo takes this back in one step.",
        "Другой лист не изменится. Объединение отменяется одним шагом.",
    );
    view! {
        <div class="combine">
            <Card title=say!(lang, "Add another worksheet to this one", "Добавить другой лист в этот")>
                <div class="controls">
                    <Select label=say!(lang, "Take from", "Взять из листа") choices value=move || chosen.get() on_change=choose />
                </div>
                {move || view! { <List class="steps" items=lines() /> }}
                <p class="note">{note}</p>
                <div class="controls">
                    <button class="primary" disabled=move || preview.read().is_none() on:click=combine>
                        {say!(lang, "Add it", "Добавить")}
                    </button>
                    <button on:click=move |_| on_close.run(())>{say!(lang, "Cancel", "Отмена")}</button>
                </div>
            </Card>
        </div>
    }
}

fn account(Combination { merged, notes }: &Combination, lang: Lang) -> Vec<String> {
    let added = say!(
        lang,
        "Rows to add: {count}.",
        "Будет добавлено строк: {count}.",
        count = merged.added
    );
    let held_back = [of_conflicts, of_other_owners, of_look_alikes]
        .map(|words| words(merged, Overlaps::default(), lang));
    let rows =
        [added].into_iter().chain(of_known(merged, lang)).chain(held_back.into_iter().flatten());
    rows.chain(notes.iter().map(|note| note.words(lang))).collect()
}
