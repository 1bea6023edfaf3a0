//! The rows of a file that the worksheet seems to have already, and what the user can do with them.

use leptos::prelude::*;
use todtom_core::{Lang, Words, say};
use todtom_protocol::{Merged, OtherOwners, Overlaps};

use super::questions::Reading;
use crate::state::use_lang;

const MOST_OWNERS_NAMED: usize = 5;

/// What is settled without the user.
pub fn of_known(merged: &Merged, lang: Lang) -> Vec<String> {
    let &Merged { known, completed, example_rows_removed: removed, .. } = merged;
    let sentences = [
        (
            known,
            say!(
                lang,
                "Already here, by trade number: {known}.",
                "Уже были (по номеру сделки): {known}.",
                known
            ),
        ),
        (
            completed,
            say!(
                lang,
                "Rows that gain what they lacked, such as a fee: {completed}.",
                "Строк, дополненных недостающими данными (например, комиссией): {completed}.",
                completed
            ),
        ),
        (
            removed,
            say!(
                lang,
                "The example's trades make way: {removed}.",
                "Убраны сделки из примера: {removed}.",
                removed
            ),
        ),
    ];
    sentences.into_iter().filter(|(count, _)| *count > 0).map(|(_, sentence)| sentence).collect()
}

pub fn of_conflicts(merged: &Merged, choices: Overlaps, lang: Lang) -> Option<String> {
    let (count, numbers) = (merged.conflicting, &merged.conflicting_numbers);
    (count > 0).then(|| match choices.takes_later_rows {
        true => say!(
            lang,
            "Taken in place of the worksheet's rows with the same number: {count} ({numbers}).",
            "Взято вместо строк листа с тем же номером: {count} ({numbers}).",
            count,
            numbers
        ),
        false => say!(
            lang,
            "Not added, because the worksheet has the same number with another time, quantity or price: {count} ({numbers}).",
            "Не добавлено, так как в листе есть тот же номер с другим временем, количеством или ценой: {count} ({numbers}).",
            count,
            numbers
        ),
    })
}

pub fn of_other_owners(merged: &Merged, choices: Overlaps, lang: Lang) -> Option<String> {
    let pairs = merged
        .owners
        .iter()
        .take(MOST_OWNERS_NAMED)
        .map(|[new, earlier]| format!("{} — {}", new.words(lang), earlier.words(lang)));
    let more = (merged.owners.len() > MOST_OWNERS_NAMED).then(|| "…".to_owned());
    let (count, owners) =
        (merged.of_other_owners, pairs.chain(more).collect::<Vec<_>>().join("; "));
    (count > 0).then(|| match choices.other_owners {
        OtherOwners::HeldBack => say!(
            lang,
            "Not added, because the worksheet has the same trade under another owner: {count} ({owners}).",
            "Не добавлено, так как та же сделка есть в листе у другого владельца: {count} ({owners}).",
            count,
            owners
        ),
        OtherOwners::Counted => say!(
            lang,
            "Added, though another owner has the same trade: {count} ({owners}).",
            "Добавлено, хотя та же сделка есть у другого владельца: {count} ({owners}).",
            count,
            owners
        ),
        OtherOwners::Joined => say!(lang, "Taken for one owner from now on: {owners}.", "Теперь это один владелец: {owners}.", owners),
    })
}

pub fn of_look_alikes(merged: &Merged, choices: Overlaps, lang: Lang) -> Option<String> {
    let count = merged.look_alikes;
    (count > 0).then(|| match choices.counts_look_alikes {
        true => say!(
            lang,
            "Added, though they equal rows already here: {count}.",
            "Добавлено строк, совпадающих с имеющимися: {count}.",
            count
        ),
        false => say!(
            lang,
            "Not added, because they equal rows already here and have no trade number to tell them apart: {count}.",
            "Не добавлено строк, совпадающих с имеющимися и не различимых по номеру сделки: {count}.",
            count
        ),
    })
}

/// Each kind of overlap that the file has. Its buttons go once a later file has been read.
#[component]
pub fn HeldBack(merged: Merged, choices: Overlaps, is_locked: Signal<bool>) -> impl IntoView {
    let (lang, Reading { id, imports }) = (use_lang(), expect_context());
    let switch = move |(label, is_on, then): (String, bool, Overlaps)| {
        view! {
            <button
                aria-pressed=is_on.to_string()
                hidden=move || !imports.is_latest(id)
                disabled=is_locked
                on:click=move |_| imports.read_again(id, |import| import.overlaps = then)
            >
                {label}
            </button>
        }
    };
    let for_owners = |label, choice| {
        let is_on = choices.other_owners == choice;
        (
            label,
            is_on,
            Overlaps {
                other_owners: if is_on { OtherOwners::HeldBack } else { choice },
                ..choices
            },
        )
    };
    let Overlaps { takes_later_rows: takes, counts_look_alikes: counts, .. } = choices;
    let kinds = [
        (
            of_conflicts(&merged, choices, lang),
            vec![(
                say!(lang, "Take this file's rows", "Взять строки этого файла"),
                takes,
                Overlaps { takes_later_rows: !takes, ..choices },
            )],
        ),
        (
            of_other_owners(&merged, choices, lang),
            vec![
                for_owners(
                    say!(lang, "They are one owner", "Это один владелец"),
                    OtherOwners::Joined,
                ),
                for_owners(
                    say!(lang, "They are other trades", "Это другие сделки"),
                    OtherOwners::Counted,
                ),
            ],
        ),
        (
            of_look_alikes(&merged, choices, lang),
            vec![(
                say!(lang, "Count them as new trades", "Считать их новыми сделками"),
                counts,
                Overlaps { counts_look_alikes: !counts, ..choices },
            )],
        ),
    ];
    // A file that is all here already, such as the worksheet's own export, is no cause for doubt.
    let is_all_here = merged.added + merged.conflicting + merged.of_other_owners == 0;
    let notice = |(text, switches): (Option<String>, Vec<_>)| {
        Some(view! {
            <div class="notice" class:warning=!is_all_here>
                <span>{text?}</span>
                {switches.into_iter().map(switch).collect_view()}
            </div>
        })
    };
    kinds.into_iter().filter_map(notice).collect_view()
}
