//! The state that outlives any one screen.

use std::sync::{Arc, LazyLock};

use chrono::NaiveDate;
use leptos::prelude::*;
use todtom_core::Reference;
use todtom_core::input::{self, InputError, parse_date};
use todtom_core::reference::Layer;
use todtom_protocol::{Library, LibraryRequest, Notice, Reply, Request, unpack_layers};
use wasm_bindgen::JsValue;
use web_sys::Blob;

use crate::address::Address;
use crate::locales::{self, shell as text};
use crate::{browser, worker};

pub struct App {
    pub address: RwSignal<Address>,
    pub today: RwSignal<NaiveDate>,
    pub library: RwSignal<Library>,
    pub layers: RwSignal<Vec<Layer>>,
    reference: RwSignal<Arc<Reference>>,
    /// False until the site's and the user's layers are in, so that no date is shown without them.
    pub is_ready: RwSignal<bool>,
    /// A passing message: something was copied, or refused.
    pub flash: RwSignal<Option<String>>,
}

static APP: LazyLock<App> = LazyLock::new(|| App {
    address: RwSignal::new(current_address()),
    today: RwSignal::new(browser::moscow_today()),
    library: RwSignal::default(),
    layers: RwSignal::default(),
    reference: RwSignal::new(Arc::new(Reference::built_in())),
    is_ready: RwSignal::new(false),
    flash: RwSignal::default(),
});

/// The first call must come before any screen is made, or the state would go with that screen.
pub fn app() -> &'static App {
    &APP
}

pub fn current_address() -> Address {
    Address::parse(&window().location().hash().unwrap_or_default())
}

pub fn reference() -> Arc<Reference> {
    app().reference.get()
}

pub fn today() -> NaiveDate {
    app().today.get()
}

/// Today, or the next day on which the FX market trades.
pub fn next_trading_day() -> NaiveDate {
    let reference = reference();
    let is_closed = |day: &NaiveDate| {
        reference.calendars().trading(*day).is_ok_and(|verdict| !verdict.is_open())
    };
    today().iter_days().find(|day| !is_closed(day)).unwrap_or_else(today)
}

/// A parameter of the address, if it is there at all.
pub fn given(name: &str) -> Option<String> {
    app().address.with(|address| address.get(name).map(str::to_owned))
}

pub fn parameter(name: &str) -> String {
    given(name).unwrap_or_default()
}

pub fn date_parameter(name: &str) -> Result<Option<NaiveDate>, InputError> {
    input::optional(&parameter(name), parse_date)
}

/// Changes the address in place: typing adds nothing to the browser's history.
pub fn change_address(change: &dyn Fn(&mut Address)) {
    let mut address = app().address.get_untracked();
    change(&mut address);
    if let Ok(history) = window().history() {
        drop(history.replace_state_with_url(&JsValue::NULL, "", Some(&address.to_string())));
    }
    app().address.set(address);
}

pub fn set_parameter(name: &str, value: &str) {
    change_address(&|address| address.set(name, Some(value)));
}

pub fn go(address: &Address) {
    drop(window().location().set_hash(&address.to_string()));
}

pub fn flash(message: String) {
    app().flash.set(Some(message));
}

/// Asks the keeper about reference data, and takes up the layers if they come back.
pub fn ask_library(request: LibraryRequest, file: Option<Blob>) {
    let is_first_load = !app().is_ready.get_untracked();
    worker::ask(Request::Library(request), file, move |reply, blob| {
        match reply {
            Reply::Library(library) => take_library(library),
            Reply::Refused(_) if is_first_load => {
                let notice = Notice { text: text::layers_not_loaded(), record: None };
                app().library.update(|library| library.notices = vec![notice]);
            }
            other => deliver(other, blob),
        }
        if is_first_load {
            app().is_ready.set(true);
        }
    });
}

fn take_library(library: Library) {
    let layers = unpack_layers(&library.layers);
    if app().library.with_untracked(|old| old.layers != library.layers) {
        let mut reference = Reference::built_in();
        layers.iter().for_each(|layer| reference.apply(layer));
        app().reference.set(Arc::new(reference));
    }
    app().layers.set(layers);
    app().library.set(library);
}

/// Hands the user a reply that no screen keeps: a file, text for the clipboard, or a refusal.
pub fn deliver(reply: Reply, blob: Option<Blob>) {
    match reply {
        Reply::File(name)
            if blob.as_ref().and_then(|blob| browser::download(&name, blob)).is_none() =>
        {
            flash(text::not_downloaded().into());
        }
        Reply::Clipboard(cells) => {
            flash(browser::copy(&cells).map_or(text::not_copied(), |()| text::copied()).into())
        }
        Reply::Refused(why) => flash(locales::words(&why)),
        _ => {}
    }
}
