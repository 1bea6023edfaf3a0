//! The owners and their positions, in the order that they are listed.

use foldhash::HashMap;

use super::kept::Kept;
use super::options::Options;
use crate::ledger::{Ledger, OwnerKey};
use crate::trade::Owner;

#[derive(Clone, Copy, Debug)]
pub(super) struct Listed {
    /// An index into the ledger's positions.
    pub position: usize,
    /// An index into [`Roster::owners`].
    pub owner: usize,
}

#[derive(Debug, Default)]
pub(super) struct Roster {
    /// In order of account and client. Each name is spelt as on the first row that has it.
    pub owners: Vec<(Owner, OwnerKey)>,
    /// In order of owner and instrument. Those that have lost all their rows are left out.
    pub positions: Vec<Listed>,
    /// The owner of each balance.
    pub balances: Vec<usize>,
}

impl Roster {
    /// Starts from the order of the `last` one, which most changes leave as it is.
    pub fn of(ledger: &mut Ledger, kept: &[Kept], options: &Options, last: Self) -> Self {
        // Each is a row and its owner's spelling. What is on no row comes after all that is.
        let mut sightings = Vec::new();
        let mut is_due = vec![false; kept.len()];
        for (at, (position, kept)) in ledger.positions.iter().zip(kept).enumerate() {
            let traded = position.fills.first().map(|fill| (fill.row, fill.spelling));
            let bad = position
                .bad_rows
                .iter()
                .map(|(spelling, problem)| (problem.row.unwrap_or(u32::MAX), *spelling))
                .min();
            let opened = kept
                .opening
                .map(|(_, spelling)| spelling)
                .or(kept.bad_opening)
                .map(|spelling| (u32::MAX, spelling));
            let first = [traded, bad, opened].into_iter().flatten().min();
            is_due[at] = first.is_some();
            sightings.extend(first);
        }
        for stray in &ledger.strays {
            if let Some([position, spelling]) = stray.listed_under {
                is_due[position as usize] = true;
                sightings.push((stray.problem.row.unwrap_or(u32::MAX), spelling));
            }
        }
        let of_balances: Vec<_> = options
            .balances
            .iter()
            .map(|balance| ledger.owners.spelled([&balance.account, &balance.client]))
            .collect();
        sightings.extend(of_balances.iter().map(|spelling| (u32::MAX, *spelling)));
        sightings.sort_by_key(|(row, _)| *row);

        let (mut names, mut numbers, mut owners) =
            (HashMap::default(), HashMap::default(), Vec::new());
        for spelling in sightings.into_iter().map(|(_, spelling)| ledger.owners.get(spelling)) {
            numbers.entry(spelling.key).or_insert_with(|| {
                let [account, client] = [0, 1].map(|part| {
                    *names
                        .entry((part, spelling.key[part]))
                        .or_insert(spelling.owner().names()[part])
                });
                owners.push((Owner::new(account, client), spelling.key));
                0
            });
        }
        owners.sort_unstable();
        numbers.extend(owners.iter().enumerate().map(|(at, (_, key))| (*key, at)));

        let in_turn = last.positions.iter().map(|listed| listed.position).chain(0..kept.len());
        let listed = |position: usize| Listed {
            position,
            owner: numbers[&ledger.positions[position].owner],
        };
        let mut positions: Vec<_> =
            in_turn.filter(|at| std::mem::take(&mut is_due[*at])).map(listed).collect();
        positions.sort_by_key(|listed| {
            (
                listed.owner,
                ledger.instruments()[ledger.positions[listed.position].instrument].sort_key(),
            )
        });
        let balances =
            of_balances.iter().map(|spelling| numbers[&ledger.owners.get(*spelling).key]).collect();
        Self { owners, positions, balances }
    }
}

/// Some futures positions and their payments, in order. It holds until the calculator settles again.
pub struct MarginOrder {
    /// Indices into the roster.
    pub(super) positions: Vec<u32>,
    /// Each with the index of its position, and its own among that position's.
    pub(super) payments: Vec<[u32; 2]>,
}
