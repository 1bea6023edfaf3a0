// A stand-in on loopback for Moscow Exchange's data service, ISS. Its shapes are real and its figures invented.
import { addDays, Decimal, weekdays } from "./plain-book.mjs";

/** Noon in Moscow. Histories end the day before. */
export const NOON = "2026-10-16T09:00:00Z";
export const LAST_CLEARING = "2026-10-15";
const PAGE_ROWS = 100;
const NEVER = "2100-01-01";
const HOLIDAYS = ["01-01", "01-02", "01-07", "02-23", "05-01", "06-12", "11-04", "12-31"].map(
  (day) => `2026-${day}`,
);

const future = (name, lot, tick, tickValue, currency, lastDay, usual) => {
  return { name, asset: name.split("-")[0], lot, tick, tickValue, currency, lastDay, usual };
};
export const FUTURES = {
  SiZ6: future("Si-12.26", 1000, "1", "1", "RUB", "2026-12-17", 85_000),
  GDZ6: future("GOLD-12.26", 1, "0.1", "0.1", "USD", "2026-12-18", 4100),
  BRV6: future("BR-10.26", 10, "0.01", "0.1", "USD", "2026-09-30", 88),
  BRX6: future("BR-11.26", 10, "0.01", "0.1", "USD", "2026-11-02", 87),
  SRZ6: future("SBRF-12.26", 100, "1", "1", "RUB", "2026-12-17", 29_000),
  NCZ6: future("NICKEL-12.26", 1, "5", "0.05", "USD", "2026-12-15", 16_000),
  USDRUBF: future("USDRUBF", 1000, "0.01", "10", "RUB", NEVER, 83),
  IMOEXF: future("IMOEXF", 10, "0.5", "5", "RUB", NEVER, 2400),
  SBERF: future("SBERF", 100, "0.01", "1", "RUB", NEVER, 285),
};
const USUAL_RATES = {
  ...{ USD: 83.4, EUR: 93.7, CNY: 12.47, CAD: 58.7, CHF: 100.9, GBP: 110.2 },
  ...{ HKD: 10.67, INR: 0.88, JPY: 0.53, KZT: 0.188, TRY: 1.69 },
};
export const INDEX_DIVIDENDS = { "2026-10-09": 7.43 };

export const tradingDays = (first, last) =>
  first > last ? [] : weekdays(first, last).filter((day) => !HOLIDAYS.includes(day));

/** From −48 to 48, and different on neighbouring days. */
const wobble = (day, seed) => (((Date.parse(day) / 86_400_000) * (31 + seed)) % 97) - 48;
const near = (usual, step, day, seed) => new Decimal(step).times(wobble(day, seed)).plus(usual).toNumber();

export const isPerpetual = (secid) => FUTURES[secid].lastDay === NEVER;
export const settlementPrice = (secid, day) =>
  near(FUTURES[secid].usual, FUTURES[secid].tick, day, Object.keys(FUTURES).indexOf(secid));
export const currentPrice = (secid) => near(FUTURES[secid].usual, FUTURES[secid].tick * 2, "2026-10-16", 29);
export const swapRate = (secid, day) => (isPerpetual(secid) ? near(0.011, "0.00037", day, 11) : 0);
export const eveningRate = (currency, day) =>
  Number(near(USUAL_RATES[currency], USUAL_RATES[currency] / 9000, day, 13).toFixed(4));
/** Of CNYRUB_TOM in the order book. No other instrument has deals there. */
export const yuanAverage = (day) => near(12.45, "0.0007", day, 17);

const typeOf = (cell) => (typeof cell === "number" ? { type: "double" } : { type: "string", bytes: 36 });

/** A cell that a row does not name is null. */
function block(titles, rows) {
  const columns = titles.split(/\s+/);
  const metadata = Object.fromEntries(columns.map((name) => [name, typeOf(rows[0]?.[name])]));
  return { metadata, columns, data: rows.map((row) => columns.map((name) => row[name] ?? null)) };
}

function paged(name, titles, rows, query) {
  const INDEX = Number(query.get("start"));
  return {
    [name]: block(titles, rows.slice(INDEX, INDEX + PAGE_ROWS)),
    [`${name}.cursor`]: block("INDEX TOTAL PAGESIZE", [{ INDEX, TOTAL: rows.length, PAGESIZE: PAGE_ROWS }]),
  };
}

