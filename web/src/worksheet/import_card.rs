//! What became of one file, and what was understood of it.

use leptos::context::Provider;
use leptos::prelude::*;
use todtom_core::import::Answers;
use todtom_core::{Lang, Words, say};
use todtom_protocol::{ImportId, Merged, Overlaps, Understood, Verdict};

use super::overlaps::{HeldBack, of_known};
use super::questions::{Ask, Columns, Reading, TakenAnswers};
use crate::components::{Disclosure, List, all_words};
use crate::state::{Import, Stage, use_lang, use_sheet, use_worksheet};

#[component]
pub fn ImportCard(id: ImportId) -> impl IntoView {
    let (lang, imports) = (use_lang(), use_worksheet().imports);
    let Import { name, stage, overlaps, .. } = imports.get(id)?;
    let (gist, is_open) = (gist(&stage, lang), needs_attention(&stage));
    let account = move || match stage {
        Stage::Waiting | Stage::Reading | Stage::Adding => ().into_any(),
        Stage::Failed(why) => {
            let untouched = say!(lang, "The worksheet is unchanged.", "Лист не изменился.");
            view! { <p class="notice bad">{format!("{} {untouched}", why.words(lang))}</p> }
                .into_any()
        }
        Stage::Question(question, wording) => view! {
            <p class="notice warning">{wording.words(lang)}</p>
            <Ask question />
        }
        .into_any(),
        Stage::Loaded { account, problems } => view! {
            <List class="notes warning" items=all_words(&problems, lang) />
            <div class="scrolling"><List class="steps" items=all_words(&account, lang) /></div>
        }
        .into_any(),
        Stage::Done(understood, merged) => {
            view! { <Account understood=*understood merged overlaps /> }.into_any()
        }
    };
    Some(view! {
        <div class="import">
            <details open=is_open>
                <summary><span class="answer">{name}</span>" "{gist}</summary>
                <div class="stack"><Provider value=Reading { id, imports }>{account()}</Provider></div>
            </details>
            <button class="close" on:click=move |_| imports.close(id)>
                {say!(lang, "Close", "Закрыть")}
            </button>
        </div>
    })
}

/// Whether something was not read or not counted, or the user has a choice to make.
fn needs_attention(stage: &Stage) -> bool {
    match stage {
        Stage::Done(read, merged) => {
            !read.errors.is_empty()
                || read.verdict.as_ref().is_some_and(|(verdict, _)| *verdict != Verdict::Agrees)
                || merged.look_alikes + merged.conflicting + merged.of_other_owners > 0
        }
        Stage::Loaded { problems, .. } => !problems.is_empty(),
        _ => true,
    }
}

/// What became of a file, in one line.
fn gist(stage: &Stage, lang: Lang) -> impl IntoView + use<> {
    let (words, warnings) = match stage {
        Stage::Done(read, merged) => {
            let added = say!(lang, "Added: {count}.", "Добавлено: {count}.", count = merged.added);
            let agreed = read.verdict.iter().filter(|(verdict, _)| *verdict == Verdict::Agrees);
            let parts = [added]
                .into_iter()
                .chain(of_known(merged, lang))
                .chain(agreed.map(|(_, text)| text.words(lang)));
            (Vec::from_iter(parts).join(" "), read.warnings.len())
        }
        Stage::Loaded { account, .. } => {
            (account.first().map(|line| line.words(lang)).unwrap_or_default(), 0)
        }
        _ => (String::new(), 0),
    };
    let warnings = (warnings > 0)
        .then(|| say!(lang, "Warnings: {warnings}", "Предупреждений: {warnings}", warnings));
    view! { {words}" "{warnings.map(|text| view! { <span class="badge provisional">{text}</span> })} }
}

#[component]
fn Account(understood: Understood, merged: Merged, overlaps: Overlaps) -> impl IntoView {
    let (lang, reading) = (use_lang(), expect_context::<Reading>());
    let Understood { verdict, summary, tables, errors, warnings, skipped, taken, .. } = understood;

    let verdict = verdict.and_then(|(verdict, text)| {
        let class = match verdict {
            Verdict::Agrees => return None,
            Verdict::Differs => "notice warning verdict",
            Verdict::Nothing => "notice verdict",
        };
        Some(view! { <p class=class>{text.words(lang)}</p> })
    });
    let how_to_mend = (!errors.is_empty()).then(|| say!(
        lang,
        "Name their table's columns under “Columns”, or fill in or delete those rows in the grid.",
        "Укажите в блоке «Столбцы», что где находится, либо заполните или удалите эти строки в листе.",
    ));
    let skipped = (!skipped.is_empty()).then(|| {
        view! {
            <Disclosure title=say!(lang, "Skipped rows", "Пропущенные строки")>
                <List class="steps" items=all_words(&skipped, lang) />
            </Disclosure>
        }
    });
    let mut of_columns_alone = Answers::default();
    of_columns_alone.mappings.clone_from(&taken.mappings);
    let has_switches = merged.look_alikes + merged.conflicting + merged.of_other_owners > 0
        || taken != of_columns_alone;
    let switches = move || {
        let columns = tables.clone().into_iter().map(|preview| view! { <Columns preview /> });
        view! {
            <TakenAnswers taken=taken.clone() />
            <Disclosure title=say!(lang, "Columns", "Столбцы")>{columns.collect_view()}</Disclosure>
        }
    };

    // After any other change, reading again could no longer replace what this file added.
    let sheet = use_sheet().current;
    let is_locked = move || sheet.read().last_import != Some(reading.id);
    let locked = move || {
        (has_switches && is_locked()).then(|| say!(
            lang,
            "The worksheet has changed since. To read the file another way, undo back to before it and load it again.",
            "С тех пор лист изменился. Чтобы прочитать файл иначе, отмените его загрузку и загрузите заново.",
        ))
    };
    view! {
        {verdict}
        <List class="notes bad" items=all_words(&errors, lang) />
        <p class="note">{how_to_mend}</p>
        <List class="notes warning" items=all_words(&warnings, lang) />
        <p>{summary.words(lang)}</p>
        <HeldBack merged choices=overlaps is_locked=Signal::derive(is_locked) />
        <Show when=move || reading.imports.is_latest(reading.id)>
            <fieldset class="stack" disabled=is_locked>
                {switches()}
                <p class="note">{locked}</p>
            </fieldset>
        </Show>
        {skipped}
    }
}
