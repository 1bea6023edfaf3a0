//! Compares the margin that a broker states, by trade, contract or day, with ours.

use std::collections::{BTreeMap, BTreeSet};

use chrono::{Days, NaiveDate};
use rust_decimal::Decimal;

use super::margin::{Margin, NO_ROUBLES, PaymentLine};
use super::positions::Position;
use super::postings::{Posting, Scope, is_description};
use crate::money::{Overflow, exact};
use crate::position::{Basis, Payment};
use crate::trade::name_key;

/// No margin waits longer for its day of payment, even over the New Year.
const LONGEST_WAIT: Days = Days::new(14);

/// In the order that they are listed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, strum::IntoStaticStr)]
#[strum(serialize_all = "camelCase")]
pub enum Verdict {
    Differs,
    /// Ours is of a day among the pasted ones, and the broker has no figure for it.
    NotPosted,
    /// Ours is of a contract that none of the pasted lines speaks of.
    LeftOut,
    Unknown,
    /// The broker's figure is from before the first trade here.
    Earlier,
    Agrees,
}

impl Verdict {
    pub fn is_break(self) -> bool {
        matches!(self, Self::Differs | Self::NotPosted)
    }
}

/// Why our figure is not known.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Obstacle {
    Price,
    Index,
    BadRow,
    AfterValuationDay,
    /// No trade has an account or a client of this name.
    NoSuchOwner(String),
}

/// One figure of the broker's beside ours.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Check {
    pub scope: Scope,
    /// For the figure of one trade.
    pub row: Option<u32>,
    pub ours: Result<Decimal, Option<Obstacle>>,
    pub posted: Option<Decimal>,
    /// Posted less ours, where they can be compared.
    pub difference: Option<Decimal>,
    pub verdict: Verdict,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Reconciliation {
    /// Breaks first.
    pub checks: Vec<Check>,
    /// The sum of the breaks, less those that a wider one counts already.
    pub total: Decimal,
    /// The broker's lines are dated by the day of payment, and not by the trading day.
    pub is_by_payment: bool,
}

impl Check {
    fn new(
        scope: Scope,
        row: Option<u32>,
        ours: Result<Decimal, Obstacle>,
        posted: Decimal,
    ) -> Result<Self, Overflow> {
        let difference = ours.as_ref().ok().map(|ours| exact::sub(posted, *ours)).transpose()?;
        let verdict = difference.map_or(Verdict::Unknown, |by| {
            if by.is_zero() { Verdict::Agrees } else { Verdict::Differs }
        });
        Ok(Self { scope, row, ours: ours.map_err(Some), posted: Some(posted), difference, verdict })
    }
}

impl Margin<'_> {
    /// `pasted` are meant to be whole from their first day to their last, and `reported` need not be.
    pub fn reconcile(
        self,
        pasted: &[Posting],
        reported: &[Posting],
    ) -> Result<Reconciliation, Overflow> {
        let owners = self.calculator.owners().map(|owner| owner.names().map(name_key)).collect();
        let mut comparer = Comparer { margin: self, owners, is_by_payment: false };
        let (mut checks, mut is_by_payment) = (comparer.checks_of_trades()?, false);
        for (postings, are_pasted) in [(pasted, true), (reported, false)] {
            let agreeing = |checks: &[Check]| {
                checks.iter().filter(|check| check.verdict == Verdict::Agrees).count()
            };
            comparer.is_by_payment = false;
            let mut best = comparer.checks_of(postings, are_pasted)?;
            if agreeing(&best) < postings.len() {
                comparer.is_by_payment = true;
                let by_payment = comparer.checks_of(postings, are_pasted)?;
                // A zero agrees with any day on which nothing is paid, and so shows nothing.
                let telling = |checks: &[Check]| {
                    let is_telling = |check: &&Check| {
                        check.verdict == Verdict::Agrees && check.posted != Some(Decimal::ZERO)
                    };
                    checks.iter().filter(is_telling).count()
                };
                if telling(&by_payment) > telling(&best) {
                    (best, is_by_payment) = (by_payment, true);
                }
            }
            checks.extend(best);
        }
        checks.sort_by_key(|check| (check.verdict, check.scope.first, check.row));

        let breaks = &checks[..checks.partition_point(|check| check.verdict.is_break())];
        let wide: Vec<_> =
            breaks.iter().enumerate().filter(|(_, check)| check.row.is_none()).collect();
        let is_counted_elsewhere = |at: usize, check: &Check| {
            wide.iter().any(|&(other_at, other)| {
                let is_narrower =
                    check.row.is_some() || !comparer.covers(&check.scope, &other.scope);
                comparer.covers(&other.scope, &check.scope) && (is_narrower || other_at < at)
            })
        };
        let counted =
            breaks.iter().enumerate().filter(|(at, check)| !is_counted_elsewhere(*at, check));
        let total =
            exact::sum(counted.filter_map(|(_, check)| check.difference).chain([NO_ROUBLES]))?;
        Ok(Reconciliation { checks, total, is_by_payment })
    }
}

