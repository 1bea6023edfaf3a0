//! The worker's end of the line to the page.

use std::cell::Cell;

use futures::StreamExt;
use futures::channel::{mpsc, oneshot};
use js_sys::Uint8Array;
use todtom_core::import::Limit;
use todtom_protocol::{Answer, FromWorker, Job, PackedReply, Phrase, ToWorker, pack, post};
use todtom_workspace::{Call, Refusal};
use wasm_bindgen::prelude::*;
use web_sys::{Blob, DedicatedWorkerGlobalScope, FileReaderSync, MessageEvent};

thread_local! {
    /// Where the reply to the job that the page is running for this worker goes.
    static AWAITED_JOB: Cell<Option<oneshot::Sender<PackedReply>>> = const { Cell::new(None) };
}

pub(crate) fn scope() -> DedicatedWorkerGlobalScope {
    js_sys::global().unchecked_into()
}

pub fn tell(message: &FromWorker, attachment: Option<&[u8]>) {
    let blob = attachment.map(|bytes| post::blob_of(bytes).expect("the browser makes a blob"));
    // If the page has gone, there is nobody to tell.
    drop(scope().post_message(&post::wrap(message, blob.as_ref())));
}

pub fn reply(outcome: Result<Answer, Refusal>) {
    match outcome {
        Ok(Answer { reply, attachment, .. }) => {
            tell(&FromWorker::Done(Ok(reply)), attachment.as_deref())
        }
        Err(refusal) => tell(&FromWorker::Done(Err(Phrase::of(&refusal))), None),
    }
}

/// Has the page run `job` in a file worker.
pub(crate) async fn run_job(job: &Job, attachment: &[u8]) -> PackedReply {
    let (sender, receiver) = oneshot::channel();
    AWAITED_JOB.set(Some(sender));
    tell(&FromWorker::Job(pack(job)), Some(attachment));
    receiver.await.expect("one job is asked for at a time")
}

/// Hands `answer` each packed request in turn. It must [`reply`] to each.
pub fn serve(mut answer: impl AsyncFnMut(&[u8], &Call) + 'static) {
    std::panic::set_hook(Box::new(|panic| {
        web_sys::console::error_1(&panic.to_string().into());
        tell(&FromWorker::Panicked, None);
    }));
    let (sender, mut requests) = mpsc::unbounded();
    let on_message = Closure::<dyn Fn(MessageEvent)>::new(move |event: MessageEvent| {
        match post::unwrap(event.data()).expect("the page sends its own messages") {
            (ToWorker::Request { stamp, lang, today, packed }, blob) => {
                tell(&FromWorker::Received, None);
                drop(sender.unbounded_send((
                    Call { stamp, lang, today, attachment: Vec::new() },
                    packed,
                    blob,
                )));
            }
            (ToWorker::JobDone(reply), _) => drop(AWAITED_JOB.take().map(|job| job.send(reply))),
        }
    });
    scope().set_onmessage(Some(on_message.into_js_value().unchecked_ref()));

    wasm_bindgen_futures::spawn_local(async move {
        tell(&FromWorker::Ready, None);
        while let Some((call, packed, blob)) = requests.next().await {
            match blob.as_ref().map_or(Ok(Vec::new()), bytes_of) {
                Ok(attachment) => answer(&packed, &Call { attachment, ..call }).await,
                Err(refusal) => reply(Err(refusal)),
            }
        }
    });
}

fn bytes_of(blob: &Blob) -> Result<Vec<u8>, Refusal> {
    Limit::FileBytes.check(blob.size() as usize)?;
    let buffer = FileReaderSync::new().and_then(|reader| reader.read_as_array_buffer(blob));
    Ok(Uint8Array::new(&buffer.map_err(|_| Refusal::Unreadable)?.into()).to_vec())
}
