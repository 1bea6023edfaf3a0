//! A worker that reads and writes files, one job at a time.

use todtom_files::Workbench;
use todtom_protocol::{FromWorker, unpack};
use todtom_worker::{Browser, page};
use todtom_workspace::Platform;
use todtom_workspace::storage::Database;

fn main() {
    let browser = Browser::quiet();
    page::serve(async move |packed, call| {
        let job = unpack(packed).expect("the page sends its own jobs");
        let mut workbench = Workbench {
            call,
            storage: browser.storage(Database::Work),
            now: browser.now(),
            progress: &mut |percent| page::tell(&FromWorker::Progress(percent), None),
        };
        page::reply(workbench.run(&job).await);
    });
}
