//! The frame of a worksheet's screen.

use leptos::prelude::*;
use todtom_core::{Words, say};
use todtom_protocol::{Edit, Saving, post};

use super::contents::{AfterToday, ExampleRows, OtherScreen, SameOwners};
use super::deleted_elsewhere::DeletedElsewhere;
use super::example::example;
use super::imports::FileTraffic;
use super::printout::{Printed, Printout};
use super::shortcuts::listen_for_shortcuts;
use super::toolbar::Toolbar;
use super::trades::Trades;
use super::trash::Trash;
use crate::components::{FetchPanel, ReferencePreview, StorageNotices};
use crate::route::Screen;
use crate::state::{Errand, Origin, use_lang, use_market_data, use_sheet, use_worksheet};

#[component]
pub fn WorksheetScreen(
    screen: Screen,
    title: String,
    /// Goes above the grid, once there is something to work out.
    #[prop(into)]
    results: ViewFn,
    /// Go below the grid.
    children: ChildrenFn,
) -> impl IntoView {
    let (lang, worksheet) = (use_lang(), use_worksheet());
    let (sheet, printed) = (worksheet.sheet, Printed::new(worksheet.sheet));
    sheet.open_for(screen);
    listen_for_shortcuts(worksheet, printed, lang);
    let is_empty =
        move || sheet.current.with(|sheet| sheet.rows == 0 && sheet.margin.openings.is_empty());
    let has_results = move || {
        !is_empty()
            && sheet
                .current
                .with(|sheet| screen == Screen::Ladder || sheet.has_futures || !sheet.has_deals)
    };
    let body = move |_| {
        let results = results.clone();
        view! {
            <ExampleRows screen />
            <OtherScreen screen />
            <AfterToday />
            <Show when=is_empty>
                <Invitation screen />
            </Show>
            <Show when=has_results>{results.run()}</Show>
            <Trades />
            {children()}
            <SameOwners />
        }
    };
    view! {
        <div class="stack worksheet">
            <h1>{title}</h1>
            <Toolbar printed />
            <Printout printed />
            <p class="on-paper notice warning">
                {say!(
                    lang,
                    "This is only what was on the screen. For every row, use the Print button.",
                    "Здесь только то, что было на экране. Чтобы напечатать все строки, нажмите «Печать».",
                )}
            </p>
            <SavingNotices />
            <DeletedElsewhere />
            <Trash />
            <FetchPanel errand=Errand::Prices />
            <FileTraffic />
            <ReferencePreview />
            <Show when=move || sheet.id().is_none()>
                <Opening />
            </Show>
            <For each=move || sheet.id() key=Clone::clone children=body />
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
fn Invitation(screen: Screen) -> impl IntoView {
    let (lang, worksheet) = (use_lang(), use_worksheet());
    let data = use_market_data();
    let load_example = move |_| {
        let (name, text) = example(screen, data);
        if let Some(file) = post::blob_of(text.as_bytes()) {
            worksheet.imports.add(name.to_owned(), file, Origin::Example);
        }
    };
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
                <button on:click=load_example>
                    {say!(lang, "Load an example", "Загрузить пример")}
                </button>
                <Show when=move || screen == Screen::Margin>
                    <button on:click=move |_| worksheet.sheet.edit(Edit::MoscowExample)>
                        {say!(
                            lang,
                            "An example with Si, gold and a perpetual",
                            "Пример с Si, золотом и вечным фьючерсом",
                        )}
                    </button>
                </Show>
            </div>
        </div>
    }
}
