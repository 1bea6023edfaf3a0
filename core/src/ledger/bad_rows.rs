//! Rows that cannot count, and the positions that they may belong to.

use foldhash::HashSet;

use super::Ledger;
use super::owners::OwnerKey;
use crate::input::{parse_date, spreadsheet};
use crate::position::Instrument;
use crate::problem::{Fault, Problem, Severity};
use crate::reference::Reference;
use crate::trade::{Cause, Field, Hold, Record, Rejected, Trade};

/// Whose a bad row may be. An empty account stands for any owner, and an empty client for any of the account's.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
enum Doubt {
    Owner(OwnerKey),
    /// One owner's position in the future of Moscow Exchange with this code.
    Contract(OwnerKey, String),
}

const ANYONE: Doubt = Doubt::Owner([0, 0]);

/// A bad row that is not filed under a position.
#[derive(Debug)]
pub(crate) struct Stray {
    pub problem: Problem,
    doubt: Option<Doubt>,
    /// The position that its cells seem to name, and its owner's spelling. It is listed even with no trade.
    pub listed_under: Option<[u32; 2]>,
}

/// Whose figures the strays make unreliable.
#[derive(Debug, Default)]
pub(crate) struct Doubts(HashSet<Doubt>);

impl Doubts {
    pub fn of(strays: &[Stray]) -> Self {
        Self(strays.iter().filter_map(|stray| stray.doubt.clone()).collect())
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Whether a bad row may be of any position of `owner`.
    pub fn cover(&self, owner @ [account, _]: OwnerKey) -> bool {
        !self.is_empty()
            && [owner, [account, 0], [0, 0]]
                .iter()
                .any(|wide| self.0.contains(&Doubt::Owner(*wide)))
    }

    pub fn cover_position(&self, owner: OwnerKey, instrument: &Instrument) -> bool {
        let is_named = |code: &String| self.0.contains(&Doubt::Contract(owner, code.clone()));
        self.cover(owner)
            || !self.is_empty()
                && matches!(instrument, Instrument::Moscow(series) if is_named(&series.code) || is_named(&series.name))
    }

    /// The owners that bad rows in particular contracts name.
    pub fn named_owners(&self) -> impl Iterator<Item = OwnerKey> {
        self.0.iter().filter_map(|doubt| {
            if let Doubt::Contract(owner, _) = doubt { Some(*owner) } else { None }
        })
    }
}

impl Ledger {
    /// Enters a row of text, which may be no good trade.
    pub fn enter_cells(
        &mut self,
        reference: &Reference,
        row: u32,
        cells: Record<'_>,
        is_counted_anyway: bool,
    ) {
        match cells.trade().or_else(|cause| self.without_bad_time(reference, cells).ok_or(cause)) {
            Ok(trade) => self.enter(reference, row, &trade, is_counted_anyway),
            Err(cause) => self.reject(reference, row, &Rejected { cells, cause }),
        }
    }

