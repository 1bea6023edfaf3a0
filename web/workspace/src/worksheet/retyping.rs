//! A change to the typed prices, in a form that can be taken back.

use std::sync::Arc;

use todtom_core::futures::Quotes;

/// All that was typed, before and after.
#[derive(Clone, Debug)]
pub struct Retyping {
    pub from: Arc<Quotes>,
    pub to: Arc<Quotes>,
}

impl Retyping {
    pub fn reversed(&self) -> Self {
        Self { from: Arc::clone(&self.to), to: Arc::clone(&self.from) }
    }

    /// Figures that have been typed elsewhere since stay as they are.
    pub fn apply(&self, typed: &mut Quotes) {
        if *typed == *self.from {
            return typed.clone_from(&self.to);
        }
        for (quoted, days) in self.from.all().chain(self.to.all()) {
            for &(date, _) in days {
                let (old, new) = (self.from.get(quoted, date), self.to.get(quoted, date));
                match new {
                    _ if old == new || typed.get(quoted, date) != old => {}
                    Some(new) => _ = typed.insert(quoted.clone(), date, new),
                    None => typed.remove(quoted, date),
                }
            }
        }
    }
}
