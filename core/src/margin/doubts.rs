//! The owners whose positions a bad row may belong to.

use foldhash::HashSet;

use crate::input::spreadsheet;
use crate::trade::{Cause, Field, Hold, Rejected};

/// Each is an account and a client. An empty one stands for any.
#[derive(Default)]
pub(super) struct Doubts(HashSet<(String, String)>);

impl Doubts {
    pub fn add(&mut self, account: &str, client: &str) {
        self.0.insert((account.to_owned(), client.to_owned()));
    }

    pub fn cover(&self, account: &str, client: &str) -> bool {
        let owners = [(account, client), (account, ""), ("", "")];
        !self.0.is_empty() && owners.iter().any(|&(a, c)| self.0.contains(&(a.into(), c.into())))
    }

    /// Doubts whoever a bad row may be of. Returns whether its cells name a position at all.
    pub fn note(&mut self, Rejected { cells, cause }: &Rejected<'_>) -> bool {
        let names @ [account, client, _] =
            [Field::Account, Field::Client, Field::Contract].map(|field| cells[field]);
        match names.map(spreadsheet::is_error) {
            _ if matches!(cause, Cause::Held(Hold::Unread(_))) => self.add("", ""),
            [true, ..] => self.add("", ""),
            [_, true, _] => self.add(account, ""),
            [.., true] => self.add(account, client),
            _ => {
                // Its cells may have slipped, the owner's among them.
                if matches!(cause, Cause::Held(Hold::Misaligned(_))) {
                    self.add("", "");
                }
                return true;
            }
        }
        false
    }
}
