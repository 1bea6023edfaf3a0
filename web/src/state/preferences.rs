//! Small choices, kept in localStorage. Where that is blocked, they last for the visit.

use leptos::prelude::*;
use strum::VariantArray;

#[derive(Clone, Copy, strum::EnumString, strum::IntoStaticStr, strum::VariantArray)]
#[strum(serialize_all = "camelCase")]
pub enum Preference {
    Lang,
    Theme,
    Pinned,
    /// The open worksheet.
    Sheet,
    /// What each screen last showed while futures and FX deals had worksheets of their own.
    MarginSheet,
    LadderSheet,
}

impl Preference {
    /// boot.js reads the language and the theme too.
    fn key(self) -> String {
        format!("todtom.v1.{}", <&str>::from(self))
    }

    fn stored(self) -> Option<String> {
        window().local_storage().ok()??.get_item(&self.key()).ok()?
    }

    fn store(self, value: &str) {
        if let Ok(Some(storage)) = window().local_storage() {
            drop(storage.set_item(&self.key(), value));
        }
    }
}

#[derive(Clone, Copy)]
pub struct Preferences([RwSignal<Option<String>>; Preference::VARIANTS.len()]);

impl Preferences {
    pub(super) fn load() -> Self {
        Self(std::array::from_fn(|at| RwSignal::new(Preference::VARIANTS[at].stored())))
    }

    pub fn get(self, preference: Preference) -> Option<String> {
        self.0[preference as usize].get()
    }

    pub fn set(self, preference: Preference, value: &str) {
        preference.store(value);
        self.0[preference as usize].set(Some(value.to_owned()));
    }

    /// Forgets it, and gives what it was.
    pub fn take(self, preference: Preference) -> Option<String> {
        if let Ok(Some(storage)) = window().local_storage() {
            drop(storage.remove_item(&preference.key()));
        }
        self.0[preference as usize].write().take()
    }

    fn chosen(self) -> impl Iterator<Item = (Preference, String)> {
        let all = Preference::VARIANTS.iter().zip(self.0);
        all.filter_map(|(preference, value)| Some((*preference, value.get_untracked()?)))
    }

    /// Puts them back after the site's data has been cleared.
    pub(super) fn store_all(self) {
        self.chosen().for_each(|(preference, value)| preference.store(&value));
    }

    pub(super) fn for_backup(self) -> todtom_protocol::Preferences {
        self.chosen()
            .map(|(preference, value)| (<&str>::from(preference).to_owned(), value))
            .collect()
    }

    pub(super) fn restore(self, saved: &todtom_protocol::Preferences) {
        for (name, value) in saved {
            name.parse().into_iter().for_each(|preference| self.set(preference, value));
        }
    }
}
