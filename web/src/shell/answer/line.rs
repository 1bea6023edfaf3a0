use crate::address::Address;

pub const MOST_LINES: usize = 7;

/// One line under the command box.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Line {
    pub title: String,
    pub detail: String,
    /// What qualifies the answer.
    pub caution: String,
    pub address: Option<Address>,
    /// Choosing it puts its title into the box.
    pub is_example: bool,
}

impl Line {
    pub fn new(title: String, detail: String) -> Self {
        Self { title, detail, ..Self::default() }
    }

    pub fn refusal(caution: String) -> Self {
        Self { caution, ..Self::default() }
    }

    pub fn leading_to(self, address: Address) -> Self {
        Self { address: Some(address), ..self }
    }

    /// Puts `caution` before any that it has.
    pub fn with_caution(mut self, caution: Option<String>) -> Self {
        if let Some(caution) = caution {
            self.caution = format!("{caution} {}", self.caution).trim_end().to_owned();
        }
        self
    }
}
