//! What is wrong with, or doubtful about, the rows of a file or a worksheet.

use chrono::NaiveDate;
use rust_decimal::Decimal;

use crate::calendar::{CalendarId, OutOfRange};
use crate::deal::{DealError, Violation};
use crate::futures::CodeError;
use crate::input::InputError;
use crate::instrument::{Stale, Status};
use crate::money::{NotACurrency, Overflow};
use crate::trade::{Cause, Field, Hold, QuantityUnit};

/// Whether a row was left out of the result.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, strum::IntoStaticStr)]
#[strum(serialize_all = "camelCase")]
pub enum Severity {
    /// The result lacks something and must not be relied on.
    Error,
    /// The result stands, but deserves a look.
    Warning,
}

/// What the matter is.
#[derive(Clone, Debug, PartialEq, Eq, strum::IntoStaticStr)]
#[strum(serialize_all = "camelCase")]
#[non_exhaustive]
pub enum Fault {
    Input(InputError),
    FuturesCode(CodeError),
    Deal(DealError),
    Currency(NotACurrency),
    OutOfRange(OutOfRange),
    Overflow,
    /// A future of an exchange that was not chosen, or an SPB contract in the 2025 form of code.
    OtherRules(String),
    /// The tick and tick value of this designation are not known.
    UnknownContract(String),
    AfterExpiry(NaiveDate),
    /// The row has more or fewer cells than its header, and no one way to line them up.
    Misaligned,
    RepeatedOpening(String),
    UnknownCorrection(String),

    Violation(Violation),
    Status {
        code: String,
        status: Status,
    },
    OffTick(Decimal),
    NotTradingDay(NaiveDate),
    /// The price is over five times, or under a fifth of, this one on an earlier row.
    PriceJump(Decimal),
    /// The same contract is held under an account and client that only look the same.
    SimilarOwners([String; 2]),
    /// A swap's points are half its base rate or more.
    ImplausiblePoints,
    NoTime,
    /// The same trade, number included, as on an earlier row. It is counted once.
    RepeatedTrade,
    /// So many trades fall after the chosen period.
    LaterTrades(usize),
    AwaitsIndex(String),
    OtherMarket(String),
    NotATrade(String),
    CarriedPosition(String),
    QuantityInLots,
    /// The dates run backwards, and nothing orders the trades within a day.
    OrderUnknown,
    /// A spreadsheet rounded the trade number, so it tells no trades apart.
    RoundedNumber(String),
    SettleDate {
        code: String,
        theirs: NaiveDate,
        ours: NaiveDate,
    },
    UnknownRule(String),
    NoCalendar(String),
    PartialYear(i32),

    /// This line may be a trade in one of our instruments, and was not read.
    UnreadTrades(String),
    /// The quantity is in lots, of a size that is not known.
    UnknownLot,
    /// An earlier row has the same number with another time, quantity or price. Both count.
    ConflictingTrade,
    /// So many rows equal rows of an earlier table, with no numbers to tell them apart. All count.
    LookAlikes(usize),
    /// These sheets name no account, and trade one contract at the same time. They count as one's.
    SheetsAsOneAccount([String; 2]),
    AmountDiffers {
        theirs: Decimal,
        ours: Decimal,
    },
    ValueDateDiffers {
        theirs: NaiveDate,
        ours: NaiveDate,
    },
    /// A total in the file is not the sum of the rows that were read.
    TotalDiffers {
        theirs: Decimal,
        ours: Decimal,
    },
    /// Nothing in the file settles what its quantities count, and this was taken.
    QuantityUnitAssumed(QuantityUnit),
    /// A deal over the counter has no value date, and takes that of the code that it borrows.
    ValueDateAssumed,
    /// A swap's near leg is also there as a deal of its own. Both count.
    SwapWithLegs,
    /// This hidden sheet names our instruments, and was not read.
    HiddenSheet(String),
    /// This file of an archive is of a kind that is not read.
    UnreadFile(String),
    /// The report lists this deal as ended without settlement, so it is set aside.
    Terminated(String),
    /// Lots of this code became currency by an old lot size, and no amount confirms it.
    StaleLot {
        code: String,
        lot: Stale,
    },
    /// No source says how much of the currency the price is for, and one unit was taken.
    QuoteUnitAssumed,

