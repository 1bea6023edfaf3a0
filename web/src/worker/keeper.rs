//! Keeps the long-lived worker alive. If it dies, a new one is brought to where it was.
//!
//! The journal holds the last point at which all was saved, and every change since. Replaying it
//! restores even work that storage refused.

use std::cell::{OnceCell, RefCell};
use std::collections::VecDeque;
use std::rc::Rc;
use std::time::Duration;

use leptos::prelude::set_timeout;
use todtom_core::trade::Market;
use todtom_protocol::{Message, Request, to_post};
use web_sys::{Blob, Worker};

use super::{OnReply, envelope, failure, spawn, stop};

/// Half the time allowed to acknowledge a request, and to load or to answer one.
const TO_ACKNOWLEDGE: Duration = Duration::from_millis(1_500);
const TO_ANSWER: Duration = Duration::from_secs(45);

/// What the keeper reports unasked.
pub enum Event {
    /// Another tab has saved a worksheet of this market or, with none, reference data.
    Changed(Option<Market>),
    Restarted,
}

struct Call {
    packed: Vec<u8>,
    blob: Option<Blob>,
    changes_state: bool,
    has_killed_a_worker: bool,
    on_reply: Option<OnReply>,
}

#[derive(Default)]
struct Keeper {
    worker: Option<Worker>,
    is_ready: bool,
    /// The first call has been posted.
    is_busy: bool,
    queue: VecDeque<Call>,
    journal: Vec<Call>,
    is_unsaved: bool,
    /// Counts the waits begun. Only the last one can expire.
    waits: u32,
}

thread_local! {
    static KEEPER: RefCell<Keeper> = RefCell::default();
    static LISTENER: OnceCell<fn(Event)> = const { OnceCell::new() };
}

pub fn listen(listener: fn(Event)) {
    LISTENER.with(|slot| *slot.get_or_init(|| listener));
}

fn announce(event: Event) {
    if let Some(listener) = LISTENER.with(|slot| slot.get().copied()) {
        listener(event);
    }
}

pub fn is_started() -> bool {
    KEEPER.with_borrow(|keeper| keeper.worker.is_some())
}

/// Whether closing the tab now would lose something.
pub fn has_unsaved_work() -> bool {
    KEEPER.with_borrow(|keeper| {
        keeper.is_unsaved || keeper.queue.iter().any(|call| call.changes_state)
    })
}

fn call(request: Request, blob: Option<Blob>, on_reply: Option<OnReply>) -> Call {
    Call {
        changes_state: request.changes_state(),
        packed: envelope(request),
        blob,
        has_killed_a_worker: false,
        on_reply,
    }
}

pub(super) fn send(request: Request, blob: Option<Blob>, on_reply: OnReply) {
    KEEPER.with_borrow_mut(|keeper| {
        keeper.queue.push_back(call(request, blob, Some(on_reply)));
        keeper.advance();
    });
}

impl Keeper {
    fn advance(&mut self) {
        let Some(next) = self.queue.front().filter(|_| !self.is_busy) else { return };
        match &self.worker {
            Some(worker) if self.is_ready => {
                // If this fails, the watchdog finds out.
                drop(worker.post_message(&to_post(&next.packed, next.blob.as_ref())));
                self.is_busy = true;
                self.watch(Some(TO_ACKNOWLEDGE), false);
            }
            Some(_) => {}
            None => {
                self.worker = spawn(Rc::new(receive));
                self.watch(
                    Some(if self.worker.is_some() { TO_ANSWER } else { Duration::ZERO }),
                    false,
                );
            }
        }
    }

    /// Waits twice, since after a sleep or a print dialog a timer can fire ahead of a message.
    fn watch(&mut self, wait: Option<Duration>, is_second: bool) {
        self.waits += 1;
        let own = self.waits;
        let expired = move || match is_second {
            _ if KEEPER.with_borrow(|keeper| keeper.waits != own) => {}
            true => receive(Message::Panicked, None),
            false => KEEPER.with_borrow_mut(|keeper| keeper.watch(wait, true)),
        };
        wait.into_iter().for_each(|wait| set_timeout(expired, wait));
    }

    fn finish(&mut self, resume: Option<Vec<u8>>) -> Option<OnReply> {
        self.watch(None, false);
        self.is_busy = false;
        self.is_unsaved = resume.is_none();
        let mut done = self.queue.pop_front()?;
        let on_reply = done.on_reply.take();
        match resume {
            Some(point) => self.journal = vec![call(Request::Resume(point), None, None)],
            None if done.changes_state => self.journal.push(done),
            None => {}
        }
        on_reply
    }

    /// Ends the worker. Returns the calls that will not be tried again.
    fn bury(&mut self) -> Vec<Call> {
        self.watch(None, false);
        self.worker.take().iter().for_each(stop);
        let (was_ready, was_busy) =
            (std::mem::take(&mut self.is_ready), std::mem::take(&mut self.is_busy));
        match self.queue.front_mut() {
            _ if !was_ready => self.queue.drain(..).collect(),
            Some(last) if was_busy && last.has_killed_a_worker => {
                self.queue.pop_front().into_iter().collect()
            }
            Some(last) => {
                last.has_killed_a_worker |= was_busy;
                Vec::new()
            }
            None => Vec::new(),
        }
    }
}

fn receive(message: Message, blob: Option<Blob>) {
    match message {
        Message::Ready => KEEPER.with_borrow_mut(|keeper| {
            keeper.is_ready = true;
            keeper.watch(None, false);
            while let Some(replayed) = keeper.journal.pop() {
                keeper.queue.push_front(replayed);
            }
        }),
        Message::Received | Message::Progress(_) => {
            KEEPER.with_borrow_mut(|keeper| keeper.watch(Some(TO_ANSWER), false))
        }
        Message::Changed(market) => announce(Event::Changed(market)),
        Message::Done { reply, resume } => {
            if let Some(on_reply) = KEEPER.with_borrow_mut(|keeper| keeper.finish(resume)) {
                on_reply(*reply, blob);
            }
        }
        Message::Panicked => {
            let (was_ready, failed) =
                KEEPER.with_borrow_mut(|keeper| (keeper.is_ready, keeper.bury()));
            if was_ready && failed.is_empty() {
                announce(Event::Restarted);
            }
            failed
                .into_iter()
                .filter_map(|call| call.on_reply)
                .for_each(|on_reply| on_reply(failure(), None));
        }
    }
    KEEPER.with_borrow_mut(Keeper::advance);
}
