//! Fetches one thing from the service, page by page. The core's reader says whether there is another.

use futures::lock::Mutex;
use js_sys::Array;
use todtom_core::futures::Quotes;
use todtom_core::iss::Want;
use todtom_protocol::{LayerPreview, PackedLayers, Phrase, ReadReply, ReplyRead};
use web_sys::Blob;

use super::failure::Failure;
use super::http;
use crate::workers::FileWorkers;

/// A whole reply.
pub enum Fetched {
    /// With what was wrong with any row.
    Figures(Box<Quotes>, Vec<Phrase>),
    File(Blob, LayerPreview),
    Empty,
    NoDeals,
}

pub struct Service<'a> {
    address: &'a str,
    layers: PackedLayers,
    /// Replies are small, so one worker reads them all in turn.
    reader: Mutex<FileWorkers>,
}

impl<'a> Service<'a> {
    pub fn new(address: &'a str, layers: PackedLayers, files: FileWorkers) -> Self {
        Self { address, layers, reader: Mutex::new(files) }
    }

    /// Dropping the future ends the request, and forgets the pages that have come.
    pub async fn fetch(&self, want: &Want) -> Result<Fetched, Failure> {
        let (mut pages, mut start) = (Vec::new(), 0);
        loop {
            pages.push(http::get(&format!("{}{}", self.address, want.path(start))).await?);
            let job = ReadReply {
                want: want.clone(),
                pages: pages.iter().map(|page| page.size() as usize).collect(),
                layers: self.layers.clone(),
            };
            let all = Blob::new_with_blob_sequence(&Array::from_iter(&pages)).ok();
            let read = self.reader.lock().await.run(job, all, &|_| {}).await;
            match read.map_err(Failure::Unread)? {
                (ReplyRead::More(next), _) => start = next,
                (ReplyRead::Figures(quotes, problems), _) => {
                    return Ok(Fetched::Figures(quotes, problems));
                }
                (ReplyRead::File(preview), file) => {
                    return Ok(Fetched::File(file.ok_or(Failure::Cut)?, preview));
                }
                (ReplyRead::Empty, _) => return Ok(Fetched::Empty),
                (ReplyRead::NoDeals, _) => return Ok(Fetched::NoDeals),
                (ReplyRead::Withheld(why), _) => return Err(Failure::Withheld(why)),
                (ReplyRead::Intercepted(why), _) => return Err(Failure::Intercepted(why)),
            }
        }
    }
}
