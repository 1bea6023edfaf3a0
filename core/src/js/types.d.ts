/** A decimal number such as "80.25". Never a JavaScript number, which could not hold it exactly. */
export type Decimal = string;
/** A date written YYYY-MM-DD. */
export type IsoDate = string;
export type Edition = "2013" | "2021" | "2023-en" | "2023-term";
/** The last three are the exchange's CPCL, OTCT and LICU. */
export type Board =
  "orderBook" | "negotiated" | "auction" | "additionalSession" | "otcClearing" | "otcProviders" | "closeOut";
export type Side = "buy" | "sell" | "buySell" | "sellBuy";
export type Exchange = "SPB" | "MOEX";
export type Certainty = "official" | "published" | "provisional";

/** What every method throws. The desk stays usable. */
export interface DeskError extends Error {
  /** Stable across releases, unlike the message. */
  kind: string;
  /** For `unknownInstrument`: codes that are close. */
  suggestions?: string[];
  /** For `futuresCode`: the wrong characters, from the first to just past the last. */
  span?: [number, number];
  /** For `priceDeal`: the input at fault. */
  field?: string;
}

export interface DeskOptions {
  /** The language of names and messages. English by default. */
  lang?: "en" | "ru";
}

/** Something said in words, with a stable name for what it is. */
export interface Remark {
  kind: string;
  message: string;
}

/** An error leaves its row out of the result. A warning does not. */
export interface Problem extends Remark {
  /** As the user's editor numbers it, so the header is usually row 1. */
  row?: number;
  column?: string;
  /** In a workbook of several sheets. */
  sheet?: string;
  severity: "error" | "warning";
  /** For `amountDiffers`, `valueDateDiffers` and `totalDiffers`: the broker's value, and TodTom's. */
  theirs?: Decimal | IsoDate;
  ours?: Decimal | IsoDate;
}

/** With neither: the latest known. An edition gives the document alone. */
export interface AsOf {
  edition?: Edition;
  date?: IsoDate;
}

export interface InstrumentsQuery extends AsOf {
  /** Part of a code, SECID, currency or name, in either language. */
  query?: string;
}

export interface InstrumentQuery extends AsOf {
  /** A code or SECID. */
  code: string;
}

export interface BoardTerms {
  lot?: Decimal;
  tick?: Decimal;
  minOrder?: Decimal;
  maxOrder?: Decimal;
  rateAccuracy?: Decimal;
  baseRateAccuracy?: Decimal;
  finalRateAccuracy?: Decimal;
  /** One tick on one lot, in the quote currency. */
  tickValue?: Decimal;
}

export interface Instrument {
  code: string;
  secid: string;
  name: string;
  kind: "spot" | "swap" | "termSwap" | "fix" | "weightedAverage" | "forward" | "basket";
  base: string;
  quote: string;
  /** How much of the lot currency a price is for. */
  quoteUnit: Decimal;
  /** Absent at run time only for a code that no document has. */
  edition: Edition;
  source: string;
  settlement: string;
  boards: { [board in Board]?: BoardTerms };
  status?: "suspended" | "withoutDelivery" | "probablyTraded";
  /** Footnotes, misprints, observed changes and suspensions. */
  notes: Remark[];
}

export interface FuturesContract {
  designation: string;
  underlying?: string;
  tick: Decimal;
  tickValue: Decimal;
}

export interface ValueDatesQuery {
  code: string;
  tradeDate: IsoDate;
  spotRule?: "exchange" | "document";
  /** The chosen date of an LTV deal. */
  valueDate?: IsoDate;
}

export interface ValueDates {
  trades: boolean;
  /** The only date of a deal that is no swap. Absent when `trades` is false. */
  near?: IsoDate;
  far?: IsoDate;
  certainty: Certainty;
  steps: Remark[];
  /** A suspension, for one. */
  warnings: Remark[];
}

export interface DecodeQuery {
  code: string;
  /** Tells the decade of a one-digit year, and gives `daysLeft`. */
  date?: IsoDate;
}

export interface FuturesCode {
  code: string;
  exchange: Exchange;
  family: "spb" | "spb2025" | "moex" | "moexPerpetual";
  designation: string;
  /** Absent for a perpetual, and for a series whose day no rule or loaded file gives. */
  expiry?: IsoDate;
  underlying?: string;
  tick?: Decimal;
  /** In `tickValueCurrency`. Absent while a listed root's currency cannot be told. */
  tickValue?: Decimal;
  tickValueCurrency?: string;
  /** A code of Moscow Exchange in its other spelling: "Si-12.26" for "SiZ6". */
  otherForm?: string;
  daysLeft?: number;
  finalMarginDate?: IsoDate;
  corrections: string[];
}

