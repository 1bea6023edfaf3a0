//! Compares the margin that a broker states, by trade, contract or day, with ours.

use chrono::NaiveDate;
use rust_decimal::Decimal;

use super::postings::{Posting, Scope};
use super::statements::{Either, PaymentLine, PositionLine, Statements};
use crate::money::{Overflow, exact};

/// In the order that they are listed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, strum::IntoStaticStr)]
#[strum(serialize_all = "camelCase")]
pub enum Outcome {
    Differs,
    /// Ours is of a day among the pasted ones that has no figure of the broker's.
    NotPosted,
    /// A price or a rate is missing, or a bad row may belong to it.
    Unknown,
    /// The broker's figure is from before the first trade here.
    Earlier,
    Agrees,
}

impl Outcome {
    pub fn is_break(self) -> bool {
        matches!(self, Self::Differs | Self::NotPosted)
    }
}

/// One figure of the broker's beside ours.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Check {
    pub scope: Scope,
    /// For the figure of one trade.
    pub row: Option<u32>,
    pub ours: Option<Decimal>,
    pub posted: Option<Decimal>,
    /// Posted less ours, where they can be compared.
    pub difference: Option<Decimal>,
    pub outcome: Outcome,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Reconciliation {
    /// Breaks first.
    pub checks: Vec<Check>,
    /// The sum of the breaks, less those that a wider one counts already.
    pub total: Decimal,
}

impl Check {
    fn new(
        scope: Scope,
        row: Option<u32>,
        ours: Option<Decimal>,
        posted: Decimal,
    ) -> Result<Self, Overflow> {
        let difference = ours.map(|ours| exact::sub(posted, ours)).transpose()?;
        let outcome = difference.map_or(Outcome::Unknown, |by| {
            if by.is_zero() { Outcome::Agrees } else { Outcome::Differs }
        });
        Ok(Self { scope, row, ours, posted: Some(posted), difference, outcome })
    }
}

/// `pasted` are meant to be whole from their first day to their last, and `reported` need not be.
pub fn reconcile(
    statements: &Statements,
    pasted: &[Posting],
    reported: &[Posting],
) -> Result<Reconciliation, Overflow> {
    let mut checks = statements.checks_of_trades()?;
    for posting in pasted.iter().chain(reported) {
        checks.push(statements.check(posting)?);
    }
    checks.extend(statements.days_not_posted(pasted)?);
    checks.sort_by_key(|check| (check.outcome, check.scope.first, check.row));

    let breaks = &checks[..checks.partition_point(|check| check.outcome.is_break())];
    let wide: Vec<_> = breaks.iter().enumerate().filter(|(_, check)| check.row.is_none()).collect();
    let is_counted_elsewhere = |at: usize, check: &Check| {
        wide.iter().any(|&(other_at, other)| {
            let is_narrower = check.row.is_some() || !statements.covers(&check.scope, &other.scope);
            statements.covers(&other.scope, &check.scope) && (is_narrower || other_at < at)
        })
    };
    let counted = breaks.iter().enumerate().filter(|(at, check)| !is_counted_elsewhere(*at, check));
    let total =
        exact::sum(counted.filter_map(|(_, check)| check.difference).chain([Decimal::new(0, 2)]))?;
    Ok(Reconciliation { checks, total })
}

impl Statements {
    fn is_same_contract(&self, a: &str, b: &str) -> bool {
        a == b
            || self
                .moscow
                .contracts
                .iter()
                .any(|known| known.series.is_called(a) && known.series.is_called(b))
    }

    fn covers(&self, wide: &Scope, narrow: &Scope) -> bool {
        (wide.first <= narrow.first && narrow.last <= wide.last)
            && wide.owners.iter().all(|owner| narrow.owners.contains(owner))
            && (wide.contract.is_empty() || self.is_same_contract(&wide.contract, &narrow.contract))
    }

    /// Trades that name no owner are anyone's.
    fn is_in(&self, position: &PositionLine<'_>, scope: &Scope) -> bool {
        let names = [position.account, position.client];
        (names == ["", ""] || scope.owners.iter().all(|owner| names.contains(&owner.as_str())))
            && (scope.contract.is_empty()
                || self.is_same_contract(&scope.contract, position.contract))
    }

    fn check(&self, Posting { scope, amount }: &Posting) -> Result<Check, Overflow> {
        let within = |first, last| {
            self.payments_between(first, last)
                .filter(|payment| self.is_in(&payment.position, scope))
        };
        let amounts: Option<Vec<_>> = within(scope.first, scope.last).map(reliable).collect();
        let has_none = amounts.as_ref().is_some_and(Vec::is_empty);
        let ours = match amounts {
            Some(amounts) => Some(exact::sum(amounts.into_iter().chain([Decimal::new(0, 2)]))?),
            None if within(NaiveDate::MIN, NaiveDate::MAX)
                .all(|payment| (scope.first..=scope.last).contains(&payment.date)) =>
            {
                self.total_of_positions(scope)?
            }
            None => None,
        };
        let check =
            Check::new(scope.clone(), None, ours.filter(|_| !self.stops_short_of(scope)), *amount)?;
        if has_none && check.outcome == Outcome::Differs && self.starts_after(scope) {
            return Ok(Check { ours: None, difference: None, outcome: Outcome::Earlier, ..check });
        }
        Ok(check)
    }

