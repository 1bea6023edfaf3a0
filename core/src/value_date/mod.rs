//! When a deal settles, and why.

mod walk;

use chrono::NaiveDate;
use serde::{Deserialize, Serialize};

use crate::calendar::{Calendars, Certainty, Closure, Doubt, OutOfRange, days_after};
use crate::instrument::Rule;
use crate::money::Pair;
use walk::Walk;

/// The longest wait from TOM to a chosen LTV date (2013 edition, 2.1.3).
const LONGEST_LTV_DAYS: u32 = 365;
/// The same from the trade date, under the later rule (moex.com/s488).
const LONGEST_LTV_DAYS_SINCE_2024: u32 = 184;

/// How SPT is found. The two differ when a closed day follows the trade date.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub enum SpotRule {
    /// The settlement day after TOM, as the exchange's feed shows.
    #[default]
    Exchange,
    /// Two calendar days after the trade date, rolled forward, as the lists word it.
    Document,
}

/// The trade date, and the choices that some rules need.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Request {
    pub trade_date: NaiveDate,
    pub spot_rule: SpotRule,
    /// The value date that the parties to an `_LTV` deal chose.
    pub chosen_date: Option<NaiveDate>,
}

impl Request {
    /// A deal made on `trade_date`, under the exchange's spot rule.
    pub fn on(trade_date: NaiveDate) -> Self {
        Self { trade_date, spot_rule: SpotRule::default(), chosen_date: None }
    }
}

/// A date that the working arrives at.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Milestone {
    Tom,
    ValueDate,
    NearLeg,
    FarLeg,
}

/// One step of the working.
#[derive(Clone, Debug, PartialEq, Eq, strum::IntoStaticStr)]
#[strum(serialize_all = "camelCase")]
#[non_exhaustive]
pub enum Step {
    NotTraded(NotTraded),
    SameDay(NaiveDate),
    DaysLater {
        from: NaiveDate,
        days: u32,
        date: NaiveDate,
    },
    MonthsLater {
        from: NaiveDate,
        months: u32,
        date: NaiveDate,
    },
    MonthLacksDay {
        day: u32,
        month_end: NaiveDate,
    },
    /// Rolling forward would leave the month, so the search turns back.
    StaysInMonth,
    Chosen(NaiveDate),
    /// No date was chosen, so the first that could be stands in for it.
    NotChosen {
        first: NaiveDate,
        last: NaiveDate,
    },
    Skipped {
        first: NaiveDate,
        last: NaiveDate,
        closure: Closure,
    },
    Reached(Milestone, NaiveDate),
    /// The other spot rule gives another date.
    OtherSpotRule(SpotRule, NaiveDate),
    Provisional(Doubt),
}

/// Why an instrument does not trade on a day.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum NotTraded {
    MarketClosed(Vec<Closure>),
    /// The deal would settle on the trade date, and that day does not settle.
    NoSameDaySettlement(Vec<Closure>),
}

/// The value dates of a deal, with their working.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ValueDates {
    /// When this is set, the dates are only those on which such a deal could first settle.
    pub not_traded: Option<NotTraded>,
    /// The only date of a deal that is no swap.
    pub near: NaiveDate,
    pub far: Option<NaiveDate>,
    /// The weakest certainty among the days that were looked at.
    pub certainty: Certainty,
    pub steps: Vec<Step>,
}

impl ValueDates {
    /// Whether a correction of the user's is all that makes the dates provisional.
    pub fn rest_on_corrections(&self) -> bool {
        let mut doubts = self.steps.iter().filter(|step| matches!(step, Step::Provisional(_)));
        self.certainty == Certainty::Provisional
            && doubts.all(|step| matches!(step, Step::Provisional(Doubt::Corrected { .. })))
    }

    /// The step which says that the date only stands in for one that the parties must choose.
    pub fn not_chosen(&self) -> Option<&Step> {
        self.steps.iter().find(|step| matches!(step, Step::NotChosen { .. }))
    }
}

/// Why there are no value dates.
#[derive(Clone, Debug, PartialEq, Eq, strum::IntoStaticStr)]
#[strum(serialize_all = "camelCase")]
#[non_exhaustive]
pub enum DateError {
    OutOfRange(OutOfRange),
    ValueDateNeeded { first: NaiveDate, last: NaiveDate },
    ValueDateOutOfBounds { first: NaiveDate, last: NaiveDate },
    UnknownRule,
}

impl From<OutOfRange> for DateError {
    fn from(error: OutOfRange) -> Self {
        Self::OutOfRange(error)
    }
}

