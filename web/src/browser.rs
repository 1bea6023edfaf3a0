//! What the page needs of the browser. The page works without a secure context.

use std::cell::Cell;
use std::time::Duration;

use chrono::NaiveDate;
use js_sys::Uint8Array;
use leptos::ev::EventDescriptor;
use leptos::prelude::{document, on_cleanup, set_timeout, window, window_event_listener};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;
use web_sys::{
    Blob, BroadcastChannel, CustomEvent, CustomEventInit, HtmlDocument, HtmlElement,
    HtmlTextAreaElement, StorageManager, Url,
};

/// The date in Moscow, wherever the browser is.
pub fn moscow_today() -> NaiveDate {
    todtom_protocol::moscow_date(js_sys::Date::now() as u64)
}

pub async fn sleep(time: Duration) {
    let (wake, woken) = futures::channel::oneshot::channel();
    set_timeout(move || _ = wake.send(()), time);
    _ = woken.await;
}

/// Listens to the window for as long as the calling component is on the page.
pub fn listen<E: EventDescriptor + 'static>(event: E, handler: impl Fn(E::EventType) + 'static)
where
    E::EventType: JsCast,
{
    let listener = window_event_listener(event, handler);
    on_cleanup(move || listener.remove());
}

/// Whether `event` is for an element that matches `selector`.
pub fn is_aimed_at(event: &web_sys::Event, selector: &str) -> bool {
    let target = event.target().and_then(|target| target.dyn_into::<web_sys::Element>().ok());
    target.is_some_and(|target| target.matches(selector) == Ok(true))
}

/// Calls `handler` for each message on the channel, for as long as the page is open.
pub fn on_broadcast(channel: &str, handler: impl Fn() + 'static) {
    if let Ok(channel) = BroadcastChannel::new(channel) {
        let handler = Closure::<dyn Fn()>::new(handler).into_js_value();
        channel.set_onmessage(Some(handler.unchecked_ref()));
    }
}

/// Missing on plain HTTP.
fn storage_manager() -> Option<StorageManager> {
    Some(window().navigator().storage()).filter(|manager| !manager.is_undefined())
}

/// Asks the browser, once a visit, not to evict the site's data when it runs short of space.
pub fn ask_to_keep_storage() {
    thread_local!(static HAS_ASKED: Cell<bool> = const { Cell::new(false) });
    if !HAS_ASKED.replace(true) {
        drop(storage_manager().map(|manager| manager.persist()));
    }
}

/// Whether the browser has promised not to evict the site's data.
pub async fn is_storage_kept() -> bool {
    let Some(Ok(answer)) = storage_manager().map(|manager| manager.persisted()) else {
        return false;
    };
    JsFuture::from(answer).await.is_ok_and(|is_kept| is_kept.is_truthy())
}

/// The first `count` bytes of a file, or as many as it has.
pub async fn start_of(file: &Blob, count: usize) -> Option<Vec<u8>> {
    let start = file.slice_with_i32_and_i32(0, count as i32).ok()?;
    Some(Uint8Array::new(&JsFuture::from(start.array_buffer()).await.ok()?).to_vec())
}

/// What boot.js, or this page, has noted on the root element.
pub fn root_attribute(name: &str) -> Option<String> {
    document().document_element()?.get_attribute(name)
}

pub fn set_root_attribute(name: &str, value: &str) {
    if let Some(root) = document().document_element() {
        drop(root.set_attribute(name, value));
    }
}

pub fn report_panic(message: &str) {
    let details = CustomEventInit::new();
    details.set_detail(&message.into());
    if let Ok(event) = CustomEvent::new_with_event_init_dict("todtom-panic", &details) {
        drop(window().dispatch_event(&event));
    }
}

pub fn focus(selector: &str) {
    if let Ok(Some(element)) = document().query_selector(selector) {
        drop(element.unchecked_into::<HtmlElement>().focus());
    }
}

pub fn download(name: &str, blob: &Blob) -> Option<()> {
    let address = Url::create_object_url_with_blob(blob).ok()?;
    let link: HtmlElement = document().create_element("a").ok()?.unchecked_into();
    link.set_attribute("href", &address).and(link.set_attribute("download", name)).ok()?;
    link.click();
    set_timeout(move || drop(Url::revoke_object_url(&address)), Duration::from_secs(60));
    Some(())
}

/// Copies through a selection, because `navigator.clipboard` is missing on plain HTTP.
pub fn copy(text: &str) -> Option<()> {
    let focused = document().active_element();
    let area: HtmlTextAreaElement = document().create_element("textarea").ok()?.unchecked_into();
    area.set_class_name("unseen");
    area.set_value(text);
    document().body()?.append_child(&area).ok()?;
    area.select();
    let is_copied = document().unchecked_into::<HtmlDocument>().exec_command("copy");
    area.remove();
    drop(focused?.unchecked_into::<HtmlElement>().focus());
    is_copied.ok()?.then_some(())
}
