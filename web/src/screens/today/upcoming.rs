//! The payments and expiries that are ahead in the user's worksheets.

use leptos::prelude::*;
use todtom_core::say;
use todtom_protocol::{GetUpcoming, TablePage};

use crate::components::{Link, ResultTable};
use crate::route::Screen;
use crate::state::{use_lang, use_market_data, use_toasts};
use crate::workers::WorkspaceWorker;

#[component]
pub fn Upcoming() -> impl IntoView {
    let (lang, data, toasts) = (use_lang(), use_market_data(), use_toasts());
    let events = RwSignal::new(None::<TablePage>);
    expect_context::<WorkspaceWorker>().watch(
        move || data.may_have_stored_work().then(|| GetUpcoming(data.today())),
        move |reply| events.set(toasts.or_show(reply).filter(|page| page.len > 0)),
    );
    move || match events.get() {
        Some(page) => {
            let count = page.len - page.rows.len();
            let more = (count > 0).then(|| {
                say!(
                    lang,
                    "Later events not shown: {count}",
                    "Не показано более поздних событий: {count}",
                    count
                )
            });
            view! {
                <p class="note">{page.same.join(" · ")}</p>
                <ResultTable
                    name=say!(
                        lang,
                        "Coming up in your worksheets",
                        "Ближайшие события по вашим листам",
                    )
                    page
                />
                <p class="note">{more}</p>
            }
            .into_any()
        }
        None => {
            let nothing_due = say!(
                lang,
                "No payments are due and no open position is near expiry.",
                "Предстоящих платежей и позиций с близкой экспирацией нет."
            );
            view! {
                <div class="controls note">
                    <span>{nothing_due}</span>
                    <Link
                        to=Screen::Position.address()
                        label=say!(lang, "Open the worksheet", "Открыть лист")
                    />
                </div>
            }
            .into_any()
        }
    }
}
