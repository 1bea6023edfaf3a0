//! The page's address, which holds each screen's inputs.

use chrono::NaiveDate;
use leptos::ev;
use leptos::prelude::*;
use strum::VariantArray;
use todtom_core::input::{self, InputError, parse_date};
use wasm_bindgen::JsValue;

use super::binding::Binding;
use crate::address::Address;
use crate::route::Screen;

#[derive(Clone, Copy)]
pub struct Router {
    address: RwSignal<Address>,
    /// Where each screen was left.
    last: RwSignal<[Option<Address>; Screen::VARIANTS.len()]>,
}

pub fn use_router() -> Router {
    expect_context()
}

fn current_address() -> Address {
    Address::parse(&window().location().hash().unwrap_or_default())
}

impl Router {
    pub(super) fn new() -> Self {
        let router = Self { address: RwSignal::new(current_address()), last: RwSignal::default() };
        window_event_listener(ev::hashchange, move |_| {
            let mut left = router.address.get_untracked();
            // A link's language must not undo the user's later choice.
            left.set("lang", None);
            if let Some(screen) = Screen::of(&left) {
                router.last.write()[screen as usize] = Some(left);
            }
            router.address.set(current_address());
        });
        router
    }

    pub fn screen(self) -> Option<Screen> {
        self.address.with(Screen::of)
    }

    /// The code in `#/instruments/CNYRUB_TOM`.
    pub fn subject(self) -> String {
        self.address.read().subject.clone()
    }

    /// Where a screen's tab leads: back to how it was left or, from the screen itself, to its start.
    pub fn way_to(self, screen: Screen) -> Address {
        let last = self.last.read()[screen as usize].clone();
        last.filter(|_| self.screen() != Some(screen)).unwrap_or_else(|| screen.address())
    }

    /// A parameter, if the address has it at all.
    pub fn given(self, name: &str) -> Option<String> {
        self.address.read().get(name).map(str::to_owned)
    }

    pub fn parameter(self, name: &str) -> String {
        self.given(name).unwrap_or_default()
    }

    pub fn date(self, name: &str) -> Result<Option<NaiveDate>, InputError> {
        input::optional(&self.parameter(name), parse_date)
    }

    pub fn binding(self, name: &str) -> Binding {
        let (read, written) = (name.to_owned(), name.to_owned());
        Binding::new(move || self.parameter(&read), move |value| self.set(&written, &value))
    }

    pub fn set(self, name: &str, value: &str) {
        self.change(&|address| address.set(name, Some(value)));
    }

    /// Changes the address in place: typing adds nothing to the browser's history.
    pub fn change(self, change: &dyn Fn(&mut Address)) {
        let mut address = self.address.get_untracked();
        change(&mut address);
        if let Ok(history) = window().history() {
            drop(history.replace_state_with_url(&JsValue::NULL, "", Some(&address.to_string())));
        }
        self.address.set(address);
    }

    pub fn go(self, address: &Address) {
        drop(window().location().set_hash(&address.to_string()));
    }
}
