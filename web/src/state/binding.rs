//! Text that a field shows and changes, wherever it is kept.

use leptos::prelude::*;

#[derive(Clone, Copy)]
pub struct Binding {
    pub value: Signal<String>,
    on_change: Callback<String>,
}

impl Binding {
    pub fn new(
        value: impl Fn() -> String + Send + Sync + 'static,
        on_change: impl Fn(String) + Send + Sync + 'static,
    ) -> Self {
        Self { value: Signal::derive(value), on_change: Callback::new(on_change) }
    }

    pub fn set(self, value: String) {
        self.on_change.run(value);
    }
}

impl From<RwSignal<String>> for Binding {
    fn from(signal: RwSignal<String>) -> Self {
        Self::new(move || signal.get(), move |value| signal.set(value))
    }
}
