//! Two editions side by side: what was added, removed and changed.

use leptos::prelude::*;
use strum::VariantArray;
use todtom_core::instrument::Edition;

use crate::address::Address;
use crate::app::{parameter, reference, set_parameter};
use crate::locales::{data as text, words};
use crate::widgets::field::select;
use crate::widgets::table::{prose, row, row_title, table};
use crate::widgets::{card, disclosure, group, link, live, paragraph};

fn chosen(name: &str) -> Edition {
    parameter(name).parse().unwrap_or(if name == "old" { Edition::Y2021 } else { Edition::Y2023En })
}

pub fn view() -> AnyView {
    let picker = |label, name: &'static str| {
        let choices = || {
            Edition::VARIANTS
                .iter()
                .map(|edition| (edition.id().to_owned(), edition.id().to_owned()))
                .collect()
        };
        select(
            label,
            choices,
            move || chosen(name).id().to_owned(),
            move |id| set_parameter(name, &id),
        )
    };
    let comparison = live(move || {
        let (old, new) = (chosen("old"), chosen("new"));
        let comparison = reference().catalogue().compare(old, new);
        let code_link = |code: &str, edition: Edition| {
            link("code", code, &Address::of("instruments", code).with("edition", edition.id()))
        };
        let codes = |codes: &[String], edition| {
            vec![group("badges", codes.iter().map(|code| code_link(code, edition)).collect())]
        };
        let changed = comparison.changed.iter().map(|(code, differences)| {
            row("", vec![row_title(code_link(code, new)), prose(&words(differences))])
        });
        let parts = vec![
            paragraph("note", &format!("{} → {}", words(&old), words(&new))),
            disclosure(&text::added(&comparison.added.len()), codes(&comparison.added, new)),
            disclosure(&text::removed(&comparison.removed.len()), codes(&comparison.removed, old)),
            disclosure(
                &text::changed(&comparison.changed.len()),
                vec![table(text::editions(), text::changed_columns(), changed.collect())],
            ),
        ];
        group("stack", parts)
    });
    card(
        text::editions(),
        vec![
            group(
                "form",
                vec![picker(text::old_edition(), "old"), picker(text::new_edition(), "new")],
            ),
            comparison,
        ],
    )
}
