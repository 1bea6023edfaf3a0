//! Small choices, kept in localStorage. Where that is blocked, they last for the visit.

use leptos::prelude::*;
use strum::VariantArray;
use web_sys::Storage;

#[derive(Clone, Copy, strum::EnumString, strum::IntoStaticStr, strum::VariantArray)]
#[strum(serialize_all = "camelCase")]
pub enum Preference {
    Lang,
    Theme,
    Pinned,
    /// The open worksheet. Each tab has its own, and a new tab takes the last one opened.
    Sheet,
    /// This tab has a new worksheet open beside the stored ones, and nothing has been done to it.
    BlankSheet,
    /// What each screen last showed while futures and FX deals had worksheets of their own.
    MarginSheet,
    LadderSheet,
    /// The address to which the user has agreed that codes and dates are sent.
    ExchangeConsent,
    /// Prices are fetched whenever a worksheet opens.
    FetchOnOpening,
    /// The site had turned fetching off when it was last asked.
    ExchangeOff,
}

impl Preference {
    /// boot.js reads the language and the theme too.
    fn key(self) -> String {
        format!("todtom.v1.{}", <&str>::from(self))
    }

    /// A backup may go to a colleague or another site, and must bring no consent with it.
    fn is_portable(self) -> bool {
        !matches!(
            self,
            Self::ExchangeConsent | Self::FetchOnOpening | Self::ExchangeOff | Self::BlankSheet
        )
    }

    /// The tab's own comes first.
    fn storages(self) -> impl Iterator<Item = Storage> {
        let own =
            matches!(self, Self::Sheet | Self::BlankSheet).then(|| window().session_storage());
        let shared = (!matches!(self, Self::BlankSheet)).then(|| window().local_storage());
        own.into_iter().chain(shared).filter_map(|storage| storage.ok()?)
    }

    fn stored(self) -> Option<String> {
        self.storages().find_map(|storage| storage.get_item(&self.key()).ok()?)
    }

    fn store(self, value: &str) {
        for storage in self.storages() {
            drop(storage.set_item(&self.key(), value));
        }
    }
}

#[derive(Clone, Copy)]
pub struct Preferences([RwSignal<Option<String>>; Preference::VARIANTS.len()]);

impl Preferences {
    pub(super) fn load() -> Self {
        let all: [_; Preference::VARIANTS.len()] =
            std::array::from_fn(|at| RwSignal::new(Preference::VARIANTS[at].stored()));
        // Consent that is withdrawn in another tab ends here too. A page that was left hears of it on its return.
        for event in ["storage", "pageshow"] {
            window_event_listener_untyped(event, move |_| {
                for consent in [Preference::ExchangeConsent, Preference::FetchOnOpening] {
                    all[consent as usize].set(consent.stored());
                }
            });
        }
        Self(all)
    }

    pub fn get(self, preference: Preference) -> Option<String> {
        self.0[preference as usize].get()
    }

    pub fn set(self, preference: Preference, value: &str) {
        preference.store(value);
        self.0[preference as usize].set(Some(value.to_owned()));
    }

    pub fn is_on(self, preference: Preference) -> bool {
        self.get(preference).is_some()
    }

    pub fn switch(self, preference: Preference, is_on: bool) {
        if is_on { self.set(preference, "on") } else { _ = self.take(preference) }
    }

    /// Forgets it, and gives what it was.
    pub fn take(self, preference: Preference) -> Option<String> {
        for storage in preference.storages() {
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
            .filter(|(preference, _)| preference.is_portable())
            .map(|(preference, value)| (<&str>::from(preference).to_owned(), value))
            .collect()
    }

    pub(super) fn restore(self, saved: &todtom_protocol::Preferences) {
        for (name, value) in saved {
            name.parse()
                .into_iter()
                .filter(|known: &Preference| known.is_portable())
                .for_each(|preference| self.set(preference, value));
        }
    }
}
