//! Adds rows to a worksheet without counting any trade twice.

use std::collections::{BTreeMap, BTreeSet};

use foldhash::HashMap;
use todtom_core::Reference;
use todtom_core::book::live::Calculator;
use todtom_core::ledger::Overlap;
use todtom_core::trade::Field;
use todtom_protocol::{Merged, OtherOwners, Overlaps, Stamp};

use super::history::Operation;
use super::model::Worksheet;
use super::row::{Row, Standing};
use super::settings::Settings;

const NUMBERS_NAMED: usize = 10;

/// What bringing some rows to a worksheet would change.
pub struct Merge {
    pub merged: Merged,
    /// By index: the worksheet's rows that are completed, or give way to later ones.
    rewritten: BTreeMap<usize, Row>,
    removed: Vec<usize>,
    new_rows: Vec<Row>,
    settings: Settings,
}

impl Merge {
    /// The worksheet is to have `settings` afterwards, and to lose the rows for which `is_replaced` holds.
    /// Real trades replace an example's too, and never meet its invented prices.
    pub fn of(
        worksheet: &Worksheet,
        incoming: Vec<Row>,
        mut settings: Settings,
        is_replaced: &dyn Fn(&Row) -> bool,
        choices: Overlaps,
        reference: &Reference,
    ) -> Self {
        let is_real = incoming.iter().any(|row| row.standing != Standing::Example);
        if is_real {
            settings.drop_example_prices();
        }
        let gives_way = |row: &Row| is_real && row.standing == Standing::Example;
        let (removed, kept): (Vec<_>, Vec<_>) = (0..worksheet.rows.len())
            .partition(|at| is_replaced(&worksheet.rows[*at]) || gives_way(&worksheet.rows[*at]));
        let example_rows_removed = worksheet.rows.iter().filter(|row| gives_way(row)).count();
        let merged = Merged { example_rows_removed, ..Merged::default() };
        let mut merge =
            Self { merged, rewritten: BTreeMap::new(), removed, new_rows: Vec::new(), settings };

        let earlier: Vec<_> = kept.iter().map(|at| &worksheet.rows[*at]).collect();
        let mut found = overlaps(&earlier, &incoming, &merge.settings, reference);
        merge.note_other_owners(&found);
        if choices.other_owners == OtherOwners::Joined && !merge.merged.owners.is_empty() {
            merge.settings.same_owners.extend(merge.merged.owners.iter().cloned());
            found = overlaps(&earlier, &incoming, &merge.settings, reference);
        }
        let earlier_row = |number: u32| (kept[number as usize - 1], earlier[number as usize - 1]);
        for (at, row) in incoming.into_iter().enumerate() {
            match found.remove(&at) {
                None => merge.new_rows.push(row),
                Some(Overlap::Repeat(number)) => merge.take_repeat(earlier_row(number), &row),
                Some(Overlap::Conflict(number)) => {
                    merge.take_conflict(earlier_row(number), row, choices)
                }
                Some(Overlap::OtherOwner(_)) => {
                    merge
                        .new_rows
                        .extend((choices.other_owners == OtherOwners::Counted).then_some(row));
                }
                Some(Overlap::LookAlike) => {
                    merge.merged.look_alikes += 1;
                    merge.new_rows.extend(choices.counts_look_alikes.then_some(row));
                }
            }
        }
        merge.merged.added = merge.new_rows.len();
        merge
    }

    fn note_other_owners(&mut self, found: &HashMap<usize, Overlap>) {
        let pairs = found.values().filter_map(|overlap| match overlap {
            Overlap::OtherOwner(owners) => Some(&**owners),
            _ => None,
        });
        self.merged.of_other_owners = pairs.clone().count();
        self.merged.owners = BTreeSet::from_iter(pairs).into_iter().cloned().collect();
    }

    fn take_repeat(&mut self, (at, earlier): (usize, &Row), repeat: &Row) {
        self.merged.known += 1;
        let earlier = self.rewritten.get(&at).unwrap_or(earlier);
        if let Some(completed) = repeat.trade().and_then(|repeat| earlier.completed_from(&repeat)) {
            self.merged.completed += usize::from(self.rewritten.insert(at, completed).is_none());
        }
    }

    fn take_conflict(&mut self, (at, earlier): (usize, &Row), later: Row, choices: Overlaps) {
        self.merged.conflicting += 1;
        if self.merged.conflicting_numbers.len() < NUMBERS_NAMED {
            self.merged.conflicting_numbers.push(later.record()[Field::Number].to_owned());
        }
        if choices.takes_later_rows {
            self.rewritten.insert(at, earlier.rewritten_as(later));
        }
    }

    /// How many rows `worksheet` would have.
    pub fn rows_after(&self, worksheet: &Worksheet) -> usize {
        worksheet.rows.len() - self.removed.len() + self.new_rows.len()
    }

    /// As one step to undo. The new rows are named as the batch `stamp`.
    pub fn into_operation(self, worksheet: &Worksheet, stamp: Stamp) -> (Operation, Merged) {
        let Self { merged, rewritten, removed, mut new_rows, settings } = self;
        Row::name_all(&mut new_rows, stamp);
        let first = worksheet.rows.len() - removed.len();
        let steps = vec![
            Operation::Set(rewritten.into_iter().collect()),
            Operation::Remove(removed),
            Operation::Insert((first..).zip(new_rows).collect()),
            Operation::Settings(Box::new(settings)),
        ];
        (Operation::Group(steps), merged)
    }
}

/// What each of `incoming` is to the `earlier` rows, by its index. Those are numbered from 1.
fn overlaps(
    earlier: &[&Row],
    incoming: &[Row],
    settings: &Settings,
    reference: &Reference,
) -> HashMap<usize, Overlap> {
    if earlier.is_empty() {
        return HashMap::default();
    }
    // No figure is worked out, so the day does not matter.
    let mut calculator = Calculator::new(settings.options(Default::default()));
    for (row, number) in earlier.iter().copied().chain(incoming).zip(1..) {
        row.enter(&mut calculator, reference, number);
    }
    let first = earlier.len() as u32 + 1;
    let of_trades = calculator.ledger().overlaps(first).into_iter();
    let mut found: HashMap<_, _> =
        of_trades.map(|(number, overlap)| ((number - first) as usize, overlap)).collect();
    drop(calculator);

    // A bad row is known only by its text. Each earlier row stands for one of its copies.
    let mut stock = HashMap::<_, usize>::default();
    earlier.iter().for_each(|row| *stock.entry(row.identity()).or_default() += 1);
    let mut take_one = |at: usize| {
        let count = stock.get_mut(&incoming[at].identity()).filter(|count| **count > 0);
        count.map(|count| *count -= 1).is_some()
    };
    let (matched, others): (Vec<_>, Vec<_>) =
        (0..incoming.len()).partition(|at| found.contains_key(at));
    matched.into_iter().for_each(|at| _ = take_one(at));
    found.extend(others.into_iter().filter(|at| take_one(*at)).map(|at| (at, Overlap::LookAlike)));
    found
}
