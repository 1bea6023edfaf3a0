//! What has been seen since the documents: SECIDs, changed parameters and suspensions.

use chrono::NaiveDate;
use rust_decimal::Decimal;

use super::{Board, Instrument, Parameter, Terms, Value, edition};
use crate::data;
use crate::money::Currency;

const SECIDS: &str = include_str!("../../data/secids.tsv");
const CHANGES: &str = include_str!("../../data/observed-changes.tsv");
const STATUSES: &str = include_str!("../../data/statuses.tsv");
pub(crate) const TABLES: [&str; 3] = [SECIDS, CHANGES, STATUSES];

/// How a value that no document prints became known.
#[derive(Clone, Copy, Debug, PartialEq, Eq, strum::EnumString)]
#[strum(serialize_all = "camelCase")]
#[non_exhaustive]
pub enum Evidence {
    /// Inferred from traded prices.
    Prices,
    /// Seen in the exchange's feed on that day; it may have begun earlier.
    Feed,
    /// Seen in a broker's list on that day; it may have begun earlier.
    Broker,
    /// In a parameter list that the user or the site loaded.
    LoadedList,
}

/// The day from which a value is known to hold, and how.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Sighting {
    pub from: NaiveDate,
    pub evidence: Evidence,
    pub source: String,
}

/// A departure from ordinary trading.
#[derive(Clone, Copy, Debug, PartialEq, Eq, strum::EnumString, strum::IntoStaticStr)]
#[strum(serialize_all = "camelCase")]
#[non_exhaustive]
pub enum TradingState {
    Suspended,
    /// Traded again, with the result paid in roubles and no currency delivered.
    WithoutDelivery,
}

/// A trading state with its first day. It is a warning beside a result, never a refusal.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Status {
    pub state: TradingState,
    pub from: NaiveDate,
    /// The address of the report.
    pub source: &'static str,
    scope: &'static str,
}

impl Status {
    pub(super) fn covers(&self, instrument: &Instrument) -> bool {
        let currencies = instrument.pair.settlement_currencies();
        self.scope.split(' ').any(|scope| match scope.len() {
            3 => currencies.contains(&data::parse::<Currency>(scope)),
            7 => instrument.pair == data::parse(scope),
            _ => instrument.code == scope,
        })
    }
}

/// New values for one instrument on one board.
#[derive(Clone, Debug)]
pub(super) struct Amendment {
    pub code: String,
    pub board: Board,
    pub values: Vec<(Parameter, Decimal)>,
    pub quote_unit: Option<Decimal>,
    pub sighting: Sighting,
}

impl Amendment {
    pub fn apply(&self, instrument: &mut Instrument) {
        instrument.quote_unit = self.quote_unit.unwrap_or(instrument.quote_unit);
        let boards = &mut instrument.boards;
        let at = boards.partition_point(|terms| (terms.board as u8) < self.board as u8);
        if boards.get(at).is_none_or(|terms| terms.board != self.board) {
            let mut values = std::array::from_fn(|_| Value::Absent);
            values[Parameter::Tick as usize] = Value::NotStated;
            boards.insert(at, Terms { board: self.board, values });
        }
        for &(parameter, value) in &self.values {
            let sighting = Some(self.sighting.clone());
            boards[at].values[parameter as usize] = Value::Known { value, sighting };
        }
    }
}

pub(super) fn secids() -> Vec<[&'static str; 2]> {
    data::rows(SECIDS).collect()
}

pub(super) fn amendments() -> Vec<Amendment> {
    let amendment = |[from, code, board, parameter, value, evidence, source]: [&str; 7]| {
        let parameter = if parameter == "lot" { Parameter::Lot } else { Parameter::Tick };
        Amendment {
            code: code.to_owned(),
            board: edition::board(board),
            values: vec![(parameter, data::parse(value))],
            quote_unit: None,
            sighting: Sighting {
                from: data::parse(from),
                evidence: data::parse(evidence),
                source: source.to_owned(),
            },
        }
    };
    data::rows(CHANGES).map(amendment).collect()
}

pub(super) fn statuses() -> Vec<Status> {
    data::rows(STATUSES)
        .map(|[from, scope, state, source]| Status {
            state: data::parse(state),
            from: data::parse(from),
            source,
            scope,
        })
        .collect()
}