const daysOf = (query, last = NEVER) =>
  tradingDays(query.get("from"), [query.get("till"), last, LAST_CLEARING].sort()[0]);

const dataversion = block("data_version seqnum trade_date trade_session_date", [
  { data_version: 1, seqnum: 20261016120000, trade_date: "2026-10-16", trade_session_date: "2026-10-16" },
]);
const DELAYED = { UPDATETIME: "11:45:00", TIME: "11:44:58", SYSTIME: "2026-10-16 12:00:00" };

function listedFuture(SECID) {
  const { name, asset, lot, tick, tickValue, currency, lastDay } = FUTURES[SECID];
  const price = settlementPrice(SECID, LAST_CLEARING);
  const rate = currency === "RUB" ? 1 : eveningRate(currency, LAST_CLEARING);
  return {
    ...{ SECID, BOARDID: "RFUD", SHORTNAME: name, SECNAME: `Фьючерсный контракт ${name}`, LATNAME: name },
    ...{ ASSETCODE: asset, SECTYPE: SECID.slice(0, 2), LASTTRADEDATE: lastDay, LASTDELDATE: lastDay },
    ...{ MINSTEP: Number(tick), DECIMALS: new Decimal(tick).dp(), LOTVOLUME: lot, FRSTTRADE: "2025-12-05" },
    ...{ PREVSETTLEPRICE: price, LASTSETTLEPRICE: price, SETTLEPRICE_CLR: price, PREVPRICE: price },
    ...{ INITIALMARGIN: 9000.5, IMTIME: "2026-10-16 07:00:05", BUYSELLFEE: 3.9, SCALPERFEE: 1.95 },
    STEPPRICE: new Decimal(tickValue).times(rate).toDP(5).toNumber(),
  };
}

function futuresList() {
  const live = Object.keys(FUTURES).filter((secid) => FUTURES[secid].lastDay > LAST_CLEARING);
  const quote = (SECID) => ({
    ...{ SECID, BOARDID: "RFUD", LAST: currentPrice(SECID), SETTLEPRICE: currentPrice(SECID) },
    ...{ ...DELAYED, NUMTRADES: 1200, TRADEDATE: "2026-10-16", TRADE_SESSION_DATE: "2026-10-16" },
  });
  return {
    securities: block(
      `SECID BOARDID SHORTNAME SECNAME PREVSETTLEPRICE DECIMALS MINSTEP LASTTRADEDATE LASTDELDATE SECTYPE
      LATNAME ASSETCODE PREVOPENPOSITION LOTVOLUME INITIALMARGIN HIGHLIMIT LOWLIMIT STEPPRICE LASTSETTLEPRICE
      PREVPRICE IMTIME BUYSELLFEE SCALPERFEE NEGOTIATEDFEE EXERCISEFEE SETTLEPRICE_CLR FRSTTRADE`,
      live.map(listedFuture),
    ),
    marketdata: block(
      `SECID BOARDID BID OFFER OPEN HIGH LOW LAST SETTLEPRICE NUMTRADES UPDATETIME TIME SYSTIME TRADEDATE
      SWAPRATE TRADE_SESSION_DATE`,
      live.map(quote),
    ),
    dataversion,
  };
}

function description(_query, SECID) {
  const { name, asset, lot, lastDay } = FUTURES[SECID] ?? {};
  const values = name && {
    ...{
      SECID,
      NAME: `Фьючерсный контракт ${name}`,
      SHORTNAME: name,
      LATNAME: name,
      FRSTTRADE: "2025-12-05",
    },
    ...{ LSTTRADE: lastDay, LSTDELDATE: lastDay, ASSETCODE: asset, EXECTYPE: "Расчетный", LOTSIZE: `${lot}` },
    ...{ TYPENAME: "Фьючерс", GROUP: "futures_forts", TYPE: "futures" },
  };
  const rows = Object.entries(values ?? {}).map(([name, value], sort_order) => {
    return { name, title: name, value, type: "string", sort_order, is_hidden: 0 };
  });
  return {
    description: block("name title value type sort_order is_hidden precision", rows),
    boards: block("secid boardid market engine", name ? [{ secid: SECID, boardid: "RFUD" }] : []),
  };
}