    /// A calendar file does not list these known days off. They stay shut.
    HolidaysLeftOut {
        calendar: CalendarId,
        dates: Vec<NaiveDate>,
    },
    /// The file is one page of a longer reply.
    OnePage,
    /// A trading calendar does not say which market it is for.
    MarketNotNamed,
    /// A list's rows for this board were passed over.
    OtherBoard(String),
    /// An earlier row says otherwise of this day. The day is taken as shut.
    ConflictingDay,
    /// An earlier row gives this code other terms on the same board, and stands.
    ConflictingListing(String),
    /// A list's rows differ in PREVDATE, and this commonest one was taken.
    MixedListDates(NaiveDate),

    /// This code of Moscow Exchange has a root that no list gives.
    UnknownRoot(String),
    /// A list gives this root's tick value in roubles alone, and it is in another currency.
    UnknownTickValue(String),
    /// Nothing says from which day this opening position is marked.
    OpeningDateNeeded(String),
    /// There are more days of positions than this, and the rest are left out.
    TooManyPayments(usize),
    /// So many prices and rates are missing.
    MissingQuotes(usize),
    /// So many trades have no time, from when an evening trade belonged to the next day.
    SessionAssumed(usize),
    ExpiryOnDayOff {
        code: String,
        expiry: NaiveDate,
    },
    /// A trade's price is over twice, or under half of, this settlement price of its day.
    FarFromSettlement(Decimal),
    /// A settlement price is over twice, or under half of, the one before.
    SettlementJump {
        asset: String,
        date: NaiveDate,
    },
    /// A typed price or index is over a quarter away from the contract's last trade.
    FarFromTrades {
        code: String,
        typed: Decimal,
        traded: Decimal,
    },
    /// Some commission is not in roubles, and is left out.
    ForeignCommission,
    /// The code may have a slip in its year.
    DistantExpiry {
        code: String,
        expiry: NaiveDate,
    },
    /// An earlier row gives this other figure for the same day. The later stands.
    ConflictingQuote(Decimal),
    /// A report's prices and margin are taken to be of this day, its trades' only one.
    PeriodAssumed(NaiveDate),
    /// A report's price or margin has no date, and is not used.
    UndatedFigures,
}

impl Fault {
    /// Whether the fault keeps something out of the result.
    pub fn severity(&self) -> Severity {
        use Fault::*;
        match self {
            Input(_) | FuturesCode(_) | Deal(_) | Currency(_) | OutOfRange(_) | Overflow
            | OtherRules(_) | UnknownContract(_) | AfterExpiry(_) | Misaligned
            | RepeatedOpening(_) | UnknownCorrection(_) | UnreadTrades(_) | UnknownLot
            | UnknownRoot(_) | UnknownTickValue(_) | OpeningDateNeeded(_) | TooManyPayments(_)
            | MissingQuotes(_) => Severity::Error,

            Violation(_)
            | Status { .. }
            | OffTick(_)
            | NotTradingDay(_)
            | PriceJump(_)
            | SimilarOwners(_)
            | ImplausiblePoints
            | NoTime
            | RepeatedTrade
            | LaterTrades(_)
            | AwaitsIndex(_)
            | OtherMarket(_)
            | NotATrade(_)
            | CarriedPosition(_)
            | QuantityInLots
            | OrderUnknown
            | RoundedNumber(_)
            | SettleDate { .. }
            | UnknownRule(_)
            | NoCalendar(_)
            | PartialYear(_)
            | ConflictingTrade
            | LookAlikes(_)
            | SheetsAsOneAccount(_)
            | AmountDiffers { .. }
            | ValueDateDiffers { .. }
            | TotalDiffers { .. }
            | QuantityUnitAssumed(_)
            | ValueDateAssumed
            | SwapWithLegs
            | HiddenSheet(_)
            | UnreadFile(_)
            | StaleLot { .. }
            | QuoteUnitAssumed
            | HolidaysLeftOut { .. }
            | OnePage
            | MarketNotNamed
            | OtherBoard(_)
            | ConflictingDay
            | ConflictingListing(_)
            | MixedListDates(_)
            | SessionAssumed(_)
            | ExpiryOnDayOff { .. }
            | FarFromSettlement(_)
            | SettlementJump { .. }
            | ConflictingQuote(_)
            | PeriodAssumed(_)
            | UndatedFigures
            | ForeignCommission
            | FarFromTrades { .. }
            | DistantExpiry { .. }
            | Terminated(_) => Severity::Warning,
        }
    }
}

