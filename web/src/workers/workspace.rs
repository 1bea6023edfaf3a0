//! Keeps the workspace's worker alive. If it dies, a new one goes on from its last checkpoint, and
//! is sent the unanswered request again.

use std::pin::pin;
use std::time::Duration;

use futures::StreamExt;
use futures::channel::{mpsc, oneshot};
use futures::future::{Either, select};
use leptos::prelude::*;
use leptos::task::spawn_local;
use todtom_core::Lang;
use todtom_protocol::{
    Effect as Changes, FromWorker, Phrase, Request, Resume, Stored, ToWorker, WorkspaceRequest,
    pack,
};
use web_sys::Blob;

use super::files::FileWorkers;
use super::process::{Died, Outcome, Process, TO_ANSWER, failure, unpacked};
use super::stamp::next_stamp;

/// Half the time allowed to acknowledge a request.
const TO_ACKNOWLEDGE: Duration = Duration::from_millis(1_500);

/// What the page is told unasked.
#[derive(Clone, Copy)]
pub enum Event {
    Changed(Stored),
    Restarted,
}

struct Call {
    message: ToWorker,
    attachment: Option<Blob>,
    changes_work: bool,
    reply_to: oneshot::Sender<Outcome<Vec<u8>>>,
}

#[derive(Default)]
struct Unsaved {
    unanswered_changes: usize,
    is_any_refused_by_storage: bool,
}

/// The worker starts with the first request. Requests are answered in order.
#[derive(Clone, Copy)]
pub struct WorkspaceWorker {
    lang: Signal<Lang>,
    calls: StoredValue<mpsc::UnboundedSender<Call>, LocalStorage>,
    unsaved: StoredValue<Unsaved>,
}

impl WorkspaceWorker {
    pub fn new(lang: Signal<Lang>, files: FileWorkers) -> (Self, mpsc::UnboundedReceiver<Event>) {
        let ((calls, queue), (events, heard)) = (mpsc::unbounded(), mpsc::unbounded());
        let worker =
            Self { lang, calls: StoredValue::new_local(calls), unsaved: StoredValue::default() };
        let supervisor = Supervisor { unsaved: worker.unsaved, files, events, checkpoint: None };
        spawn_local(supervisor.run(queue));
        (worker, heard)
    }

    /// Whether closing the tab now would lose something.
    pub fn has_unsaved_work(self) -> bool {
        self.unsaved.with_value(|unsaved| {
            unsaved.is_any_refused_by_storage || unsaved.unanswered_changes > 0
        })
    }

    /// The request takes its turn at once, whenever the reply is awaited.
    pub fn ask<R: Request<Any = WorkspaceRequest>>(
        self,
        request: R,
    ) -> impl Future<Output = Result<R::Reply, Phrase>> {
        let outcome = self.send(request.into(), None);
        async move { Ok(unpacked(outcome.await)?.0) }
    }

    /// Like [`Self::ask`], with an attachment on the way there, back, or both.
    pub fn exchange<R: Request<Any = WorkspaceRequest>>(
        self,
        request: R,
        attachment: Option<Blob>,
    ) -> impl Future<Output = Outcome<R::Reply>> {
        let outcome = self.send(request.into(), attachment);
        async move { unpacked(outcome.await) }
    }

    /// Asks again whenever what `request` reads changes, until the calling component is gone.
    /// Requests that are overtaken while one is out are not sent.
    pub fn watch<R: Request<Any = WorkspaceRequest>>(
        self,
        request: impl Fn() -> Option<R> + 'static,
        on_reply: impl Fn(Result<R::Reply, Phrase>) + 'static,
    ) {
        self.watch_packed(
            Box::new(move || request().map(R::into)),
            Box::new(move |outcome| on_reply(unpacked(outcome).map(|(reply, _)| reply))),
        );
    }

    fn watch_packed(
        self,
        request: Box<dyn Fn() -> Option<WorkspaceRequest>>,
        on_reply: Box<dyn Fn(Outcome<Vec<u8>>)>,
    ) {
        let (wake, mut wakings) = mpsc::unbounded();
        let latest = StoredValue::new(None);
        Effect::new(move || {
            latest.set_value(request());
            let _ = wake.unbounded_send(());
        });
        spawn_local(async move {
            while wakings.next().await.is_some() {
                let Some(request) = latest.try_update_value(Option::take).flatten() else {
                    continue;
                };
                let outcome = self.send(request, None).await;
                if !latest.is_disposed() {
                    on_reply(outcome);
                }
            }
        });
    }

