//! Each kind of thing that can be wrong or doubtful.

use chrono::NaiveDate;
use rust_decimal::Decimal;

use crate::calendar::{CalendarId, OutOfRange};
use crate::deal::{DealError, Violation};
use crate::futures::CodeError;
use crate::input::InputError;
use crate::instrument::{Stale, Status};
use crate::money::{Currency, NotACurrency, Overflow};
use crate::trade::{Cause, Field, Hold, Owner, QuantityUnit};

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
    /// This cell has a unit that the trade cannot have, such as dollars for the yuan's price.
    WrongUnit(String),
    /// The row names its instrument by this FIGI alone, which is not known.
    UnknownFigi(String),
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
    /// No list gives this root's tick value for the series, or nothing tells its currency.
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

    /// The row looks like a repeat of an earlier one, and counts all the same.
    CountedRepeat,
    /// An earlier source has this trade number with another time, quantity or price. This row is left out.
    ConflictHeldBack,
    /// An earlier source has a row like this, with no number to tell them apart. This row is left out.
    LookAlikeHeldBack,
    /// An earlier source has this trade under this other owner. This row is left out.
    OtherOwner(Owner),
    /// The trade has this date, which is after today.
    AfterToday(NaiveDate),
    /// This valuation day was asked for, and is after today.
    ValuedAfterToday(NaiveDate),
    /// The row gives this trading day, which its date and time cannot have.
    TradingDayDiffers(NaiveDate),
    /// An indicative rate is in the thousands, or over twice or under half of the one before.
    OddRate {
        currency: Currency,
        date: NaiveDate,
        rate: Decimal,
    },
    /// An opening position is in this code of the FX market, where a balance is called for.
    OpeningOfDeal(String),
    /// This cell should hold a fee, and is no number. The trade counts without fees.
    UnreadFee(String),
    /// A file of prices has this code, which is no future, currency or TOM instrument.
    NotPriced(String),
    /// A row of TodTom's own file of prices is of this kind, or of none.
    UnknownPriceKind(String),
    /// A row of that file has a value that its kind cannot have.
    UnreadValue {
        kind: String,
        value: String,
        example: &'static str,
    },
    /// A row of that file needs a long code, and has this.
    NotALongCode(String),
    /// That file has figures under this code, which has the shape of no future's. They are kept.
    DoubtfulCode(String),
    /// That file names a tick value for this root, which is neither built in nor listed.
    UnlistedRoot(String),

    /// Trades in this option are not priced, and are in no figure.
    OptionSetAside(String),
    /// No contract of this kind has traded at such a price.
    ImplausiblePrice {
        code: String,
        price: Decimal,
        /// The price in points, if the stated one is what a contract is worth in roubles.
        in_points: Option<Decimal>,
    },
    /// This perpetual pays dividends, and they are not known for every day on which it was held.
    DividendsLeftOut(String),
    /// The last trading day of this series follows no rule, and nothing that is loaded gives it.
    ExpiryUnknown(String),
    /// This future was held to expiry, and delivered shares.
    SharesNotFollowed(String),
}

impl Fault {
    /// The fault of a row that could not be read, and its cell.
    pub(crate) fn of_cause(cause: &Cause) -> (Option<Field>, Self) {
        match cause {
            Cause::Cell(field, error) => (Some(*field), error.clone().into()),
            Cause::Held(Hold::Misaligned(_)) => (None, Self::Misaligned),
            Cause::Held(Hold::Unread(line)) => (None, Self::UnreadTrades(line.clone())),
            Cause::Held(Hold::InLots) => (Some(Field::Quantity), Self::UnknownLot),
            Cause::Held(Hold::WrongUnit(field, text)) => {
                (Some(*field), Self::WrongUnit(text.clone()))
            }
        }
    }

    /// Whether the fault keeps something out of the result.
    pub fn severity(&self) -> Severity {
        use Fault::*;
        match self {
            Input(_)
            | FuturesCode(_)
            | Deal(_)
            | Currency(_)
            | OutOfRange(_)
            | Overflow
            | OtherRules(_)
            | UnknownContract(_)
            | AfterExpiry(_)
            | Misaligned
            | RepeatedOpening(_)
            | UnknownCorrection(_)
            | UnreadTrades(_)
            | UnknownLot
            | UnknownRoot(_)
            | UnknownTickValue(_)
            | OpeningDateNeeded(_)
            | TooManyPayments(_)
            | MissingQuotes(_)
            | OpeningOfDeal(_)
            | NotPriced(_)
            | WrongUnit(_)
            | UnknownFigi(_)
            | UnknownPriceKind(_)
            | UnreadValue { .. }
            | NotALongCode(_) => Severity::Error,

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
            | CountedRepeat
            | ConflictHeldBack
            | LookAlikeHeldBack
            | OtherOwner(_)
            | AfterToday(_)
            | ValuedAfterToday(_)
            | TradingDayDiffers(_)
            | OddRate { .. }
            | UnreadFee(_)
            | OptionSetAside(_)
            | ImplausiblePrice { .. }
            | DividendsLeftOut(_)
            | ExpiryUnknown(_)
            | SharesNotFollowed(_)
            | DoubtfulCode(_)
            | UnlistedRoot(_)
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
