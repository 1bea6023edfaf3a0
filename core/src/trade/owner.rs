//! Whose a trade is.

use serde::{Deserialize, Serialize};

/// A settlement account and a client code. Either may be empty.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct Owner {
    pub account: String,
    pub client: String,
}

impl Owner {
    /// The owner with these names.
    pub fn new(account: &str, client: &str) -> Self {
        Self { account: account.to_owned(), client: client.to_owned() }
    }

    /// The account, then the client.
    pub fn names(&self) -> [&str; 2] {
        [&self.account, &self.client]
    }
}

/// The same for spellings of a name that differ only in case and spacing.
pub fn name_key(name: &str) -> String {
    name.chars().filter(|letter| !letter.is_whitespace()).flat_map(char::to_lowercase).collect()
}
