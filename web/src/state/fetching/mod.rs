//! Getting prices, lists and calendars from the exchange. Nothing is sent before the user has agreed to the address.

mod run;

use futures::future::AbortHandle;
use leptos::prelude::*;
use leptos::task::spawn_local;
use todtom_core::iss::Want;

pub use run::{Account, Errand, Fetch};

use super::market_data::MarketData;
use super::preferences::{Preference, Preferences};
use super::sheet::SheetState;
use crate::exchange::Route;
use crate::workers::FileWorkers;
use run::{Run, reference_data};

#[derive(Clone, Copy)]
pub struct Fetching {
    pub current: RwSignal<Option<(Errand, Fetch)>>,
    /// How many requests are answered, and how many are known of.
    pub progress: RwSignal<[usize; 2]>,
    running: StoredValue<Option<AbortHandle>>,
    /// The histories that have proved to hold no price, during this visit.
    without_deals: StoredValue<Vec<Want>>,
    sheet: SheetState,
    files: FileWorkers,
    data: MarketData,
    preferences: Preferences,
}

pub fn use_fetching() -> Fetching {
    expect_context()
}

impl Fetching {
    pub(super) fn new(
        sheet: SheetState,
        files: FileWorkers,
        data: MarketData,
        preferences: Preferences,
    ) -> Self {
        let (current, progress, running, without_deals) = Default::default();
        Self { current, progress, running, without_deals, sheet, files, data, preferences }
    }

    /// What the site said when it was last asked. It is asked again before anything is sent.
    pub fn is_off(self) -> bool {
        self.preferences.is_on(Preference::ExchangeOff)
    }

    pub fn is_running(self) -> bool {
        matches!(*self.current.read(), Some((_, Fetch::Running)))
    }

    pub fn reference_data(self) -> Vec<Want> {
        reference_data(self.data.today())
    }

    /// Looks whether a site that had turned fetching off still has.
    pub fn check_site(self) {
        if untrack(|| self.is_off()) {
            spawn_local(async move {
                if let Ok(Route::To(_)) = Route::of_site().await {
                    self.preferences.switch(Preference::ExchangeOff, false);
                }
            });
        }
    }

    pub fn start(self, errand: Errand) {
        if untrack(|| self.is_running()) {
            return;
        }
        let (handle, registration) = AbortHandle::new_pair();
        self.running.set_value(Some(handle));
        self.progress.set([0, 0]);
        self.current.set(Some((errand, Fetch::Running)));
        let Self { sheet, files, data, progress, without_deals, .. } = self;
        spawn_local(async move {
            let run = Run::new(errand, sheet, files, data, progress, without_deals);
            let fetch = run.until_cancelled(registration, |route| self.address_for(route)).await;
            self.current.set(Some((errand, fetch)));
        });
    }

    /// The address to ask, or what to show instead.
    fn address_for(self, route: Route) -> Result<String, Fetch> {
        self.preferences.switch(Preference::ExchangeOff, route == Route::Off);
        let agreed = untrack(|| self.preferences.get(Preference::ExchangeConsent));
        match route {
            Route::Off => Err(Fetch::Off),
            Route::To(address) if Some(&address) == agreed.as_ref() => Ok(address),
            Route::To(address) => Err(Fetch::Asking(address)),
        }
    }

    pub fn agree(self, errand: Errand, address: &str) {
        self.preferences.set(Preference::ExchangeConsent, address);
        self.start(errand);
    }

    /// What has arrived is kept.
    pub fn cancel(self) {
        self.running.read_value().iter().for_each(AbortHandle::abort);
    }

    pub fn close(self) {
        self.current.set(None);
    }

    /// Another worksheet has opened. What was said or fetched for the last one is not for this.
    pub(super) fn follow_open_sheet(self) {
        if matches!(*self.current.read_untracked(), Some((Errand::Prices, ref fetch)) if *fetch != Fetch::Running)
        {
            self.close();
        }
        let wanted = [Preference::ExchangeConsent, Preference::FetchOnOpening];
        let has_use = self
            .sheet
            .current
            .with_untracked(|sheet| sheet.prices.is_any_needed || sheet.prices.has_unknown_roots);
        if has_use
            && untrack(|| !self.is_off() && wanted.iter().all(|one| self.preferences.is_on(*one)))
        {
            self.start(Errand::Prices);
        }
    }
}
