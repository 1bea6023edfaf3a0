//! One running worker. Dropping it ends the worker, and gives back all the memory that it took.

use std::pin::pin;
use std::time::Duration;

use futures::StreamExt;
use futures::channel::mpsc;
use futures::future::{Either, select};
use serde::de::DeserializeOwned;
use todtom_core::say;
use todtom_protocol::{FromWorker, Phrase, ToWorker, post, unpack};
use wasm_bindgen::prelude::*;
use web_sys::{Blob, MessageEvent, Worker};

use crate::browser;

/// Half the time allowed to load a worker, or to answer a request.
pub const TO_ANSWER: Duration = Duration::from_secs(45);

#[wasm_bindgen]
extern "C" {
    /// modules.js fetches and compiles each worker's module once, however many are started.
    #[wasm_bindgen(catch, js_namespace = todtom, js_name = startWorker)]
    fn start_worker(name: &str) -> Result<Worker, JsValue>;
}

/// A reply and its attachment, or why there is none.
pub type Outcome<Reply> = Result<(Reply, Option<Blob>), Phrase>;

pub fn unpacked<Reply: DeserializeOwned>(outcome: Outcome<Vec<u8>>) -> Outcome<Reply> {
    let (packed, attachment) = outcome?;
    Ok((unpack(&packed).ok_or_else(failure)?, attachment))
}

/// What the user is told of a request that no worker answered.
pub fn failure() -> Phrase {
    Phrase::new(|lang| {
        say!(
            lang,
            "The background worker could not do this. Saved work is safe. If it happens again, reload the page.",
            "Не удалось выполнить действие. Сохранённые данные не пострадали. Если сбой повторится, обновите страницу.",
        )
    })
}

/// The worker did not load, has panicked, or has fallen silent.
pub struct Died;

pub struct Process {
    worker: Worker,
    messages: mpsc::UnboundedReceiver<JsValue>,
    _listener: Closure<dyn Fn(MessageEvent)>,
}

impl Process {
    pub async fn start(name: &str) -> Result<Self, Died> {
        let worker = start_worker(name).map_err(|_| Died)?;
        let (sender, messages) = mpsc::unbounded();
        // An error event has no data, and so reads as a death.
        let listener = Closure::new(move |event: MessageEvent| {
            event.prevent_default();
            drop(sender.unbounded_send(event.data()));
        });
        worker.set_onmessage(Some(listener.as_ref().unchecked_ref()));
        worker.set_onerror(Some(listener.as_ref().unchecked_ref()));
        let mut process = Self { worker, messages, _listener: listener };
        match process.receive_within(TO_ANSWER).await? {
            (FromWorker::Ready, _) => Ok(process),
            _ => Err(Died),
        }
    }

    pub fn send(&self, message: &ToWorker, attachment: Option<&Blob>) -> Result<(), Died> {
        self.worker.post_message(&post::wrap(message, attachment)).map_err(|_| Died)
    }

    pub async fn receive(&mut self) -> Result<(FromWorker, Option<Blob>), Died> {
        match self.messages.next().await.and_then(post::unwrap) {
            None | Some((FromWorker::Panicked, _)) => Err(Died),
            Some(message) => Ok(message),
        }
    }

    /// Waits twice, since after a sleep or a print dialog a timer can fire ahead of a message.
    pub async fn receive_within(
        &mut self,
        half: Duration,
    ) -> Result<(FromWorker, Option<Blob>), Died> {
        let silence = async {
            browser::sleep(half).await;
            browser::sleep(half).await;
        };
        match select(pin!(self.receive()), pin!(silence)).await {
            Either::Left((message, _)) => message,
            Either::Right(_) => Err(Died),
        }
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        self.worker.set_onmessage(None);
        self.worker.set_onerror(None);
        self.worker.terminate();
    }
}
