//! Mounts a widget in the test's browser, and uses it as a person would.

use std::any::Any;

use leptos::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::{Event, EventInit, HtmlElement, HtmlInputElement, KeyboardEvent, KeyboardEventInit};

pub struct Stage {
    root: HtmlElement,
    _mounted: Box<dyn Any>,
}

async fn settled() {
    let next_task =
        js_sys::Promise::new(&mut |resolve, _| drop(window().set_timeout_with_callback(&resolve)));
    wasm_bindgen_futures::JsFuture::from(next_task).await.unwrap();
}

impl Stage {
    pub async fn new(widget: impl FnOnce() -> AnyView + 'static) -> Self {
        let root: HtmlElement = document().create_element("div").unwrap().unchecked_into();
        document().body().unwrap().append_child(&root).unwrap();
        let stage =
            Self { _mounted: Box::new(leptos::mount::mount_to(root.clone(), widget)), root };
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
        let bubbling = EventInit::new();
        bubbling.set_bubbles(true);
        self.find(selector).set_value(text);
        self.find(selector)
            .dispatch_event(&Event::new_with_event_init_dict("input", &bubbling).unwrap())
            .unwrap();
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
