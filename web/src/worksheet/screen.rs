//! The frame that the worksheet's four views share.

use leptos::prelude::*;
use todtom_core::{Words, say};
use todtom_protocol::{Manage, Saving, View};

use super::combine::Combine;
use super::contents::{AfterToday, ExampleNotice, ExampleRows, Incomplete};
use super::deleted_elsewhere::DeletedElsewhere;
use super::desk::{Desk, use_desk};
use super::dock::DockedPanes;
use super::gaps::LeftOut;
use super::imports::FileTraffic;
use super::printout::{Printed, Printout};
use super::results::{Tiles, watch_headline};
use super::scope::LaterTrades;
use super::shortcuts::listen_for_shortcuts;
use super::side::Side;
use super::toolbar::Toolbar;
use super::trash::JustDeleted;
use crate::components::{FetchPanel, ReferencePreview, StorageNotices};
use crate::route::Screen;
use crate::state::{Errand, use_lang, use_sheet, use_worksheet};

#[component]
pub fn WorksheetScreen(
    of: View,
    /// Goes below the invitation while there is nothing to work out.
    #[prop(optional, into)]
    when_empty: ViewFn,
    /// The view itself.
    children: ChildrenFn,
) -> impl IntoView {
    let (lang, worksheet, screen) = (use_lang(), use_worksheet(), Screen::from(of));
    let (sheet, printed) = (worksheet.sheet, Printed::new(worksheet.sheet));
    sheet.open_for(screen);
    listen_for_shortcuts(worksheet, printed, lang);
    let (desk, is_combining) = (Desk::provide(sheet), RwSignal::new(false));
    let has_figures = move || {
        sheet.current.with(|sheet| {
            sheet.rows + sheet.margin.openings.len() + sheet.ladder.balances.len() > 0
        })
    };
    let dock_size = move || <&str>::from(desk.dock.size.get());
    let body = move |_| {
        let (children, when_empty) = (children.clone(), when_empty.clone());
        let invitation =
            move || view! { <div class="pane blank"><Invitation />{when_empty.run()}</div> };
        view! {
            <Show when=has_figures fallback=invitation>
                <Answer of content=children.clone() />
            </Show>
            <DockedPanes />
        }
    };
    view! {
        <div class="worksheet" data-dock=dock_size>
            <h1 class="unseen">{screen.words(lang)}</h1>
            <Toolbar printed is_combining />
            <Printout printed />
            <p class="on-paper notice warning">
                {say!(
                    lang,
                    "This is only what was on the screen. For every row, use the Print button.",
                    "Здесь только то, что было на экране. Чтобы напечатать все строки, нажмите «Печать».",
                )}
            </p>
            <div class="notices">
                <SavingNotices />
                <DeletedElsewhere />
                <JustDeleted />
                <For each=move || sheet.id().filter(|_| is_combining.get()) key=Clone::clone let:_>
                    <Combine on_close=Callback::new(move |()| is_combining.set(false)) />
                </For>
                <FetchPanel errand=Errand::Prices />
                <Incomplete />
                <ExampleNotice />
                <ExampleRows />
                <AfterToday />
                <LaterTrades />
                <LeftOut />
                <FileTraffic />
                <ReferencePreview />
                <Show when=move || sheet.id().is_none()>
                    <Opening />
                </Show>
            </div>
            <For each=move || sheet.id() key=Clone::clone children=body />
        </div>
    }
}

/// The main figures, then the view with any working at its side.
#[component]
fn Answer(of: View, content: ChildrenFn) -> impl IntoView {
    let (desk, headline) = (use_desk(), watch_headline(of));
    provide_context(headline);
    view! {
        <Tiles headline on_choose=Callback::new(move |subject| desk.choose(subject)) />
        <div class="view-and-side">
            <div class="view">{content()}</div>
            <Side />
        </div>
    }
}

#[component]
fn Opening() -> impl IntoView {
    let (lang, sheet) = (use_lang(), use_sheet());
    move || {
        let (class, text) = match sheet.failure.get() {
            Some(why) => ("notice bad", why.words(lang)),
            None => ("note", say!(lang, "Opening the worksheet…", "Открываем лист…")),
        };
        view! { <p class=class>{text}</p> }
    }
}

#[component]
fn SavingNotices() -> impl IntoView {
    let (lang, worksheet) = (use_lang(), use_worksheet());
    let sheet = worksheet.sheet.current;
    view! {
        <StorageNotices notices=Memo::new(move |_| sheet.read().notices.clone()) />
        <Show when=move || sheet.read().saving == Saving::NotSaved>
            <div class="controls">
                <button on:click=move |_| worksheet.exports.download_worksheet()>
                    {say!(lang, "Download the work", "Скачать копию")}
                </button>
            </div>
        </Show>
    }
}

#[component]
fn Invitation() -> impl IntoView {
    let (lang, worksheet) = (use_lang(), use_worksheet());
    let lead = say!(
        lang,
        "Drop a file of trades here, paste them, or type them in below.",
        "Перетащите сюда файл сделок, вставьте их из буфера или введите ниже."
    );
    let formats = say!(
        lang,
        "One file or several, as QUIK, your broker or Excel saved them: CSV, text, xlsx, xls, HTML, XML, JSON or zip. No trade leaves this computer.",
        "Один или несколько файлов из QUIK, от брокера или из Excel, как есть: CSV, текст, xlsx, xls, HTML, XML, JSON или zip. Сделки не покидают этот компьютер."
    );
    view! {
        <div class="invitation">
            <p class="lead">{lead}</p>
            <p class="note">{formats}</p>
            <div class="controls">
                <button on:click=move |_| worksheet.switch(Manage::Example)>
                    {say!(lang, "Load an example", "Загрузить пример")}
                </button>
            </div>
        </div>
    }
}
