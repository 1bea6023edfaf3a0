//! What the user has opened around a view: the working at the side, and the dock below.

use leptos::prelude::*;
use todtom_protocol::{Arrangement, Subject, Working};

use crate::state::{SheetState, remembered};

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Docked {
    #[default]
    Trades,
    Prices,
    Problems,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, strum::IntoStaticStr)]
#[strum(serialize_all = "lowercase")]
pub enum DockSize {
    Folded,
    #[default]
    Usual,
    Whole,
}

/// It stays as it is from one view to the next.
#[derive(Clone, Copy, Default)]
pub struct Dock {
    pub shown: RwSignal<Docked>,
    pub size: RwSignal<DockSize>,
}

impl Dock {
    pub fn show(self, what: Docked) {
        self.shown.set(what);
        if self.size.get_untracked() == DockSize::Folded {
            self.size.set(DockSize::Usual);
        }
    }
}

#[derive(Clone, Copy)]
pub struct Desk {
    pub dock: Dock,
    /// The figure whose working is at the side.
    pub chosen: RwSignal<Option<Subject>>,
    pub working: RwSignal<Option<Working>>,
    /// The number of a row that the grid is to go to.
    pub wanted_row: RwSignal<Option<u32>>,
    sheet: SheetState,
}

pub fn use_desk() -> Desk {
    expect_context()
}

impl Desk {
    /// The trades are narrowed only while the figure that narrowed them is on the screen.
    pub fn provide(sheet: SheetState) -> Self {
        let (chosen, working, wanted_row) = Default::default();
        let desk = Self { dock: remembered(()), chosen, working, wanted_row, sheet };
        let id = Memo::new(move |_| sheet.id());
        Effect::new(move || {
            id.track();
            desk.close();
        });
        provide_context(desk);
        desk
    }

    /// Choosing the same figure again closes it.
    pub fn choose(self, subject: Subject) {
        match subject {
            Subject::Row(number) => self.wanted_row.set(Some(number)),
            _ if self.chosen.get_untracked().as_ref() == Some(&subject) => self.close(),
            _ => {
                self.working.set(None);
                self.chosen.set(Some(subject.clone()));
                self.narrow(Some(subject));
            }
        }
    }

    pub fn close(self) {
        self.chosen.set(None);
        self.narrow(None);
    }

    pub fn narrow(self, behind: Option<Subject>) {
        let arrangement = self.sheet.current.read_untracked().arrangement.clone();
        if arrangement.behind.is_some() || behind.is_some() {
            self.sheet.arrange(Arrangement { behind, ..arrangement });
        }
    }
}
