//! What is wrong or odd in the worksheet. Choosing a problem goes to its row.

use leptos::prelude::*;
use todtom_core::{Lang, say};
use todtom_protocol::{Sheet, TableId};

use super::report_table::ReportTable;
use crate::state::{use_lang, use_sheet};

/// How many errors and warnings there are, if any.
pub fn count_of_problems(&Sheet { errors, warnings, .. }: &Sheet, lang: Lang) -> Option<String> {
    let counts = [
        (errors > 0).then(|| say!(lang, "Errors: {errors}", "Ошибок: {errors}", errors)),
        (warnings > 0)
            .then(|| say!(lang, "Warnings: {warnings}", "Предупреждений: {warnings}", warnings)),
    ];
    counts.into_iter().flatten().reduce(|errors, warnings| format!("{errors}. {warnings}"))
}

#[component]
pub fn Problems() -> impl IntoView {
    let lang = use_lang();
    let sheet = use_sheet().current;
    let hint = move || {
        count_of_problems(&sheet.read(), lang).map(|_| {
            say!(
                lang,
                "Choose a problem to go to its row.",
                "Выберите замечание, чтобы перейти к его строке."
            )
        })
    };
    view! {
        <ReportTable table=TableId::Problems when_empty=say!(lang, "No problems.", "Замечаний нет.")>
            <span class="note">{hint}</span>
        </ReportTable>
    }
}
