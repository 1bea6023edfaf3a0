//! Which language the page is in. The whole page is drawn afresh when it changes.

use leptos::prelude::*;
use todtom_core::Lang;

use super::preferences::{Preference, Preferences};
use super::router::Router;

/// The language that the calling component is drawn in.
pub fn use_lang() -> Lang {
    expect_context()
}

/// A link's language holds for the visit. The user's own choice is remembered.
#[derive(Clone, Copy)]
pub struct Language {
    pub current: Signal<Lang>,
    linked: RwSignal<Option<String>>,
    router: Router,
    preferences: Preferences,
}

impl Language {
    pub(super) fn new(router: Router, preferences: Preferences) -> Self {
        let linked = RwSignal::new(None);
        Effect::new(move || router.given("lang").into_iter().for_each(|tag| linked.set(Some(tag))));
        let current = Memo::new(move |_| {
            let tag = (router.given("lang").or(linked.get()).or(preferences.get(Preference::Lang)))
                .or_else(|| window().navigator().language());
            if tag.is_some_and(|tag| tag.starts_with("ru")) { Lang::Ru } else { Lang::En }
        });
        Self { current: current.into(), linked, router, preferences }
    }

    pub fn switch(self) {
        self.preferences.set(Preference::Lang, self.current.get_untracked().pick("ru", "en"));
        self.linked.set(None);
        self.router.change(&|address| address.set("lang", None));
    }
}
