//! A tab: a page that stamps its requests, and a worker that can die.

use std::rc::Rc;

use chrono::NaiveDate;
use futures::executor::block_on;
use todtom_core::trade::Field;
use todtom_core::{Lang, Reference};
use todtom_protocol::*;
use todtom_workspace::worksheet::{Provenance, Row, Standing, Typist, Worksheet};
use todtom_workspace::{Call, Refusal, Workspace};

use crate::browser::{Browser, Connections};

/// Where the grid shows [`Field::Account`], which names each trade in these tests.
pub const ACCOUNT: usize = 2;
pub const TODAY: NaiveDate = NaiveDate::from_ymd_opt(2026, 10, 16).unwrap();
pub const CLIENT: usize = 3;

pub struct Tab {
    pub browser: Rc<Browser>,
    pub workspace: Workspace,
    pub checkpoint: Vec<u8>,
    pub today: NaiveDate,
    pub lang: Lang,
    last: Stamp,
}

impl Tab {
    pub fn first() -> Self {
        Self::open(&Rc::default())
    }

    /// With a stored worksheet that holds examples/moex, as released versions offered it.
    pub fn with_former_example() -> Self {
        let lines = include_str!("../../../../examples/moex/trades.csv").lines().skip(1);
        let mut sheet = Worksheet::new("Stored");
        sheet.rows = lines.map(|line| row(line).standing_as(Standing::Example)).collect();
        sheet.settings.uses_example_prices = true;
        sheet.settings.margin.as_of = "2026-10-15".parse().ok();
        let (mut tab, file) = (Self::first(), sheet.to_file(&Provenance::of(&[])));
        tab.exchange(ManageSheets { action: Manage::OpenFile }, &file).unwrap();
        tab
    }

    pub fn open(browser: &Rc<Browser>) -> Self {
        browser.tabs_opened.update(|count| count + 1);
        let workspace = block_on(Workspace::start(Connections::to(browser)));
        let last = Stamp { tab: browser.tabs_opened.get(), serial: 0 };
        let mut tab = Self {
            browser: Rc::clone(browser),
            workspace,
            checkpoint: Vec::new(),
            today: TODAY,
            lang: Lang::En,
            last,
        };
        tab.manage(Manage::Open(None));
        tab
    }

    pub fn another(&self) -> Self {
        Self::open(&self.browser)
    }

    pub fn stamp(&mut self) -> Stamp {
        self.last.serial += 1;
        self.last
    }

    pub fn call(&mut self, attachment: &[u8]) -> Call {
        Call {
            stamp: self.stamp(),
            lang: self.lang,
            today: self.today,
            attachment: attachment.to_vec(),
        }
    }

    pub fn deliver(&mut self, request: &WorkspaceRequest, call: &Call) -> Result<Answer, Refusal> {
        let outcome = block_on(self.workspace.handle(request, call));
        if request.effect() != Effect::Nothing {
            self.checkpoint = self.workspace.checkpoint();
        }
        outcome
    }

    pub fn exchange<R: Request<Any = WorkspaceRequest>>(
        &mut self,
        request: R,
        attachment: &[u8],
    ) -> Result<(R::Reply, Vec<u8>), Refusal> {
        let call = self.call(attachment);
        let answer = self.deliver(&request.into(), &call)?;
        Ok((unpack(&answer.reply).unwrap(), answer.attachment.unwrap_or_default()))
    }

    pub fn ask<R: Request<Any = WorkspaceRequest>>(&mut self, request: R) -> R::Reply {
        self.exchange(request, &[]).unwrap().0
    }

    pub fn restart(&mut self) {
        self.workspace = block_on(Workspace::start(Connections::to(&self.browser)));
        self.exchange(Resume, &self.checkpoint.clone()).unwrap();
    }

    pub fn manage(&mut self, action: Manage) -> Sheet {
        self.ask(ManageSheets { action })
    }

    pub fn refresh(&mut self) -> Sheet {
        self.ask(RefreshSheet)
    }

    pub fn edit(&mut self, edit: Edit) -> Result<Sheet, Refusal> {
        Ok(self.exchange(EditSheet { edit }, &[])?.0)
    }

    pub fn window(&mut self) -> Window {
        self.ask(GetRows { first: 0, count: 10_000, follow: None })
    }

    /// Each row in the grid as its account, and then its client if it has one.
    pub fn rows(&mut self) -> Vec<String> {
        let line = |row: GridRow| format!("{} {}", row.cells[ACCOUNT], row.cells[CLIENT]);
        self.window().rows.into_iter().map(|row| line(row).trim().to_owned()).collect()
    }

    pub fn import_of(&mut self) -> ImportRows {
        let id = ImportId(self.stamp());
        ImportRows {
            id,
            is_read_again: false,
            overlaps: Overlaps::default(),
            stated: Default::default(),
        }
    }

    pub fn import(&mut self, accounts: &[&str]) -> Sheet {
        let request = self.import_of();
        self.exchange(request, &packed_trades(accounts)).unwrap().0.0
    }

    pub fn new_row(&mut self, account: &str, before: Option<RowName>) -> Edit {
        let id = RowId { batch: self.stamp(), index: 0 };
        Edit::AddRow { id, before, cells: vec![(Field::Account, account.into())] }
    }
}

pub fn row(line: &str) -> Row {
    thread_local!(static REFERENCE: Reference = Reference::built_in());
    COLUMNS.iter().zip(line.split(',')).fold(Row::default(), |row, (field, text)| {
        REFERENCE.with(|reference| {
            row.with(*field, text, Typist { lang: Lang::En, today: TODAY, reference })
        })
    })
}

/// Rows parted by "; ", each with the grid's cells parted by commas.
pub fn packed(lines: &str) -> Vec<u8> {
    Row::pack(&lines.split_terminator("; ").map(row).collect::<Vec<_>>())
}

pub fn packed_trades(accounts: &[&str]) -> Vec<u8> {
    packed(
        &accounts
            .iter()
            .map(|account| format!("2026-04-06,,{account},,USD1RUB09J26,buy,1,80; "))
            .collect::<Vec<_>>()
            .concat(),
    )
}

pub fn write(row: &GridRow, field: Field, text: &str) -> Edit {
    Edit::Write { row: RowName::Seen(row.version), field, text: text.into() }
}

pub fn block(window: &Window, rows: [usize; 2], column: usize) -> Block {
    Block { grid: window.revision, rows, columns: [column; 2] }
}