    /// The totals of Moscow Exchange's positions may be known where their days are not.
    fn total_of_positions(&self, scope: &Scope) -> Result<Option<Decimal>, Overflow> {
        let totals =
            self.positions().filter(|position| self.is_in(position, scope)).map(|position| {
                match position.own {
                    Either::Moscow(own) if !own.is_incomplete => own.total,
                    _ => None,
                }
            });
        totals.collect::<Option<Vec<_>>>().map(exact::sum).transpose()
    }

    /// Whether an open position in `scope` has not been marked as far as its last day.
    fn stops_short_of(&self, scope: &Scope) -> bool {
        self.positions().any(|position| {
            matches!(position.own, Either::Moscow(own) if own.quantity != 0 && own.marked_through < Some(scope.last))
                && self.is_in(&position, scope)
        })
    }

    /// Whether `scope` has positions, all of Moscow Exchange, that are first marked after its last day.
    fn starts_after(&self, scope: &Scope) -> bool {
        let mut positions =
            self.positions().filter(|position| self.is_in(position, scope)).peekable();
        let is_later = |position: PositionLine<'_>| match position.own {
            Either::Moscow(own) => {
                self.moscow.trades(own).next().is_none_or(|(day, _)| day > scope.last)
            }
            Either::Spb(_) => false,
        };
        positions.peek().is_some() && positions.all(is_later)
    }

    /// Each day on which payments that the pasted lines speak of have no line.
    fn days_not_posted(&self, pasted: &[Posting]) -> Result<Vec<Check>, Overflow> {
        let dates = pasted.iter().map(|posting| posting.scope.first);
        let Some((first, last)) = dates.clone().min().zip(dates.max()) else {
            return Ok(Vec::new());
        };
        let mut subjects: Vec<_> =
            pasted.iter().map(|posting| Scope { first, last, ..posting.scope.clone() }).collect();
        subjects.sort();
        subjects.dedup();
        let mut days: Vec<(NaiveDate, Decimal)> = Vec::new();
        for payment in self.payments_between(first, last) {
            let is_in = |scope: &Scope| self.is_in(&payment.position, scope);
            let is_posted = pasted
                .iter()
                .any(|posting| posting.scope.first == payment.date && is_in(&posting.scope));
            if let Some(amount) =
                reliable(payment).filter(|_| !is_posted && subjects.iter().any(is_in))
            {
                let (date, sum) = days
                    .pop_if(|(date, _)| *date == payment.date)
                    .unwrap_or((payment.date, Decimal::ZERO));
                days.push((date, exact::add(sum, amount)?));
            }
        }
        let check = |(date, ours): (NaiveDate, Decimal)| Check {
            scope: Scope::of_day(date),
            row: None,
            ours: Some(ours),
            posted: None,
            difference: Some(exact::negated(ours)),
            outcome: Outcome::NotPosted,
        };
        Ok(days.into_iter().filter(|(_, ours)| !ours.is_zero()).map(check).collect())
    }

    fn checks_of_trades(&self) -> Result<Vec<Check>, Overflow> {
        let mut checks = Vec::new();
        for position in self.positions().filter(|_| !self.stated.is_empty()) {
            let mut check = |row: u32, date, ours: [Option<Decimal>; 2]| {
                let Some(&posted) = self.stated.get(&row) else { return Ok(()) };
                let owners =
                    [position.account, position.client].into_iter().filter(|name| !name.is_empty());
                let scope = Scope {
                    owners: owners.map(str::to_owned).collect(),
                    contract: position.contract.to_owned(),
                    ..Scope::of_day(date)
                };
                let ours = ours.into_iter().find(|ours| *ours == Some(posted)).unwrap_or(ours[0]);
                checks.push(Check::new(scope, Some(row), ours, posted)?);
                Ok::<_, Overflow>(())
            };
            match position.own {
                Either::Spb(own) => {
                    for entry in self.spb.history(own) {
                        let ours = exact::round(entry.working.amount().unwrap_or_default(), 2)?;
                        check(
                            entry.row,
                            entry.period,
                            [Some(ours).filter(|_| !own.is_incomplete), None],
                        )?;
                    }
                }
                // A report of several days may mark each trade to the price of its last.
                Either::Moscow(own) => {
                    for (day, mark) in self.moscow.trades(own) {
                        let to_end = own.marked_through.and_then(|end| {
                            self.moscow.mark(own, end, None, mark.quantity, mark.from).amount
                        });
                        mark.row.map(|row| check(row, day, [mark.amount, to_end])).transpose()?;
                    }
                }
            }
        }
        Ok(checks)
    }
}

fn reliable(payment: PaymentLine<'_>) -> Option<Decimal> {
    payment.amount.filter(|_| !payment.position.is_incomplete)
}
