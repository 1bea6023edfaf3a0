//! Remembers the user's answers about each layout of file, so that they are asked once.

use todtom_core::import::Answers;
use todtom_protocol::Stamp;
use todtom_workspace::storage::{Head, Record, Storage, keys};

pub struct Remembered<'a> {
    storage: &'a dyn Storage,
    key: String,
    head: Option<Head>,
    answers: Answers,
}

async fn stored(storage: &dyn Storage, key: &str) -> Option<(Head, Answers)> {
    let Record { head, bytes } = storage.get(key).await.ok()??;
    Some((head.ok()?, serde_json::from_slice(&bytes).ok()?))
}

impl<'a> Remembered<'a> {
    /// Answers that cannot be read back are asked for again, and their record is left alone.
    pub async fn of(storage: &'a dyn Storage, layout: &str) -> Self {
        let key = format!("{}{layout}", keys::ANSWERS);
        let mut found = stored(storage, &key).await.map(|(head, answers)| (Some(head), answers));
        // Earlier releases kept answers apart for futures and for FX deals.
        for kind in ["Futures", "Fx"] {
            if found.is_none() {
                let earlier = stored(storage, &format!("{}{kind}/{layout}", keys::ANSWERS)).await;
                found = earlier.map(|(_, answers)| (None, answers));
            }
        }
        let (head, answers) = found.unwrap_or_default();
        Self { storage, key, head, answers }
    }

    /// `given`, with what it leaves open taken from memory.
    pub fn complete(&self, given: &Answers) -> Answers {
        let (mut answers, known) = (given.clone(), &self.answers);
        let unanswered =
            known.mappings.iter().filter(|old| given.mappings.iter().all(|new| new.key != old.key));
        answers.mappings.extend(unanswered.cloned());
        answers.decimal_mark = given.decimal_mark.or(known.decimal_mark);
        answers.date_order = given.date_order.or(known.date_order);
        answers.quantity_unit = given.quantity_unit.or(known.quantity_unit);
        answers.newest_first = given.newest_first.or(known.newest_first);
        answers
    }

    pub async fn keep(&self, mut answers: Answers, stamp: Stamp, now: u64) {
        // Tomorrow's file of the same layout is of another day.
        answers.trade_date = None;
        if let Some(json) = serde_json::to_vec(&answers).ok().filter(|_| answers != self.answers) {
            let head = Head::after(self.head.as_ref(), "answers", stamp, now);
            // If this fails, the cost is one more question.
            drop(self.storage.put(&self.key, &head, &json).await);
        }
    }
}