function futuresHistory(query, SECID) {
  const { name, asset, tick, lastDay } = FUTURES[SECID] ?? {};
  const rows = (name ? daysOf(query, lastDay) : []).map((TRADEDATE) => {
    const SETTLEPRICE = settlementPrice(SECID, TRADEDATE);
    const other = new Decimal(tick).times(7).plus(SETTLEPRICE).toNumber();
    return {
      ...{
        BOARDID: "RFUD",
        TRADEDATE,
        SECID,
        SHORTNAME: name,
        ASSETCODE: asset,
        NUMTRADES: 900,
        SETTLEPRICE,
      },
      ...{ OPEN: other, LOW: SETTLEPRICE, HIGH: other, CLOSE: other, WAPRICE: other },
      ...{ SWAPRATE: swapRate(SECID, TRADEDATE), SWAPRATE_CURR: isPerpetual(SECID) ? 0.5 : 0 },
    };
  });
  const titles = `BOARDID TRADEDATE SECID OPEN LOW HIGH CLOSE OPENPOSITIONVALUE VALUE VOLUME OPENPOSITION
    SETTLEPRICE SWAPRATE WAPRICE CHANGE QTY NUMTRADES SHORTNAME ASSETCODE SWAPRATE_CURR`;
  return paged("history", titles, rows, query);
}

function indicativeRates(query, currency) {
  const ofDay = (tradedate) => {
    const [secid, rate] = [`${currency}/RUB`, eveningRate(currency, tradedate)];
    return [
      { tradedate, tradetime: "14:00:00", secid, rate: Number((rate * 1.002).toFixed(4)), clearing: "tc" },
      { tradedate, tradetime: "19:00:00", secid, rate, clearing: "mc" },
    ];
  };
  const isKnown = currency in USUAL_RATES;
  const rows = isKnown ? daysOf(query).flatMap(ofDay) : [];
  return {
    ...paged("securities", "tradedate tradetime secid rate clearing", rows, query),
    "securities.current": block(
      "secid tradedate tradetime rate",
      isKnown ? ofDay("2026-10-16").slice(0, 1) : [],
    ),
  };
}

function spotHistory(query, SECID) {
  const rows = daysOf(query).map((TRADEDATE) => ({
    ...{
      BOARDID: "CETS",
      TRADEDATE,
      SHORTNAME: SECID,
      SECID,
      OPEN: 0,
      LOW: 0,
      HIGH: 0,
      CLOSE: 0,
      NUMTRADES: 0,
    },
    ...(SECID === "CNYRUB_TOM" && { CLOSE: 12.6, NUMTRADES: 40_000, WAPRICE: yuanAverage(TRADEDATE) }),
  }));
  return paged(
    "history",
    "BOARDID TRADEDATE SHORTNAME SECID OPEN LOW HIGH CLOSE NUMTRADES WAPRICE",
    rows,
    query,
  );
}

function indexDividends(query) {
  const rows = daysOf(query).map((TRADEDATE) => {
    return { BOARDID: "RTSI", SECID: "IMOEXDIV", TRADEDATE, CLOSE: INDEX_DIVIDENDS[TRADEDATE] ?? 0 };
  });
  return paged("history", "BOARDID SECID TRADEDATE SHORTNAME NAME CLOSE OPEN HIGH LOW VALUE", rows, query);
}

const currentSpots = () => ({
  marketdata: block("SECID BOARDID LAST WAPRICE UPDATETIME TIME SYSTIME TRADINGSTATUS", [
    { SECID: "CNYRUB_TOM", BOARDID: "CETS", LAST: 12.5555, WAPRICE: 12.5432, ...DELAYED, TRADINGSTATUS: "T" },
    { SECID: "USD000UTSTOM", BOARDID: "CETS", ...DELAYED, TRADINGSTATUS: "T" },
  ]),
});

function fxList() {
  const yuan = {
    ...{ SECID: "CNYRUB_TOM", SHORTNAME: "CNYRUB_TOM", SETTLEDATE: "2026-10-19", PREVDATE: LAST_CLEARING },
    ...{ DECIMALS: 5, FACEVALUE: 1, MARKETCODE: "CURR", SECNAME: "CNY/RUB_TOM - CNY/РУБ", STATUS: "A" },
    ...{ FACEUNIT: "CNY", CURRENCYID: "RUB", LATNAME: "CNY/RUB_TOM - CNY/RUB", LOTDIVIDER: 1 },
  };
  const securities = block(
    `SECID BOARDID SHORTNAME LOTSIZE SETTLEDATE DECIMALS FACEVALUE MARKETCODE MINSTEP PREVDATE SECNAME REMARKS
    STATUS FACEUNIT PREVPRICE PREVWAPRICE CURRENCYID LATNAME LOTDIVIDER`,
    [
      { ...yuan, BOARDID: "CETS", LOTSIZE: 1000, MINSTEP: 0.0025 },
      { ...yuan, BOARDID: "CNGD", LOTSIZE: 1, MINSTEP: 0.0001 },
    ],
  );
  return { securities, ...currentSpots(), dataversion };
}

