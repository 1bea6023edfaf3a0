//! A pair's closed days, as files for other programs.

use leptos::prelude::*;
use leptos::task::spawn_local;
use todtom_core::money::Pair;
use todtom_core::say;
use todtom_protocol::{CalendarFormat, ExportClosedDays};

use super::year::{YearField, chosen_year};
use crate::components::{Card, Select};
use crate::screens::shared::pair_choices;
use crate::state::{use_lang, use_market_data, use_router, use_toasts};
use crate::workers::FileWorkers;

#[component]
pub fn ClosedDays() -> impl IntoView {
    let (lang, router, data, toasts) = (use_lang(), use_router(), use_market_data(), use_toasts());
    let files = expect_context::<FileWorkers>();
    let pair = move || router.given("pair").as_deref().unwrap_or("CNYRUB").parse::<Pair>().ok();
    let save = move |format| {
        let Some(pair) = pair() else { return };
        let (year, today) = (chosen_year(router, data), data.today());
        let file = async move {
            let job = ExportClosedDays { pair, year, format, today, layers: data.load().await? };
            files.run(job, None, &|_| {}).await
        };
        spawn_local(async move { toasts.download(file.await) });
    };
    let note = say!(
        lang,
        "The weekdays of the year on which the pair does not settle.",
        "Будние дни года, в которые по паре нет расчётов."
    );
    view! {
        <Card title=say!(lang, "Export non-settlement days", "Выгрузка нерасчётных дней")>
            <div class="form">
                <Select
                    label=say!(lang, "Pair", "Пара")
                    choices=move || pair_choices(data, lang)
                    value=pair
                    on_change=move |pair: Pair| router.set("pair", &pair.code())
                />
                <YearField />
            </div>
            <div class="controls">
                <button on:click=move |_| save(CalendarFormat::ICalendar)>"iCalendar"</button>
                <button on:click=move |_| save(CalendarFormat::Csv)>"CSV"</button>
            </div>
            <p class="note">{note}</p>
        </Card>
    }
}