/// The value dates of a deal in `pair` under `rule`.
///
/// # Errors
/// A day that the rule needs is outside the calendars, or an `_LTV` deal's chosen date is
/// out of bounds. Under the rule of 2013 a missing one is an error too.
///
/// ```
/// use todtom_core::{Reference, instrument::Rule};
/// use todtom_core::value_date::{Request, value_dates};
///
/// // China's National Day closes 1 to 7 October.
/// let request = Request::on("2026-09-30".parse()?);
/// let dates = value_dates(Reference::built_in().calendars(), "CNY/RUB".parse()?, Rule::Tom, request)?;
/// assert_eq!(dates.near.to_string(), "2026-10-08");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn value_dates(
    calendars: &Calendars,
    pair: Pair,
    rule: Rule,
    request: Request,
) -> Result<ValueDates, DateError> {
    let today = request.trade_date;
    let mut walk = Walk::new(calendars, pair);

    let shut = walk.heed(calendars.trading(today)?);
    let not_traded = if !shut.is_empty() {
        Some(NotTraded::MarketClosed(shut))
    } else if rule.is_same_day() {
        let closed = walk.heed(calendars.settlement(pair, today)?);
        (!closed.is_empty()).then_some(NotTraded::NoSameDaySettlement(closed))
    } else {
        None
    };

    let (near, far) = match &not_traded {
        None => legs(&mut walk, rule, request)?,
        Some(reason) => {
            walk.steps.push(Step::NotTraded(reason.clone()));
            legs(&mut walk.aside(), rule, request)?
        }
    };
    let Walk { mut steps, certainty, doubts, .. } = walk;
    steps.extend(doubts.into_iter().map(Step::Provisional));
    Ok(ValueDates { not_traded, near, far, certainty, steps })
}

fn legs(
    walk: &mut Walk<'_>,
    rule: Rule,
    request: Request,
) -> Result<(NaiveDate, Option<NaiveDate>), DateError> {
    let today = request.trade_date;
    let near = match rule {
        Rule::Tod | Rule::TodTom | Rule::TodSpt => {
            walk.steps.push(Step::SameDay(today));
            walk.next_or_same(today)?
        }
        Rule::Spt => spot(walk, today, request.spot_rule)?,
        Rule::DayAfterTom | Rule::ChosenDate => after_tom(walk, rule, request)?,
        Rule::ChosenFromT3 => from_third_day(walk, request)?,
        Rule::Unknown => return Err(DateError::UnknownRule),
        _ => walk.days_later(today, 1)?,
    };
    let milestone = if rule.is_swap() { Milestone::NearLeg } else { Milestone::ValueDate };
    walk.steps.push(Step::Reached(milestone, near));

    let far = match rule {
        Rule::TodTom | Rule::TomSpt => Some(walk.days_later(near, 1)?),
        Rule::TodSpt => Some(spot(walk, near, request.spot_rule)?),
        Rule::Weeks(weeks) => Some(walk.days_later(near, 7 * u32::from(weeks))?),
        Rule::Months(months) => Some(walk.modified_following(near, months.into())?),
        _ => None,
    };
    walk.steps.extend(far.map(|far| Step::Reached(Milestone::FarLeg, far)));

    if matches!(rule, Rule::Spt | Rule::TodSpt) {
        let other = match request.spot_rule {
            SpotRule::Exchange => SpotRule::Document,
            SpotRule::Document => SpotRule::Exchange,
        };
        let differing = spot(&mut walk.aside(), today, other).ok();
        let differing = differing.filter(|date| *date != far.unwrap_or(near));
        walk.steps.extend(differing.map(|date| Step::OtherSpotRule(other, date)));
    }
    Ok((near, far))
}

fn tom(walk: &mut Walk<'_>, today: NaiveDate) -> Result<NaiveDate, OutOfRange> {
    let tom = walk.days_later(today, 1)?;
    walk.steps.push(Step::Reached(Milestone::Tom, tom));
    Ok(tom)
}

fn spot(walk: &mut Walk<'_>, today: NaiveDate, rule: SpotRule) -> Result<NaiveDate, OutOfRange> {
    match rule {
        SpotRule::Exchange => tom(walk, today).and_then(|tom| walk.days_later(tom, 1)),
        SpotRule::Document => walk.days_later(today, 2),
    }
}

fn after_tom(walk: &mut Walk<'_>, rule: Rule, request: Request) -> Result<NaiveDate, DateError> {
    let tom = tom(walk, request.trade_date)?;
    let first = days_after(tom, 1)?;
    let (last, date) = match (rule, request.chosen_date) {
        (Rule::DayAfterTom, _) => walk.days_later(tom, 1).map(|date| (date, date))?,
        (_, Some(chosen)) => (days_after(tom, LONGEST_LTV_DAYS)?, chosen),
        (_, None) => {
            let last = days_after(tom, LONGEST_LTV_DAYS)?;
            return Err(DateError::ValueDateNeeded { first, last });
        }
    };
    if request.chosen_date.is_some_and(|chosen| !(first..=last).contains(&chosen)) {
        return Err(DateError::ValueDateOutOfBounds { first, last });
    }
    if rule == Rule::ChosenDate {
        walk.steps.push(Step::Chosen(date));
    }
    Ok(walk.next_or_same(date)?)
}

fn from_third_day(walk: &mut Walk<'_>, request: Request) -> Result<NaiveDate, DateError> {
    let last = days_after(request.trade_date, LONGEST_LTV_DAYS_SINCE_2024)?;
    let third_day = |walk: &mut Walk<'_>| {
        spot(walk, request.trade_date, SpotRule::Exchange).and_then(|spot| walk.days_later(spot, 1))
    };
    let Some(chosen) = request.chosen_date else {
        let first = third_day(walk)?;
        walk.steps.push(Step::NotChosen { first, last });
        return Ok(first);
    };
    let first = third_day(&mut walk.aside())?;
    if !(first..=last).contains(&chosen) {
        return Err(DateError::ValueDateOutOfBounds { first, last });
    }
    walk.steps.push(Step::Chosen(chosen));
    Ok(walk.next_or_same(chosen)?)
}
