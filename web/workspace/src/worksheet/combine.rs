//! Brings another worksheet's trades and settings into one.

use std::collections::BTreeMap;

use todtom_core::book::{Balance, OpeningPosition};
use todtom_core::instrument::AsOf;
use todtom_core::trade::{Field, Side, SwapSide, name_key};
use todtom_core::{Lang, Reference, say};
use todtom_protocol::{Overlaps, Phrase};

use super::merge::Merge;
use super::model::Worksheet;
use super::row::{Row, Standing};
use super::settings::Settings;

/// Overlapping rows are treated as a file's are. Where both have a setting, that of `own` stands, and a note says so.
pub fn combined(
    own: &Worksheet,
    mut other: Worksheet,
    reference: &Reference,
) -> (Merge, Vec<Phrase>) {
    other.settings.drop_example_prices();
    other.rows.retain(|row| row.standing != Standing::Example);
    if other.settings.swap_side != own.settings.swap_side {
        other
            .rows
            .iter_mut()
            .for_each(|row| name_both_legs(row, other.settings.swap_side, reference));
    }
    let mut joining = Joining { settings: own.settings.clone(), notes: Vec::new() };
    joining.add_holdings(&other.settings);
    joining.add_figures(&other.settings);
    joining.add_choices(&other.settings);
    (
        Merge::of(own, other.rows, joining.settings, &|_| false, Overlaps::default(), reference),
        joining.notes,
    )
}

/// A swap's bare "buy" would mean the opposite in the other worksheet.
fn name_both_legs(row: &mut Row, meaning: SwapSide, reference: &Reference) {
    let mut record = row.record();
    let is_swap = reference
        .catalogue()
        .get(record[Field::Contract], AsOf::Latest)
        .is_ok_and(|listed| listed.rule.is_swap());
    if let Some(side) = Side::parse(record[Field::Side]).ok().filter(|_| is_swap) {
        record[Field::Side] = meaning.both_legs(side).into();
        let mut named = Row::from_cells(record.0.into_iter());
        named.hold = row.hold.take();
        *row = row.rewritten_as(named);
    }
}

/// Names a kind of setting.
type Name = fn(Lang) -> String;

struct Joining {
    settings: Settings,
    notes: Vec<Phrase>,
}

/// Adds each of `theirs` whose `key` is new. Returns how many were, and how many differ from one that stays.
fn add_new<T: Clone + PartialEq, K: Ord>(
    ours: &mut Vec<T>,
    theirs: &[T],
    key: impl Fn(&T) -> K,
) -> [usize; 2] {
    let known: BTreeMap<_, _> = ours.iter().map(|one| (key(one), one.clone())).collect();
    let (met, new): (Vec<_>, Vec<_>) = theirs.iter().partition(|one| known.contains_key(&key(one)));
    ours.extend(new.iter().copied().cloned());
    [new.len(), met.into_iter().filter(|one| known[&key(one)] != **one).count()]
}

impl Joining {
    fn note_counts(&mut self, [added, differing]: [usize; 2], what: Name) {
        self.notes.extend((added > 0).then(|| {
            Phrase::new(|lang| {
                say!(
                    lang,
                    "{what}: {added} to add.",
                    "{what}: будет добавлено {added}.",
                    what = what(lang),
                    added
                )
            })
        }));
        self.notes.extend((differing > 0).then(|| {
            Phrase::new(|lang| {
                say!(
                    lang,
                    "{what} that differ from this worksheet's, and are left out: {differing}.",
                    "{what}, которые расходятся с этим листом и не переносятся: {differing}.",
                    what = what(lang),
                    differing
                )
            })
        }));
    }

