//! Today's date and the reference data, from which every answer is worked out.

use std::sync::Arc;
use std::time::Duration;

use chrono::NaiveDate;
use leptos::prelude::*;
use leptos::task::spawn_local;
use todtom_core::reference::{Correction, Layer};
use todtom_core::{Reference, say};
use todtom_protocol::{
    ChangeLayers, ChangePrices, LayerChange, Layers, LoadLayers, Notice, Origin, PackedLayers,
    Phrase, PriceChange, PriceSource, reference_with,
};
use web_sys::Blob;

use super::toasts::Toasts;
use crate::browser;
use crate::workers::WorkspaceWorker;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Loading {
    /// There was nothing to load at the start, and no worker has been needed since.
    NotAskedFor,
    /// No date may be shown without the site's and the user's layers.
    Awaited,
    AskedFor,
}

#[derive(Clone, Copy)]
pub struct MarketData {
    today: RwSignal<NaiveDate>,
    reference: RwSignal<Arc<Reference>>,
    pub layers: RwSignal<Vec<(Layer, Origin)>>,
    pub prices: RwSignal<Vec<PriceSource>>,
    /// Tells of each change that this tab has made, since worksheets' figures may follow from it.
    pub(super) changed: Trigger,
    pub notices: RwSignal<Vec<Notice>>,
    packed: StoredValue<PackedLayers>,
    loading: RwSignal<Loading>,
    workspace: WorkspaceWorker,
    toasts: Toasts,
}

pub fn use_market_data() -> MarketData {
    expect_context()
}

/// `date`, or the next day on which the FX market trades.
pub fn trading_day_from(reference: &Reference, date: NaiveDate) -> NaiveDate {
    let is_closed = |day: &NaiveDate| {
        reference.calendars().trading(*day).is_ok_and(|verdict| !verdict.is_open())
    };
    date.iter_days().find(|day| !is_closed(day)).unwrap_or(date)
}

impl MarketData {
    pub(super) fn new(workspace: WorkspaceWorker, toasts: Toasts) -> Self {
        let today = RwSignal::new(browser::moscow_today());
        let follow_clock = move || {
            if today.get_untracked() != browser::moscow_today() {
                today.set(browser::moscow_today());
            }
        };
        set_interval(follow_clock, Duration::from_secs(20));
        Self {
            today,
            reference: RwSignal::new(Arc::new(Reference::built_in())),
            layers: RwSignal::default(),
            prices: RwSignal::default(),
            changed: Trigger::new(),
            notices: RwSignal::default(),
            packed: StoredValue::default(),
            loading: RwSignal::new(Loading::NotAskedFor),
            workspace,
            toasts,
        }
    }

    /// In Moscow, wherever the browser is.
    pub fn today(self) -> NaiveDate {
        self.today.get()
    }

    pub fn reference(self) -> Arc<Reference> {
        self.reference.get()
    }

    /// Today, or the next day on which the FX market trades.
    pub fn next_trading_day(self) -> NaiveDate {
        trading_day_from(&self.reference(), self.today())
    }

    pub fn own_corrections(self) -> Vec<Correction> {
        let layers = self.layers.read();
        let own = layers.iter().find(|(_, origin)| *origin == Origin::Corrections);
        own.map(|(layer, _)| layer.corrections().to_vec()).unwrap_or_default()
    }

    pub fn is_ready(self) -> bool {
        self.loading.get() != Loading::Awaited
    }

    /// If not, nothing is stored, and there is no worker to ask.
    pub fn may_have_stored_work(self) -> bool {
        self.loading.get() != Loading::NotAskedFor
    }

    pub(super) fn load_before_showing(self) {
        self.loading.set(Loading::Awaited);
        self.reload();
    }

    pub(super) fn load_once(self) {
        if self.loading.get_untracked() == Loading::NotAskedFor {
            self.reload();
        }
    }

    pub(super) fn reload(self) {
        let loaded = self.load();
        spawn_local(async move {
            if loaded.await.is_err() {
                let text = Phrase::new(|lang| {
                    say!(
                        lang,
                        "The site's and your own reference files could not be loaded, so they may not be in use. Reload the page to try again.",
                        "Справочные файлы сайта и ваши собственные не загрузились и могут быть не учтены. Обновите страницу.",
                    )
                });
                self.notices.set(vec![text.into()]);
            }
            if self.loading.get_untracked() == Loading::Awaited {
                self.loading.set(Loading::AskedFor);
            }
        });
    }

    /// The layers as they are stored now. The screen takes them up too, so a job that is given
    /// them cannot differ from it.
    pub fn load(self) -> impl Future<Output = Result<PackedLayers, Phrase>> {
        if self.loading.get_untracked() == Loading::NotAskedFor {
            self.loading.set(Loading::AskedFor);
        }
        let reply = self.workspace.ask(LoadLayers);
        async move {
            self.take_up(reply.await?);
            Ok(self.packed.get_value())
        }
    }

    fn prepare_for_change(self) {
        self.load_once();
        browser::ask_to_keep_storage();
    }

    fn take_up_change(self, layers: Layers) {
        self.take_up(layers);
        self.changed.notify();
    }

    pub fn try_change(
        self,
        change: LayerChange,
        file: Option<Blob>,
    ) -> impl Future<Output = Result<(), Phrase>> {
        self.prepare_for_change();
        let reply = self.workspace.exchange(ChangeLayers(change), file);
        async move { reply.await.map(|(layers, _)| self.take_up_change(layers)) }
    }

    /// Comes to an account of the change.
    pub fn change_prices(
        self,
        change: PriceChange,
        file: Option<Blob>,
    ) -> impl Future<Output = Result<Vec<Phrase>, Phrase>> {
        self.prepare_for_change();
        let reply = self.workspace.exchange(ChangePrices(change), file);
        async move {
            let ((layers, account), _) = reply.await?;
            self.take_up_change(layers);
            Ok(account)
        }
    }

    /// A refusal is shown.
    pub fn change_with(self, change: LayerChange, file: Option<Blob>) {
        let changed = self.try_change(change, file);
        spawn_local(async move { _ = self.toasts.or_show(changed.await) });
    }

    pub fn change(self, change: LayerChange) {
        self.change_with(change, None);
    }

    fn take_up(self, Layers { packed, origins, prices, notices }: Layers) {
        let layers = packed.unpack();
        if *self.packed.read_value() != packed {
            self.reference.set(Arc::new(reference_with(&layers)));
            self.packed.set_value(packed);
        }
        let layers: Vec<_> = layers.into_iter().zip(origins).collect();
        if *self.layers.read_untracked() != layers {
            self.layers.set(layers);
        }
        if *self.prices.read_untracked() != prices {
            self.prices.set(prices);
        }
        self.notices.set(notices);
    }
}
