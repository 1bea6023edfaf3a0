//! The open worksheet's result and its next payment.

use leptos::prelude::*;
use todtom_core::say;
use todtom_protocol::View;

use crate::components::Card;
use crate::route::Screen;
use crate::state::{use_lang, use_router, use_sheet};
use crate::worksheet::{Tiles, watch_headline};

#[component]
pub fn OpenSheet() -> impl IntoView {
    let (lang, sheet, router) = (use_lang(), use_sheet(), use_router());
    sheet.open_if_stored();
    let title = Memo::new(move |_| {
        let sheet = sheet.current.read();
        let whose = sheet.ladder.filter.0.iter().flatten().filter(|name| !name.is_empty());
        let name = whose.fold(sheet.name.clone(), |name, owner| format!("{name}, {owner}"));
        let title = say!(
            lang,
            "“{name}”, valued on {day}",
            "«{name}» на {day}",
            name,
            day = sheet.valuation_day?
        );
        (sheet.rows > 0).then_some(title)
    });
    let card = move |title: String| {
        let headline = watch_headline(View::Position);
        view! {
            <Card title>
                <Tiles headline on_choose=Callback::new(move |_| router.go(&Screen::Position.address())) />
            </Card>
        }
    };
    view! { <For each=move || title.get() key=Clone::clone children=card /> }
}
