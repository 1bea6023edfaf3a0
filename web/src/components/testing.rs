//! Mounts a component in the test's browser, and uses it as a person would.

use std::any::Any;

use leptos::prelude::*;
use todtom_core::Lang;
use wasm_bindgen::JsCast;
use web_sys::{
    Event, EventInit, HtmlElement, HtmlInputElement, HtmlSelectElement, KeyboardEvent,
    KeyboardEventInit,
};

pub struct Stage {
    root: HtmlElement,
    _mounted: Box<dyn Any>,
}

pub async fn settled() {
    let next_task =
        js_sys::Promise::new(&mut |resolve, _| drop(window().set_timeout_with_callback(&resolve)));
    wasm_bindgen_futures::JsFuture::from(next_task).await.unwrap();
}

impl Stage {
    pub async fn new<V: IntoView + 'static>(component: impl FnOnce() -> V + 'static) -> Self {
        let root: HtmlElement = document().create_element("div").unwrap().unchecked_into();
        document().body().unwrap().append_child(&root).unwrap();
        let in_english = move || {
            provide_context(Lang::En);
            component()
        };
        let stage =
            Self { _mounted: Box::new(leptos::mount::mount_to(root.clone(), in_english)), root };
        settled().await;
        stage
    }

    fn find(&self, selector: &str) -> HtmlInputElement {
        self.root.query_selector(selector).unwrap().expect(selector).unchecked_into()
    }

    pub fn count(&self, selector: &str) -> u32 {
        self.root.query_selector_all(selector).unwrap().length()
    }

    pub fn text(&self, selector: &str) -> String {
        self.find(selector).text_content().unwrap()
    }

    pub fn value(&self, selector: &str) -> String {
        self.find(selector).value()
    }

    pub async fn type_into(&self, selector: &str, text: &str) {
        self.find(selector).set_value(text);
        self.send(selector, "input").await;
    }

    pub async fn choose(&self, selector: &str, index: i32) {
        self.find(selector).unchecked_into::<HtmlSelectElement>().set_selected_index(index);
        self.send(selector, "change").await;
    }

    async fn send(&self, selector: &str, kind: &str) {
        let bubbling = EventInit::new();
        bubbling.set_bubbles(true);
        let event = Event::new_with_event_init_dict(kind, &bubbling).unwrap();
        self.find(selector).dispatch_event(&event).unwrap();
        settled().await;
    }

    pub async fn press(&self, selector: &str, key: &str) {
        let details = KeyboardEventInit::new();
        details.set_bubbles(true);
        details.set_key(key);
        let event = KeyboardEvent::new_with_keyboard_event_init_dict("keydown", &details).unwrap();
        self.find(selector).dispatch_event(&event).unwrap();
        settled().await;
    }
}