    fn add_holdings(&mut self, other: &Settings) {
        let of_opening = |one: &OpeningPosition| {
            [&one.account, &one.client, &one.contract].map(|name| name_key(name))
        };
        let counts = add_new(
            &mut self.settings.margin.opening_positions,
            &other.margin.opening_positions,
            of_opening,
        );
        self.note_counts(counts, |lang| say!(lang, "Opening positions", "Входящие позиции"));
        let of_balance =
            |one: &Balance| (name_key(&one.account), name_key(&one.client), one.currency, one.date);
        let counts =
            add_new(&mut self.settings.ladder.balances, &other.ladder.balances, of_balance);
        self.note_counts(counts, |lang| say!(lang, "Balances", "Остатки"));
        add_new(&mut self.settings.same_owners, &other.same_owners, |[owner, _]| owner.clone());
    }

    fn add_figures(&mut self, other: &Settings) {
        let (ours, theirs) = (&mut self.settings.margin, &other.margin);
        let times =
            theirs.priced_at.iter().filter(|(code, _)| !ours.current_prices.contains_key(*code));
        ours.priced_at.extend(times.map(|(code, at)| (code.clone(), *at)));
        let prices = [
            (&mut ours.current_prices, &theirs.current_prices),
            (&mut ours.settlement_prices, &theirs.settlement_prices),
        ];
        let [current, last] = prices.map(|(ours, theirs)| {
            let mut all = Vec::from_iter(std::mem::take(ours));
            let counts =
                add_new(&mut all, &Vec::from_iter(theirs.clone()), |(code, _)| code.clone());
            ours.extend(all);
            counts
        });
        self.note_counts([0, 1].map(|at| current[at] + last[at]), |lang| {
            say!(lang, "Typed prices", "Введённые цены")
        });

        let mut all = self.settings.pasted();
        let pasted = add_new(&mut all, &other.pasted(), |posting| posting.scope.clone());
        self.settings.set_pasted(all);
        let reported =
            add_new(&mut self.settings.reported, &other.reported, |posting| posting.scope.clone());
        self.note_counts([0, 1].map(|at| pasted[at] + reported[at]), |lang| {
            say!(lang, "The broker's figures", "Значения брокера")
        });
    }

    fn add_choices(&mut self, other: &Settings) {
        let (ours, theirs) = (&mut self.settings, &other.margin);
        if let Some(time) = theirs.cut_off.filter(|time| ours.margin.cut_off != Some(*time)) {
            let kept = ours.margin.cut_off.get_or_insert(time).to_string();
            self.notes.push(Phrase::new(|lang| {
                say!(
                    lang,
                    "The cut-off time of all SPB trades will be {kept}.",
                    "Время окончания периода для всех сделок СПБ Биржи: {kept}.",
                    kept
                )
            }));
        }
        if let Some(day) = theirs.opening_date.filter(|day| ours.margin.opening_date != Some(*day))
        {
            let kept = *ours.margin.opening_date.get_or_insert(day);
            self.notes.push(Phrase::new(|lang| {
                say!(
                    lang,
                    "All opening positions will be first marked on {kept}.",
                    "Первый день начисления маржи по всем входящим позициям: {kept}.",
                    kept
                )
            }));
        }
        let differences: [(bool, Name); 3] = [
            (theirs.as_of != ours.margin.as_of, |lang| {
                say!(lang, "the valuation day", "дата оценки")
            }),
            (other.value_dates != ours.value_dates, |lang| {
                say!(lang, "whose value dates count", "чьи даты расчётов учитываются")
            }),
            (other.ladder.counts_commissions != ours.ladder.counts_commissions, |lang| {
                say!(
                    lang,
                    "whether commissions are in the ladder",
                    "учитываются ли комиссии в неттинге"
                )
            }),
        ];
        self.notes.extend(differences.into_iter().filter(|(differs, _)| *differs).map(
            |(_, what)| {
                Phrase::new(|lang| {
                    say!(
                        lang,
                        "This worksheet's choice stands: {what}.",
                        "Остаётся настройка этого листа: {what}.",
                        what = what(lang)
                    )
                })
            },
        ));
    }
}