export interface EncodeQuery {
  designation: string;
  /** For Moscow Exchange, any day of the contract's month. */
  expiry: IsoDate;
  /** "SPB" by default. */
  exchange?: Exchange;
  /** For Moscow Exchange: "Si-12.26" in place of "SiZ6". */
  long?: boolean;
}

export interface Deal {
  code: string;
  tradeDate: IsoDate;
  board?: Board;
  /** A swap names both legs, near first. */
  side: Side;
  /** In the lot currency. */
  quantity: Decimal;
  price: Decimal;
  /** For a swap. For a WAPV, the weighted-average rate: its `price` is the premium to that. */
  baseRate?: Decimal;
  /** For the basket. */
  usdRate?: Decimal;
  /** For an LTV deal. */
  valueDate?: IsoDate;
}

/** Amounts are signed from the user's side. */
export interface Leg {
  valueDate: IsoDate;
  rate: Decimal;
  base: string;
  baseAmount: Decimal;
  quote: string;
  quoteAmount: Decimal;
}

export interface Violation extends Remark {
  kind: "lot" | "tick" | "minOrder" | "maxOrder" | "board" | "notTraded" | string;
  /** The nearest valid values: spread one over the deal. */
  fixes: Partial<Deal>[];
}

export interface Ticket {
  /** A swap's are near, far; the basket's are USD, EUR. */
  legs: Leg[];
  violations: Violation[];
  /** Other boards and instruments on which a deal with violations would be valid. */
  validElsewhere: Partial<Deal>[];
  /** Checks that could not be made, suspensions, and trading without delivery. */
  warnings: Remark[];
  certainty: Certainty;
  /** `impliedRate` is in per cent a year, and `net` is what the legs come to. */
  swap?: { days: number; impliedRate: Decimal; net: Decimal };
}

export type ColumnName =
  | "date"
  | "time"
  | "number"
  | "account"
  | "client"
  | "contract"
  | "board"
  | "side"
  | "quantity"
  | "price"
  | "base_rate"
  | "usd_rate"
  | "value_date"
  | "amount"
  | "trading_day"
  | "margin"
  | "commission"
  | "place"
  | "currency"
  | "order"
  | "bought"
  | "sold"
  | "comment"
  | "status";

/** Answers to what a file leaves open. The error that asks for one names it. */
export interface FileOptions {
  /** For files without dates. */
  tradeDate?: IsoDate;
  dateOrder?: "dayFirst" | "monthFirst";
  decimalMark?: "point" | "comma";
  /** For rows that run backwards with neither time nor number. */
  newestFirst?: boolean;
  /** What each column holds, for a table whose header is not recognised. */
  columns?: (ColumnName | undefined)[];
}

export interface LadderOptions extends FileOptions {
  quantityUnit?: "lots" | "currency";
  /** The leg that a swap's "buy" or "sell" refers to. The far leg by default. */
  swapSide?: "farLeg" | "nearLeg";
  /** Whose value date a deal counts on, where the two differ. The calendars' by default. */
  valueDates?: "calendars" | "broker";
}

/** A futures trade or an FX deal, in place of a row of a file. Its row is its place, from 1. */
export interface Trade {
  date: IsoDate;
  /** "HH:MM" or "HH:MM:SS", Moscow time. */
  time?: string;
  /** The exchange's trade number. */
  number?: string | number;
  account?: string;
  client?: string;
  /** A code or SECID. A deal that has none gives its pair, such as "CNYRUB", and a `valueDate`. */
  contract: string;
  board?: Board | "overTheCounter";
  side: Side;
  /** Contracts, or an amount of the lot currency. A number must be whole. */
  quantity: Decimal | number;
  price: Decimal;
  baseRate?: Decimal;
  usdRate?: Decimal;
  /** The broker's date, to check TodTom's against, or the chosen date of an LTV deal. */
  valueDate?: IsoDate;
  /** The broker's amount, to check TodTom's against. */
  amount?: Decimal;
  /** On Moscow Exchange: the day of its clearing, if that is not to be worked out from `date` and `time`. */
  tradingDay?: IsoDate;
  /** The variation margin that the broker states for it, to reconcile with. */
  margin?: Decimal;
  /** What the broker and the exchange charged for it, in roubles. Only `book` counts it. */
  commission?: Decimal;
}

export interface Tally {
  agree: number;
  differ: number;
}