    /// Nothing about a deal depends on its time, so a bad one does not keep it from counting.
    fn without_bad_time<'a>(
        &mut self,
        reference: &Reference,
        mut cells: Record<'a>,
    ) -> Option<Trade<'a>> {
        cells[Field::Time] = "";
        let trade = cells.trade().ok()?;
        let named = self.instruments.named(reference, trade.contract, trade.date).ok()?;
        (!self.instruments.all[named.instrument as usize].is_future()).then_some(trade)
    }

    /// Notes a row that is, or may be, a trade, and cannot be read as one.
    pub fn reject(
        &mut self,
        reference: &Reference,
        row: u32,
        Rejected { cells, cause }: &Rejected<'_>,
    ) {
        self.last_row = self.last_row.max(row);
        let names @ [account, client, typed] =
            [Field::Account, Field::Client, Field::Contract].map(|field| cells[field]);
        if let Some(option) = self.instruments.as_option(typed) {
            // An option is in no figure, whatever its other cells hold.
            return self.add_stray(row, Some(Field::Contract), option, None);
        }
        let (mut field, mut fault) = Fault::of_cause(cause);
        if let (Cause::Held(Hold::InLots), Err(other)) = (cause, cells.trade()) {
            // The lot is not known because another cell is bad.
            (field, fault) = Fault::of_cause(&other);
        }
        let doubt = match (names.map(spreadsheet::is_error), cause) {
            (_, Cause::Held(Hold::Unread(_))) | ([true, ..], _) => ANYONE,
            // Its cells may have slipped, the owner's among them.
            (_, Cause::Held(Hold::Misaligned(_))) => {
                let listed_under = self.position_named(reference, cells);
                self.strays.push(Stray {
                    problem: Problem { row: Some(row), field, fault },
                    doubt: Some(ANYONE),
                    listed_under,
                });
                return;
            }
            ([_, true, _], _) => Doubt::Owner(self.owners.key([account, ""])),
            ([.., true], _) => Doubt::Owner(self.owners.key([account, client])),
            _ => match self.instruments.of_moscow(reference, typed, None) {
                // Without a date the decade of its code cannot be told.
                Some(code) => Doubt::Contract(self.owners.key([account, client]), code.text),
                None => return self.reject_in_position(reference, row, cells, (field, fault)),
            },
        };
        self.add_stray(row, field, fault, Some(doubt));
    }

    fn position_named(&mut self, reference: &Reference, cells: &Record<'_>) -> Option<[u32; 2]> {
        let date = parse_date(cells[Field::Date]).unwrap_or_default();
        let named = self.instruments.named(reference, cells[Field::Contract], date).ok()?;
        let is_of_spb =
            matches!(self.instruments.all[named.instrument as usize], Instrument::Spb(_));
        let spelling = self.owners.spelled([cells[Field::Account], cells[Field::Client]]);
        is_of_spb.then(|| [self.position_of(spelling, named.instrument), spelling])
    }

    fn reject_in_position(
        &mut self,
        reference: &Reference,
        row: u32,
        cells: &Record<'_>,
        (field, fault): (Option<Field>, Fault),
    ) {
        let spelling = self.owners.spelled([cells[Field::Account], cells[Field::Client]]);
        let date = parse_date(cells[Field::Date]).unwrap_or_default();
        match self.instruments.named(reference, cells[Field::Contract], date) {
            Ok(named) => {
                let position = self.position_of(spelling, named.instrument);
                self.add_bad_row(position, spelling, row, field, fault);
            }
            // An unknown instrument is the deal's fault only where it explains the unknown lot.
            Err(Fault::Deal(_)) if fault != Fault::UnknownLot => {
                let owner = self.owners.get(spelling).key;
                self.add_stray(row, field, fault, Some(Doubt::Owner(owner)));
            }
            Err(of_code) => self.add_unknown_code(row, spelling, of_code),
        }
    }

    /// A code that nobody knows may be a slip for any that the owner holds.
    #[cold]
    pub(super) fn add_unknown_code(&mut self, row: u32, spelling: u32, fault: Fault) {
        let doubt = Doubt::Owner(self.owners.get(spelling).key);
        let is_elsewhere =
            matches!(fault, Fault::OtherRules(_)) || fault.severity() == Severity::Warning;
        let doubt = (!is_elsewhere).then_some(doubt);
        self.add_stray(row, Some(Field::Contract), fault, doubt);
    }

    fn add_stray(&mut self, row: u32, field: Option<Field>, fault: Fault, doubt: Option<Doubt>) {
        self.strays.push(Stray {
            problem: Problem { row: Some(row), field, fault },
            doubt,
            listed_under: None,
        });
    }

    #[cold]
    pub(super) fn add_bad_row(
        &mut self,
        position: u32,
        spelling: u32,
        row: u32,
        field: Option<Field>,
        fault: Fault,
    ) {
        self.positions[position as usize]
            .bad_rows
            .push((spelling, Problem { row: Some(row), field, fault }));
    }
}
