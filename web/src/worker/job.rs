//! A worker for one file. Ending it cancels the work, and gives back all the memory that it took.

use std::cell::{Cell, OnceCell};
use std::rc::Rc;

use leptos::prelude::*;
use todtom_protocol::{Job, Message, Request, to_post};
use web_sys::{Blob, Worker};

use super::{OnReply, envelope, failure, spawn, stop};
use crate::app::app;

/// Runs `job` on `blob`. Pass the worker that is returned to [`stop`] to cancel.
pub fn run_job(
    job: Job,
    blob: Blob,
    on_progress: Box<dyn Fn(u8)>,
    on_reply: OnReply,
) -> Option<Worker> {
    let request =
        envelope(Request::Job(job, app().library.with_untracked(|library| library.layers.clone())));
    let running = Rc::new((OnceCell::<Worker>::new(), Cell::new(Some(on_reply))));
    let state = Rc::clone(&running);
    let finish = move |reply, blob| {
        state.0.get().into_iter().for_each(stop);
        if let Some(on_reply) = state.1.take() {
            on_reply(reply, blob);
        }
    };

    let (state, on_end) = (Rc::clone(&running), finish.clone());
    let worker = spawn(Rc::new(move |message, result| match message {
        Message::Ready => {
            drop(state.0.get().map(|worker| worker.post_message(&to_post(&request, Some(&blob)))))
        }
        Message::Progress(percent) => on_progress(percent),
        Message::Done { reply, .. } => on_end(*reply, result),
        Message::Panicked => on_end(failure(), None),
        Message::Received | Message::Changed(_) => {}
    }));
    match worker {
        Some(worker) => Some(running.0.get_or_init(|| worker).clone()),
        None => {
            finish(failure(), None);
            None
        }
    }
}
