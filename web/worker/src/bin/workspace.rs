//! The long-lived worker, which holds the worksheets and the browser's storage.

use std::rc::Rc;

use todtom_protocol::{Effect, FromWorker, WorkspaceRequest, unpack};
use todtom_worker::{Browser, page};
use todtom_workspace::Workspace;

fn main() {
    let mut started: Option<Workspace> = None;
    page::serve(async move |packed, call| {
        let request: WorkspaceRequest = unpack(packed).expect("the page sends its own requests");
        let workspace = match &mut started {
            Some(workspace) => workspace,
            None => started.insert(Workspace::start(Rc::new(Browser::watchful())).await),
        };
        let outcome = workspace.handle(&request, call).await;
        if request.effect() != Effect::Nothing {
            let has_unsaved_work = workspace.has_unsaved_work();
            page::tell(&FromWorker::Checkpoint { has_unsaved_work }, Some(&workspace.checkpoint()));
        }
        page::reply(outcome);
    });
}
