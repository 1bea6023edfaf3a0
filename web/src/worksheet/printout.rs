//! The printed report. The screen shows one table at a time, so all are fetched for it.

use leptos::prelude::*;
use todtom_protocol::{GetPrintout, TablePage, TableViews};

use super::report_table::Views;
use super::side::FixedTable;
use crate::state::SheetState;

#[derive(Clone, Copy)]
pub struct Printed {
    sheet: SheetState,
    tables: RwSignal<Vec<TablePage>>,
    /// Those of the open worksheet.
    views: RwSignal<Views>,
}

impl Printed {
    pub fn new(sheet: SheetState) -> Self {
        let tables = RwSignal::new(Vec::new());
        // A report that is left over must not be printed after the worksheet has changed.
        Effect::new(move || {
            sheet.current.track();
            tables.set(Vec::new());
        });
        let views = RwSignal::new(Views::of(sheet.id_untracked()));
        Effect::new(move || views.set(Views::of(sheet.id())));
        Self { sheet, tables, views }
    }

    pub fn views(self) -> TableViews {
        self.views.get_untracked().0.get_value()
    }

    pub fn print(self) {
        self.sheet.ask(GetPrintout(self.views()), move |tables| {
            if self.tables.try_set(tables).is_none() {
                request_animation_frame(|| drop(window().print()));
            }
        });
    }
}

#[component]
pub fn Printout(printed: Printed) -> impl IntoView {
    let Printed { sheet, tables, .. } = printed;
    let section = |page| view! { <FixedTable page /> };
    view! {
        <Show when=move || !tables.read().is_empty()>
            <div class="printed">
                <h1>{move || sheet.current.read().name.clone()}</h1>
                {move || tables.get().into_iter().map(section).collect_view()}
            </div>
        </Show>
    }
}