impl From<InputError> for Fault {
    fn from(error: InputError) -> Self {
        Self::Input(error)
    }
}

impl From<Overflow> for Fault {
    fn from(_: Overflow) -> Self {
        Self::Overflow
    }
}

/// A fault and where it is.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Problem {
    /// Counted from 1.
    pub row: Option<u32>,
    pub field: Option<Field>,
    pub fault: Fault,
}

/// A fault in one cell of a row that the caller knows.
pub(crate) type CellFault = (Field, Fault);

/// Blames an error on `field`.
pub(crate) fn in_cell<E: Into<Fault>>(field: Field) -> impl Fn(E) -> CellFault {
    move |error| (field, error.into())
}

/// The problems of one result. Past [`Problems::KEPT`] of a severity they are only counted.
#[derive(Clone, Debug, Default)]
pub struct Problems {
    kept: Vec<Problem>,
    counts: [usize; 2],
}

impl Problems {
    /// How many errors, and how many warnings, are kept in full.
    pub const KEPT: usize = 10_000;

    /// The problems that were kept: errors first, each severity in order of row.
    pub fn list(&self) -> Vec<&Problem> {
        let mut list: Vec<_> = self.kept.iter().collect();
        list.sort_by_key(|problem| (problem.fault.severity(), problem.row));
        list
    }

    /// The kept problems of one row.
    pub fn of_row(&self, row: u32) -> impl Iterator<Item = &Problem> {
        self.kept.iter().filter(move |problem| problem.row == Some(row))
    }

    /// How many there are of `severity`, kept or not.
    pub fn count(&self, severity: Severity) -> usize {
        self.counts[severity as usize]
    }

    /// How many were counted but not kept.
    pub fn not_kept(&self) -> usize {
        self.counts.iter().sum::<usize>() - self.kept.len()
    }

    #[doc(hidden)]
    pub fn note(&mut self, row: Option<u32>, field: Option<Field>, fault: Fault) {
        let count = &mut self.counts[fault.severity() as usize];
        *count += 1;
        if *count <= Self::KEPT {
            self.kept.push(Problem { row, field, fault });
        }
    }

    pub(crate) fn in_row(&mut self, row: u32, (field, fault): CellFault) {
        self.note(Some(row), Some(field), fault);
    }

    pub(crate) fn rejected(&mut self, row: u32, cause: &Cause) {
        let (field, fault) = match cause {
            Cause::Cell(field, error) => (Some(*field), error.clone().into()),
            Cause::Held(Hold::Misaligned(_)) => (None, Fault::Misaligned),
            Cause::Held(Hold::Unread(line)) => (None, Fault::UnreadTrades(line.clone())),
            Cause::Held(Hold::InLots) => (Some(Field::Quantity), Fault::UnknownLot),
        };
        self.note(Some(row), field, fault);
    }

    /// Notes a fault of the whole file, unless it has been noted.
    pub(crate) fn once(&mut self, fault: Fault) {
        if !self.kept.iter().any(|problem| problem.fault == fault) {
            self.in_general(fault);
        }
    }

    pub(crate) fn in_general(&mut self, fault: Fault) {
        self.note(None, None, fault);
    }
}