function calendar(_query, engine) {
  const rows = HOLIDAYS.map((date) => ({ engine, date, is_work_day: 0, reason: "H" }));
  const date = "2026-10-17";
  const weekend = { engine, date, is_work_day: 1, trade_session_date: addDays(date, 2), reason: "W" };
  const all = engine === "futures" ? [...rows, weekend] : rows;
  const inOrder = all.toSorted((a, b) => a.date.localeCompare(b.date));
  return { calendar: block("engine date is_work_day trade_session_date reason", inOrder) };
}

/** Next year's is not published. */
function settlementCalendar(query) {
  const rows = (query.get("year") === "2026" ? HOLIDAYS : []).map((tradedate) => {
    return { tradedate, currencyid: "-", currency_title: "Все валюты", currency_market: 0, stock_market: 0 };
  });
  return {
    settlements_calendar: block("tradedate currencyid currency_title currency_market stock_market", rows),
  };
}

const ADDRESSES = Object.entries({
  "engines/futures/markets/forts/securities": futuresList,
  "securities/(\\w+)": description,
  "history/engines/futures/markets/forts/securities/(\\w+)": futuresHistory,
  "statistics/engines/futures/markets/indicativerates/securities/(\\w+)/RUB": indicativeRates,
  "history/engines/currency/markets/selt/boards/CETS/securities/(\\w+)": spotHistory,
  "history/engines/stock/markets/index/securities/IMOEXDIV": indexDividends,
  "engines/currency/markets/selt/boards/CETS/securities": currentSpots,
  "engines/currency/markets/selt/securities": fxList,
  "engines/(currency|futures)/calendar": calendar,
  "rms/engines/currency/objects/settlementscalendar": settlementCalendar,
});

/** The text at an address under /iss/, if there is such an address. */
export function replyTo(address) {
  const [path, query] = address.split("?");
  for (const [pattern, reply] of ADDRESSES) {
    const found = path.match(`^${pattern}\\.json$`);
    if (found) return JSON.stringify(reply(new URLSearchParams(query), found[1]), null, 1);
  }
}

export const JSON_TYPE = { "content-type": "application/json; charset=utf-8" };

/** Ways to answer, each a function of the response and the right reply. */
export const answers = {
  rightly: (response, reply) =>
    response.writeHead(reply ? 200 : 404, { ...JSON_TYPE, "set-cookie": "passport=1; Path=/" }).end(reply),
  status: (status, headers) => (response) => response.writeHead(status, headers).end("No"),
  text: (text) => (response) => response.writeHead(200, JSON_TYPE).end(text),
  signInPage: (response) =>
    response.writeHead(200, { "content-type": "text/html" }).end("<!doctype html><h1>Sign in</h1>"),
  never: () => {},
  /** The connection ends properly, in the middle of the text. */
  shortened: (response, reply) => answers.text(reply.slice(0, reply.length * 0.7))(response),
  dropped(response, reply) {
    response.writeHead(200, { ...JSON_TYPE, "content-length": Buffer.byteLength(reply) });
    response.write(reply.slice(0, reply.length * 0.7), () => response.socket.end());
  },
};

export class Exchange {
  /** Each has its `address` under /iss/, its `method` and its `headers`. */
  requests = [];
  #faults = [];

  /** Answers the next `times` requests whose address matches `pattern` in another way. */
  on(pattern, answer, times = Number.POSITIVE_INFINITY) {
    this.#faults.push({ pattern, answer, times });
  }

  recover() {
    this.#faults = [];
  }

  asked(pattern = /./) {
    return this.requests.map(({ address }) => address).filter((address) => pattern.test(address));
  }

  /** Takes a response of any server's, to a request under /iss/. */
  answer = (response) => {
    const { url, method, headers } = response.req;
    const address = url.replace(/^.*?\/iss\//, "");
    this.requests.push({ address, method, headers });
    const fault = this.#faults.find(({ pattern, times }) => times > 0 && pattern.test(address));
    if (fault) fault.times -= 1;
    (fault?.answer ?? answers.rightly)(response, replyTo(address));
  };
}
