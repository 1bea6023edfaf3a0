//! The page's end of the line to its workers.

mod job;
mod keeper;

use std::cell::Cell;
use std::rc::Rc;

use leptos::prelude::*;
use todtom_protocol::{Envelope, Message, Reply, Request, Stamp, from_post, pack};
use wasm_bindgen::prelude::*;
use web_sys::{Blob, MessageEvent, Worker};

pub use job::run_job;
pub use keeper::{Event, has_unsaved_work, is_started, listen};

use crate::widgets::effect;
use crate::{browser, locales};

type OnReply = Box<dyn FnOnce(Reply, Option<Blob>)>;

/// Asks the keeper. Requests are answered in order.
pub fn ask(
    request: Request,
    blob: Option<Blob>,
    on_reply: impl FnOnce(Reply, Option<Blob>) + 'static,
) {
    keeper::send(request, blob, Box::new(on_reply));
}

/// Asks again whenever what `request` reads changes. Requests that are overtaken are not sent.
pub fn watch(request: impl Fn() -> Option<Request> + 'static, on_reply: impl Fn(Reply) + 'static) {
    watch_boxed(Box::new(request), Box::new(on_reply));
}

struct Watch {
    is_waiting: Cell<bool>,
    next: Cell<Option<Request>>,
    on_reply: Box<dyn Fn(Reply)>,
    /// Disposed of with the screen that is watching.
    life: StoredValue<()>,
}

fn watch_boxed(request: Box<dyn Fn() -> Option<Request>>, on_reply: Box<dyn Fn(Reply)>) {
    let watch = Rc::new(Watch {
        is_waiting: Cell::new(false),
        next: Cell::new(None),
        on_reply,
        life: StoredValue::new(()),
    });
    effect(move || {
        watch.next.set(request());
        send_next(&watch);
    });
}

fn send_next(watch: &Rc<Watch>) {
    if watch.is_waiting.get() {
        return;
    }
    let Some(request) = watch.next.take() else { return };
    watch.is_waiting.set(true);
    let watch = Rc::clone(watch);
    ask(request, None, move |reply, _| {
        if !watch.life.is_disposed() {
            watch.is_waiting.set(false);
            (watch.on_reply)(reply);
            send_next(&watch);
        }
    });
}

fn envelope(request: Request) -> Vec<u8> {
    thread_local! {
        static LAST: Cell<Stamp> = Cell::new(Stamp { tab: (js_sys::Math::random() * 4e9) as u32, serial: 0 });
    }
    let stamp = Stamp { serial: LAST.get().serial + 1, ..LAST.get() };
    LAST.set(stamp);
    pack(&Envelope { stamp, lang: locales::lang(), request })
}

/// Starts a worker. A failure to load, or an uncaught error in it, arrives as a panic does.
fn spawn(on_message: Rc<dyn Fn(Message, Option<Blob>)>) -> Option<Worker> {
    let worker = Worker::new(&browser::root_attribute("data-worker")?).ok()?;
    let handler = Closure::<dyn Fn(MessageEvent)>::new(move |event: MessageEvent| {
        event.prevent_default();
        let (message, blob) = from_post(event.data()).unwrap_or((Message::Panicked, None));
        on_message(message, blob);
    });
    let handler = handler.into_js_value();
    worker.set_onmessage(Some(handler.unchecked_ref()));
    worker.set_onerror(Some(handler.unchecked_ref()));
    Some(worker)
}

pub fn stop(worker: &Worker) {
    worker.set_onmessage(None);
    worker.set_onerror(None);
    worker.terminate();
}

fn failure() -> Reply {
    Reply::Refused(locales::shell::worker_failed())
}