/** How a file was read. */
export interface Reading {
  /** Empty for a list of trades. */
  format: string;
  /** The profile that recognised the file, such as "BCS". */
  broker?: string;
  /** The file's own figures against TodTom's, by trade. Zeros where the file has none. */
  proof: { amounts: Tally; valueDates: Tally };
  columns: { title: string; meaning?: ColumnName }[];
  /** Rows that were not trades of this market: a thousand of other tables, and a thousand more. */
  skipped: { row: number; sheet?: string; reason: string; text: string }[];
  otherMarkets: number;
  quantityUnit?: "lots" | "currency";
}

export interface Flow {
  valueDate: IsoDate;
  currency: string;
  amount: Decimal;
}

export interface Ladder {
  dealsRead: number;
  flows: Flow[];
  averageRates: { code: string; date: IsoDate; rate: Decimal }[];
  /** A row that is or may be a deal was left out, so the flows cannot be relied on. */
  incomplete: boolean;
  problems: Problem[];
  reading: Reading;
}

export interface OpeningPosition {
  account?: string;
  client?: string;
  contract: string;
  /** Negative when short. */
  quantity: number;
  /** On Moscow Exchange, the settlement price at which it was last marked. */
  averagePrice: Decimal;
}

export interface MarginOptions extends FileOptions {
  /** Whose futures are priced. ["SPB"] by default: the rest are set aside. */
  exchanges?: Exchange[];
  /** The index at expiry or, on Moscow Exchange, the final settlement price, by contract. */
  settlementPrices?: Record<string, Decimal>;
  /** The price for the conditional margin, by contract. */
  currentPrices?: Record<string, Decimal>;
  /**
   * The current period. Later trades are left out. By default it is the last trade's, and a position on
   * Moscow Exchange is marked through its last loaded price or its last trade, whichever is later.
   */
  asOf?: IsoDate;
  /** "HH:MM", Moscow time. Later trades on SPB Exchange fall in the next period. */
  cutOff?: string;
  openingPositions?: OpeningPosition[];
  /** The first day on which those on Moscow Exchange are marked. By default, that of the first trade there. */
  openingDate?: IsoDate;
}

export interface Payment {
  account: string;
  client: string;
  contract: string;
  date: IsoDate;
  /** The day on which the money moves. On Moscow Exchange that is the trading day after `date` or, before 2026-03-23, `date` itself. */
  paidOn: IsoDate;
  /** For "daily", `contract` is Moscow Exchange's SECID and `date` its trading day. */
  kind: "closing" | "expiry" | "daily";
  /** In roubles, positive when received. */
  amount: Decimal;
  /** The part of a perpetual's amount that comes from its swap rate. */
  funding?: Decimal;
  /** The part of `amount` that is a dividend. Absent if the day's is not known: see the warning `dividendsLeftOut`. */
  dividend?: Decimal;
  /** Present when a bad row may belong to the position. */
  incomplete?: true;
}

export interface Position {
  account: string;
  client: string;
  contract: string;
  /** Negative when short. Zero once closed, or settled by `settlementPrices`. */
  quantity: number;
  averagePrice?: Decimal;
  /** At its price in `currentPrices`. On Moscow Exchange: since the last settlement price, before funding. */
  conditional?: Decimal;
  /** On Moscow Exchange: all its days together, which may be known where some of them are not. */
  total?: Decimal;
  markedThrough?: IsoDate;
  /** Present when a bad row may belong to the position, or its total waits for a missing figure. */
  incomplete?: true;
}

/** A figure that is not loaded. A payment that needs it is left out. */
export interface Missing {
  contract: string;
  date: IsoDate;
  what: "price" | "swapRate" | "rate";
}

/** One figure of the broker's beside TodTom's: of a trade if it has a `row`, else of some days. */
export interface Check {
  first: IsoDate;
  last: IsoDate;
  /** The account and client that it names. */
  owners: string[];
  contract?: string;
  row?: number;
  ours?: Decimal;
  theirs?: Decimal;
  /** "unknown" waits for a missing figure, and "earlier" is from before the first trade. */
  outcome: "differs" | "unknown" | "earlier" | "agrees";
}

export interface Margin {
  tradesRead: number;
  payments: Payment[];
  positions: Position[];
  missing: Missing[];
  /** With "MOEX" among the exchanges, where the broker states its margin. Breaks are first, and `total` is theirs. */
  reconciliation?: { checks: Check[]; total: Decimal };
  /** Present when a row that is or may be a trade was left out, or a figure is missing. */
  incomplete?: true;
  problems: Problem[];
  reading: Reading;
}