    fn send(
        self,
        request: WorkspaceRequest,
        attachment: Option<Blob>,
    ) -> impl Future<Output = Outcome<Vec<u8>>> {
        let (reply_to, reply) = oneshot::channel();
        let changes_work = request.effect() == Changes::Work;
        self.unsaved.write_value().unanswered_changes += usize::from(changes_work);
        let message = stamped(&request, self.lang.get_untracked());
        drop(self.calls.read_value().unbounded_send(Call {
            message,
            attachment,
            changes_work,
            reply_to,
        }));
        async move { reply.await.unwrap_or_else(|_| Err(failure())) }
    }
}

fn stamped(request: &WorkspaceRequest, lang: Lang) -> ToWorker {
    ToWorker::Request {
        stamp: next_stamp(),
        lang,
        today: crate::browser::moscow_today(),
        packed: pack(request),
    }
}

struct Supervisor {
    unsaved: StoredValue<Unsaved>,
    files: FileWorkers,
    events: mpsc::UnboundedSender<Event>,
    checkpoint: Option<Blob>,
}

impl Supervisor {
    async fn run(mut self, mut calls: mpsc::UnboundedReceiver<Call>) {
        let mut running: Option<Process> = None;
        loop {
            let next = match &mut running {
                None => Either::Left(calls.next().await),
                Some(worker) => match select(calls.next(), pin!(worker.receive())).await {
                    Either::Left((call, _)) => Either::Left(call),
                    Either::Right((message, _)) => Either::Right(message),
                },
            };
            match next {
                Either::Left(None) => return,
                Either::Left(Some(call)) => {
                    let outcome = self.serve(&mut running, &call).await;
                    self.unsaved.write_value().unanswered_changes -= usize::from(call.changes_work);
                    drop(call.reply_to.send(outcome));
                }
                Either::Right(Ok((FromWorker::Changed(stored), _))) => {
                    self.announce(Event::Changed(stored))
                }
                Either::Right(Ok(_)) => {}
                Either::Right(Err(Died)) => {
                    running = None;
                    self.announce(Event::Restarted);
                }
            }
        }
    }

    /// A request that kills two workers is given up.
    async fn serve(&mut self, running: &mut Option<Process>, call: &Call) -> Outcome<Vec<u8>> {
        for is_second_try in [false, true] {
            let mut worker = match running.take() {
                Some(worker) => worker,
                None => self.start().await.map_err(|Died| failure())?,
            };
            if let Ok(outcome) =
                self.exchange(&mut worker, &call.message, call.attachment.as_ref()).await
            {
                *running = Some(worker);
                if is_second_try {
                    self.announce(Event::Restarted);
                }
                return outcome;
            }
        }
        Err(failure())
    }

    async fn start(&mut self) -> Result<Process, Died> {
        let mut worker = Process::start("worker").await?;
        if let Some(checkpoint) = self.checkpoint.clone() {
            let resume = stamped(&Resume.into(), Lang::default());
            self.exchange(&mut worker, &resume, Some(&checkpoint)).await?.map_err(|_| Died)?;
        }
        Ok(worker)
    }

    async fn exchange(
        &mut self,
        worker: &mut Process,
        request: &ToWorker,
        attachment: Option<&Blob>,
    ) -> Result<Outcome<Vec<u8>>, Died> {
        worker.send(request, attachment)?;
        let mut patience = TO_ACKNOWLEDGE;
        loop {
            match worker.receive_within(patience).await? {
                (FromWorker::Done(reply), blob) => return Ok(reply.map(|reply| (reply, blob))),
                (FromWorker::Checkpoint { has_unsaved_work }, checkpoint) => {
                    self.checkpoint = checkpoint;
                    self.unsaved.write_value().is_any_refused_by_storage = has_unsaved_work;
                }
                (FromWorker::Job(job), file) => {
                    let outcome = self.files.run_packed(job, file, &|_| {}).await;
                    worker.send(&ToWorker::JobDone(outcome.map(|(reply, _)| reply)), None)?;
                }
                (FromWorker::Changed(stored), _) => self.announce(Event::Changed(stored)),
                _ => patience = TO_ANSWER,
            }
        }
    }

    fn announce(&self, event: Event) {
        let _ = self.events.unbounded_send(event);
    }
}
