//! The printed report. The screen shows a page of each table at a time, so it is fetched whole.

use leptos::prelude::*;
use todtom_core::say;
use todtom_protocol::{GetPrintout, TablePage};

use crate::components::{Card, ResultTable};
use crate::state::{SheetState, use_lang};

#[derive(Clone, Copy)]
pub struct Printed {
    sheet: SheetState,
    tables: RwSignal<Vec<TablePage>>,
}

impl Printed {
    pub fn new(sheet: SheetState) -> Self {
        let tables = RwSignal::new(Vec::new());
        // A report that is left over must not be printed after the worksheet has changed.
        Effect::new(move || {
            sheet.current.track();
            tables.set(Vec::new());
        });
        Self { sheet, tables }
    }

    pub fn print(self) {
        self.sheet.ask(GetPrintout, move |tables| {
            if self.tables.try_set(tables).is_none() {
                request_animation_frame(|| drop(window().print()));
            }
        });
    }
}

#[component]
pub fn Printout(printed: Printed) -> impl IntoView {
    let (lang, Printed { sheet, tables }) = (use_lang(), printed);
    let section = move |page: TablePage| {
        let (shown, all) = (page.rows.len(), page.len);
        let cut = (all > shown).then(|| {
            say!(
                lang,
                "The first {shown} rows of {all}. The workbook has them all.",
                "Первые строки: {shown} из {all}. Все строки — в книге Excel.",
                shown,
                all
            )
        });
        view! {
            <Card title=page.title.clone()>
                <ResultTable name=page.title.clone() page />
                <p class="note">{cut}</p>
            </Card>
        }
    };
    view! {
        <Show when=move || !tables.read().is_empty()>
            <div class="printed">
                <h1>{move || sheet.current.read().name.clone()}</h1>
                {move || tables.get().into_iter().map(section).collect_view()}
            </div>
        </Show>
    }
}
