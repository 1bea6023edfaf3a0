//! Reads what the exchange's data service has sent.

use todtom_core::Reference;
use todtom_core::internal::{self, BadReply, Reply};
use todtom_protocol::{Answer, Phrase, ReadReply, ReplyRead, Request};
use todtom_workspace::Refusal;

use crate::layers::{MOST_PROBLEMS, previewed};

pub fn read_reply(
    reference: &Reference,
    job: &ReadReply,
    mut bytes: &[u8],
) -> Result<Answer, Refusal> {
    let pages: Option<Vec<_>> = job.pages.iter().map(|length| bytes.split_off(..*length)).collect();
    let pages = pages.ok_or(Refusal::Unreadable)?;
    let read = match internal::read_reply(reference, &job.want, &pages) {
        Ok(Reply::More(start)) => ReplyRead::More(start),
        Ok(Reply::Empty) => ReplyRead::Empty,
        Ok(Reply::NoDeals) => ReplyRead::NoDeals,
        Ok(Reply::Figures(quotes, problems)) => {
            let problems = problems.list().into_iter().take(MOST_PROBLEMS);
            ReplyRead::Figures(quotes.into(), problems.map(|problem| Phrase::of(problem)).collect())
        }
        Ok(Reply::File(loaded)) => {
            let read = ReplyRead::File(previewed(reference, &loaded).0);
            return Ok(job.answer(&read).with_attachment(internal::joined(&pages)));
        }
        Err(why @ BadReply::WebPage) => ReplyRead::Intercepted(Phrase::of(&why)),
        Err(why @ (BadReply::ForSubscribers | BadReply::CalendarWithheld)) => {
            ReplyRead::Withheld(Phrase::of(&why))
        }
        Err(why) => return Err(Phrase::of(&why).into()),
    };
    Ok(job.answer(&read))
}