struct Comparer<'a> {
    margin: Margin<'a>,
    /// The keys of each owner's account and client.
    owners: Vec<[String; 2]>,
    is_by_payment: bool,
}

/// A scope, with the keys of the names in it.
struct Subject<'a> {
    scope: &'a Scope,
    names: Vec<String>,
}

impl<'a> Comparer<'a> {
    fn subject<'s>(&self, scope: &'s Scope) -> Subject<'s> {
        let names = scope.owners.iter().filter(|name| self.is_known(name) || !is_description(name));
        Subject { scope, names: names.map(|name| name_key(name)).collect() }
    }

    fn is_known(&self, name: &str) -> bool {
        let key = name_key(name);
        self.owners.iter().flatten().any(|known| *known == key)
    }

    /// Trades that name no owner are anyone's.
    fn is_of_owner(&self, position: Position<'_>, subject: &Subject<'_>) -> bool {
        let own = &self.owners[position.listed.owner];
        own.iter().all(String::is_empty) || subject.names.iter().all(|name| own.contains(name))
    }

    fn is_in(&self, position: Position<'_>, subject: &Subject<'_>) -> bool {
        let contract = &subject.scope.contract;
        self.is_of_owner(position, subject)
            && (contract.is_empty() || position.instrument.is_called(contract))
    }

    fn covers(&self, wide: &Scope, narrow: &Scope) -> bool {
        let is_same_contract = || {
            let mut instruments = self.margin.calculator.ledger.instruments().iter();
            wide.contract == narrow.contract
                || instruments.any(|known| {
                    known.is_called(&wide.contract) && known.is_called(&narrow.contract)
                })
        };
        (wide.first <= narrow.first && narrow.last <= wide.last)
            && wide
                .owners
                .iter()
                .all(|owner| narrow.owners.iter().any(|other| name_key(other) == name_key(owner)))
            && (wide.contract.is_empty() || is_same_contract())
    }

    fn date_of(&self, payment: &Payment) -> NaiveDate {
        if self.is_by_payment { payment.paid_on } else { payment.date }
    }

    fn payments_between(
        &self,
        first: NaiveDate,
        last: NaiveDate,
    ) -> impl Iterator<Item = PaymentLine<'a>> {
        let earliest =
            first.checked_sub_days(LONGEST_WAIT).filter(|_| self.is_by_payment).unwrap_or(first);
        self.margin
            .payments_between(earliest, last)
            .filter(move |(_, payment)| (first..=last).contains(&self.date_of(payment)))
    }

    fn checks_of(&self, postings: &[Posting], are_pasted: bool) -> Result<Vec<Check>, Overflow> {
        let mut checks = postings
            .iter()
            .map(|posting| self.check(posting, are_pasted))
            .collect::<Result<Vec<_>, _>>()?;
        if are_pasted {
            checks.extend(self.not_posted(postings)?);
        }
        Ok(checks)
    }

    fn check(
        &self,
        Posting { scope, amount }: &Posting,
        is_pasted: bool,
    ) -> Result<Check, Overflow> {
        let subject = self.subject(scope);
        let positions: Vec<_> =
            self.margin.positions().filter(|position| self.is_in(*position, &subject)).collect();
        let payments = self
            .payments_between(scope.first, scope.last)
            .filter(|(position, _)| self.is_in(*position, &subject));
        let amounts: Option<Vec<_>> = payments.map(|(_, payment)| payment.amount).collect();
        let has_none = amounts.as_ref().is_some_and(Vec::is_empty);
        let stranger =
            || scope.owners.iter().find(|name| !self.is_known(name) && !is_description(name));
        let obstacle = match &positions[..] {
            [] if is_pasted && let Some(name) = stranger() => {
                Some(Obstacle::NoSuchOwner(name.clone()))
            }
            [] => (!self.margin.calculator.doubts.is_empty()).then_some(Obstacle::BadRow),
            _ => positions.iter().find_map(|position| self.obstacle(*position, scope)),
        };
        let ours = match (obstacle, amounts) {
            (Some(obstacle), _) => Err(obstacle),
            (None, Some(amounts)) => Ok(exact::sum(amounts.into_iter().chain([NO_ROUBLES]))?),
            (None, None) => self.whole_total(&positions, scope)?.ok_or(Obstacle::Price),
        };
        let check = Check::new(scope.clone(), None, ours, *amount)?;
        // On Moscow Exchange a position that was carried in from before has margin, and no trade here.
        let starts_later = |position: &Position<'_>| {
            position.on_moscow().is_some()
                && position
                    .outcome
                    .payments
                    .first()
                    .is_none_or(|first| self.date_of(first) > scope.last)
        };
        if has_none
            && check.verdict == Verdict::Differs
            && !positions.is_empty()
            && positions.iter().all(starts_later)
        {
            return Ok(Check {
                ours: Err(None),
                difference: None,
                verdict: Verdict::Earlier,
                ..check
            });
        }
        Ok(check)
    }

    /// What keeps the margin of `position` over `scope` from being known, a missing price apart.
    fn obstacle(&self, position: Position<'_>, scope: &Scope) -> Option<Obstacle> {
        let (outcome, is_open) = (position.outcome, position.outcome.contracts != 0);
        let awaits_index = position.on_spb().is_some_and(|(contract, _)| {
            let due = contract.final_margin_day.map_or(contract.expiry, |(day, _)| day);
            is_open && contract.expiry <= scope.last && scope.first <= due
        });
        let has_later_trades =
            outcome.findings.later > 0 && position.settled().horizon.last_day < Some(scope.last);
        let is_unmarked = position.on_moscow().is_some()
            && is_open
            && outcome.payments.last().is_none_or(|last| self.date_of(last) < scope.last);
        match position.is_incomplete {
            true => Some(Obstacle::BadRow),
            false if has_later_trades || is_unmarked => Some(Obstacle::AfterValuationDay),
            false => awaits_index.then_some(Obstacle::Index),
        }
    }

    /// The totals of Moscow Exchange's positions may be known where their days are not.
    fn whole_total(
        &self,
        positions: &[Position<'_>],
        scope: &Scope,
    ) -> Result<Option<Decimal>, Overflow> {
        let total = |position: &Position<'_>| {
            let is_within =
                |payment: &Payment| (scope.first..=scope.last).contains(&self.date_of(payment));
            position
                .on_moscow()?
                .1
                .total
                .filter(|_| position.outcome.payments.iter().all(is_within))
        };
        positions.iter().map(total).collect::<Option<Vec<_>>>().map(exact::sum).transpose()
    }

    /// The payments to the owners that the pasted lines speak of that have no line. They are told by
    /// contract if any line is.
    fn not_posted(&self, pasted: &[Posting]) -> Result<Vec<Check>, Overflow> {
        let mut by_day = BTreeMap::<_, Vec<_>>::new();
        pasted.iter().for_each(|posting| {
            by_day.entry(posting.scope.first).or_default().push(self.subject(&posting.scope))
        });
        let Some((&first, &last)) = by_day.keys().next().zip(by_day.keys().last()) else {
            return Ok(Vec::new());
        };
        let mut owners: Vec<_> = by_day.values().flatten().collect();
        owners.sort_by_key(|subject| &subject.names);
        owners.dedup_by_key(|subject| &subject.names);
        let is_by_contract = pasted.iter().any(|posting| !posting.scope.contract.is_empty());

        let mut sums = BTreeMap::<_, Decimal>::new();
        for (position, payment) in self.payments_between(first, last) {
            let date = self.date_of(payment);
            let is_posted = by_day.get(&date).is_some_and(|subjects| {
                subjects.iter().any(|subject| self.is_in(position, subject))
            });
            let is_spoken_of = || owners.iter().any(|subject| self.is_of_owner(position, subject));
            if let Some(amount) =
                payment.amount.filter(|_| !position.is_incomplete && !is_posted && is_spoken_of())
            {
                let sum = sums
                    .entry((date, if is_by_contract { position.instrument.code() } else { "" }))
                    .or_default();
                *sum = exact::add(*sum, amount)?;
            }
        }
        let is_left_out = |contract: &str| {
            let mut positions =
                self.margin.positions().filter(|position| position.instrument.code() == contract);
            is_by_contract
                && !positions.any(|position| {
                    by_day.values().flatten().any(|subject| self.is_in(position, subject))
                })
        };
        let left_out: BTreeSet<_> = BTreeSet::from_iter(sums.keys().map(|(_, contract)| *contract))
            .into_iter()
            .filter(|contract| is_left_out(contract))
            .collect();
        let check = |((date, contract), ours): ((NaiveDate, &str), Decimal)| Check {
            scope: Scope { contract: contract.to_owned(), ..Scope::of_day(date) },
            row: None,
            ours: Ok(ours),
            posted: None,
            difference: Some(exact::negated(ours)).filter(|_| !left_out.contains(contract)),
            verdict: if left_out.contains(contract) {
                Verdict::LeftOut
            } else {
                Verdict::NotPosted
            },
        };
        Ok(sums.into_iter().filter(|(_, ours)| !ours.is_zero()).map(check).collect())
    }

    fn checks_of_trades(&self) -> Result<Vec<Check>, Overflow> {
        let mut checks = Vec::new();
        for position in
            self.margin.positions().filter(|position| position.outcome.findings.has_stated_margin)
        {
            let fills = position.input().fills;
            let mut check = |row: u32, date, ours: [Option<Decimal>; 2], obstacle| {
                let fill =
                    fills.binary_search_by_key(&row, |fill| fill.row).ok().map(|at| &fills[at]);
                let Some(posted) = fill.and_then(|fill| fill.particulars.stated().margin) else {
                    return Ok(());
                };
                let owners = position
                    .owner
                    .names()
                    .into_iter()
                    .filter(|name| !name.is_empty())
                    .map(str::to_owned)
                    .collect();
                let scope = Scope {
                    owners,
                    contract: position.instrument.code().to_owned(),
                    ..Scope::of_day(date)
                };
                let ours = ours.into_iter().find(|ours| *ours == Some(posted)).unwrap_or(ours[0]);
                checks.push(Check::new(scope, Some(row), ours.ok_or(obstacle), posted)?);
                Ok::<_, Overflow>(())
            };
            for entry in position.history() {
                let ours = exact::round(entry.working.amount().unwrap_or_default(), 2)?;
                check(
                    entry.row,
                    entry.period,
                    [Some(ours).filter(|_| !position.is_incomplete), None],
                    Obstacle::BadRow,
                )?;
            }
            // A report of several days may mark each trade to the price of its last.
            let last_day = position
                .outcome
                .payments
                .last()
                .filter(|last| matches!(last.basis, Basis::Daily(_)));
            for (day, mark) in position.marked_trades() {
                let to_end = position.marker().zip(last_day).and_then(|(marker, last)| {
                    marker.mark(last.date, None, mark.quantity, mark.from).amount
                });
                mark.row
                    .map(|row| check(row, day, [mark.amount, to_end], Obstacle::Price))
                    .transpose()?;
            }
        }
        Ok(checks)
    }
}