/** An amount that no trade explains: an opening balance or, with a date, a deposit or an invoice. */
export interface Balance {
  account?: string;
  client?: string;
  currency: string;
  /** Negative when owed. */
  amount: Decimal;
  /** The day on which it is received or paid. */
  date?: IsoDate;
  /** The day from which it is held or owed. By default the book's first. */
  since?: IsoDate;
}

export interface BookOptions extends LadderOptions, Omit<MarginOptions, "exchanges"> {
  /**
   * The valuation day. Trades of a later trading day are left out. By default it is the latest day with a
   * trade, or with a price for something still held. It is never after `today`.
   */
  asOf?: IsoDate;
  /** The result's first day. By default the book's. */
  from?: IsoDate;
  /** The book's first day. By default that of the first trade. */
  openingDate?: IsoDate;
  /** Its prices are not missing before they are published. Without it, every absent price is. */
  today?: IsoDate;
  /**
   * By contract, currency or metal. One stands in for a price of `today`, and on top of a known price is a
   * what-if. It wins over the delayed price of `today` in a loaded list.
   */
  currentPrices?: Record<string, Decimal>;
  balances?: Balance[];
  /** A rise in per cent, by currency, metal, or the root of any other future. */
  shocks?: Record<string, Decimal>;
  /** Gives each exposure and result its `working`. */
  working?: boolean;
}

export interface Owner {
  account: string;
  client: string;
  /** Present when a bad row may belong to it or, in `cash`, when some of the day's margin waits for a price. */
  incomplete?: true;
}

export interface Exposure extends Owner {
  /** A currency, a metal in grams, or the root of any other future. */
  asset: string;
  /** Legs with a value date up to the valuation day, and balances. */
  settled: Decimal;
  unsettled: Decimal;
  futures?: Decimal;
  net?: Decimal;
  /** In roubles. */
  value?: Decimal;
  /** Present when it rests on a current price, in place of today's own. */
  estimate?: true;
  working?: string[];
}

/** In roubles. */
export interface Result extends Owner {
  /** A pair such as "CNY/RUB", a future's code, or the currency of a balance. */
  instrument: string;
  price?: Decimal;
  /** Swaps, forward premium, and a perpetual's funding and known dividends. */
  carry?: Decimal;
  /** Negative. Absent when the period has trades and none of them states a fee. */
  fees?: Decimal;
  /** Before the fees of `tradesWithoutFees`. */
  total?: Decimal;
  tradesWithoutFees: number;
  /** What it would make on top of `total` at `currentPrices`. */
  whatIf?: Decimal;
  estimate?: true;
  working?: string[];
}

export interface Cash extends Owner {
  date: IsoDate;
  currency: string;
  kind: "delivery" | "margin" | "fee" | "balance";
  amount: Decimal;
}

export interface Shock extends Owner {
  total?: Decimal;
  /** The part that falls on Moscow Exchange's futures, and so is called in cash. */
  margin?: Decimal;
  estimate?: true;
}

/** For a spot price, `contract` is the currency or metal. */
export interface MissingPrice extends Omit<Missing, "what"> {
  what: Missing["what"] | "spot" | "dividend";
}

export interface UsedPrice extends MissingPrice {
  /** A spot price is for the exchange's quote unit, such as 100 tenge. */
  value?: Decimal;
  /** "given" is from `settlementPrices`. "estimate" and "awaited" are of `today`, with and without a stand-in. */
  source: "loaded" | "given" | "estimate" | "awaited";
  /** The `name` under which it was loaded, or "report" for one that a source states. */
  file?: string;
}

/** Signed from the owner's side. A figure that waits for a price is absent. */
export interface Book {
  /** Empty only if there is no good trade, and no option gives a day. */
  asOf: IsoDate;
  exposures: Exposure[];
  results: Result[];
  /** Every flow of the trades up to `asOf`, past or to come. An opening balance is dated the book's first day. */
  cash: Cash[];
  shock?: Shock[];
  missing: MissingPrice[];
  /** Every other price and rate that a figure depends on. */
  prices: UsedPrice[];
  /** Present when a row that is or may be a trade was left out, or a price is missing. */
  incomplete?: true;
  /** One that concerns a source has its index. */
  problems: (Problem & { source?: number })[];
}

export interface LoadOptions {
  /** The calendar lists every day off of its years, so the days that it leaves out do work. */
  complete?: boolean;
  /** A parameter list's first day. By default the trading day after its PREVDATE. */
  date?: IsoDate;
  /** Shown as the source of what the file changes. */
  name?: string;
}

export interface Loaded {
  changes: Remark[];
  problems: Problem[];
}
