//! Workers that read and write files. Each job has one to itself, so jobs can overlap.

use leptos::prelude::*;
use todtom_core::Lang;
use todtom_protocol::{FromWorker, Job, Request, ToWorker, pack};
use web_sys::Blob;

use super::process::{Died, Outcome, Process, failure, unpacked};
use super::stamp::next_stamp;

/// wasm memory never shrinks, so a worker that has handled more bytes than this is ended.
const MOST_BYTES_TO_REUSE: f64 = 2e6;

#[derive(Clone, Copy)]
pub struct FileWorkers {
    lang: Signal<Lang>,
    idle: StoredValue<Vec<Process>, LocalStorage>,
}

impl FileWorkers {
    pub fn new(lang: Signal<Lang>) -> Self {
        Self { lang, idle: StoredValue::new_local(Vec::new()) }
    }

    /// Dropping the future cancels the job. `on_progress` is told how far it is, in per cent.
    pub async fn run<J: Request<Any = Job>>(
        self,
        job: J,
        file: Option<Blob>,
        on_progress: &dyn Fn(u8),
    ) -> Outcome<J::Reply> {
        unpacked(self.run_packed(pack(&job.into()), file, on_progress).await)
    }

    pub(super) async fn run_packed(
        self,
        packed: Vec<u8>,
        file: Option<Blob>,
        on_progress: &dyn Fn(u8),
    ) -> Outcome<Vec<u8>> {
        let attempt = async {
            let idle = self.idle.write_value().pop();
            let mut worker = match idle {
                Some(worker) => worker,
                None => Process::start("file-worker").await?,
            };
            let lang = self.lang.get_untracked();
            worker.send(
                &ToWorker::Request {
                    stamp: next_stamp(),
                    lang,
                    today: crate::browser::moscow_today(),
                    packed,
                },
                file.as_ref(),
            )?;
            loop {
                match worker.receive().await? {
                    (FromWorker::Progress(percent), _) => on_progress(percent),
                    (FromWorker::Done(reply), result) => {
                        if file.iter().chain(&result).all(|blob| blob.size() < MOST_BYTES_TO_REUSE)
                        {
                            self.idle.write_value().push(worker);
                        }
                        return Ok(reply.map(|reply| (reply, result)));
                    }
                    _ => {}
                }
            }
        };
        attempt.await.unwrap_or_else(|Died| Err(failure()))
    }
}
