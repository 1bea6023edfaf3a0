// Invented books of deals, swaps and both exchanges' futures, with every price. A seed always gives the same.
import { addDays, Decimal, instrumentOf, sum, weekdays } from "./plain-book.mjs";

const PRICE_DAYS = weekdays("2026-10-09", "2026-10-30");
const [EVE, ...TRADE_DAYS] = PRICE_DAYS;
const EXPIRING = "USD1RUB22V26";
const EXPIRY = "2026-10-22";
const LASTING = "USD1RUB17Z26";
// An account and a client each appear twice, so neither alone tells the owners apart.
const OWNERS = [
  { account: "A1", client: "Treasury" },
  { account: "A1", client: "Trading" },
  { account: "B2", client: "Trading" },
];

// A first price and the step of its daily moves.
const SERIES = {
  CNYRUB_TOM: ["12.4711", "0.0001"],
  KZTRUB_TOM: ["15.2531", "0.0001"],
  GLDRUB_TOM: ["11040.53", "0.01"],
  "USD/RUB": ["83.5187", "0.0001"],
  "EUR/RUB": ["97.1243", "0.0001"],
  SiZ6: ["85120", "1"],
  CRZ6: ["12.702", "0.001"],
  GDZ6: ["4110.7", "0.1"],
  EDZ6: ["1.1652", "0.0001"],
  USDRUBF: ["83.52", "0.01"],
  [LASTING]: ["85.15", "0.01"],
  [EXPIRING]: ["83.71", "0.01"],
};
const MOSCOW_FUTURES = ["SiZ6", "CRZ6", "GDZ6", "EDZ6", "USDRUBF"];
const TOM_PRICES = ["CNYRUB_TOM", "KZTRUB_TOM", "GLDRUB_TOM"];

// A trade is for up to `most` lots, near the price of the series that it `follows`, or else near `usual`.
const future = (code, most) => [code, { follows: code, tick: SERIES[code][1], lot: 1, most }];
const TRADED = {
  CNYRUB_TOM: { follows: "CNYRUB_TOM", tick: "0.0005", lot: 1000, most: 900 },
  CNYRUB_TOD: { follows: "CNYRUB_TOM", tick: "0.0005", lot: 1000, most: 900 },
  CNYRUB_LTV: { follows: "CNYRUB_TOM", tick: "0.000001", lot: 1, most: 900_000 },
  KZTRUB_TOM: { follows: "KZTRUB_TOM", tick: "0.0025", lot: 10_000, most: 300 },
  GLDRUB_TOM: { follows: "GLDRUB_TOM", tick: "0.5", lot: 1, most: 400 },
  USDCNY_TOM: { usual: "6.6970", tick: "0.0001", lot: 1000, most: 90 },
  CNY_TODTOM: { usual: "0.004", tick: "0.00001", lot: 100_000, most: 30, swap: true },
  CNY_TOM1W: { usual: "0.028", tick: "0.00001", lot: 100_000, most: 30, swap: true },
  ...Object.fromEntries(MOSCOW_FUTURES.map((code) => future(code, 9))),
  ...Object.fromEntries([LASTING, EXPIRING].map((code) => future(code, 30_000))),
};

/** The same instruments as another file might name them. */
export const OTHER_SPELLING = {
  SiZ6: "Si-12.26",
  CRZ6: "CNY-12.26",
  GDZ6: "GOLD-12.26",
  EDZ6: "ED-12.26",
  CNYRUB_TOD: "CNY000000TOD",
  CNYRUB_LTV: "CNYRUB_FWD",
  CNY_TODTOM: "CNYRUBTODTOM",
  CNY_TOM1W: "CNYRUB_TOM1W",
};

function dice(seed) {
  let state = Math.imul(seed, 0x9e3779b9);
  const between = (low, high) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return low + Math.floor((state / 2 ** 32) * (high - low + 1));
  };
  return {
    between,
    pick: (items) => items[between(0, items.length - 1)],
    decimal: (low, high, step) => new Decimal(between(low, high)).times(step).toFixed(),
    near: (price, step) =>
      new Decimal(price).times(between(99_300, 100_700)).div(1e5).toNearest(step).toFixed(),
  };
}

function randomPrices(roll) {
  const prices = {};
  let previous = {};
  for (const day of PRICE_DAYS) {
    prices[day] = { swapRate: roll.decimal(-3000, 6000, "0.00001") };
    for (const [code, [first, step]] of Object.entries(SERIES)) {
      if (code !== EXPIRING || day <= EXPIRY) prices[day][code] = roll.near(previous[code] ?? first, step);
    }
    previous = prices[day];
  }
  return prices;
}

function priceFiles(prices) {
  const rows = (codes, rowsOf) =>
    PRICE_DAYS.flatMap((day) =>
      codes
        .filter((code) => prices[day][code])
        .flatMap((code) => rowsOf(day, code, Number(prices[day][code]))),
    );
  const table = (name, columns, data) => JSON.stringify({ [name]: { columns: columns.split(" "), data } });
  const futures = rows(MOSCOW_FUTURES, (day, code, price) => [
    ["RFUD", day, code, price, code === "USDRUBF" ? Number(prices[day].swapRate) : 0],
  ]);
  // The negotiated board, the close and the midday rate are there to be passed over.
  const spot = rows(TOM_PRICES, (day, code, price) => [
    ["CNGD", day, code, code, 0, 0, 0, 0, 0, null],
    ["CETS", day, code, code, price, Math.floor(price), Math.ceil(price), Math.ceil(price), 99, price],
  ]);
  const rates = rows(["USD/RUB", "EUR/RUB"], (day, pair, rate) => [
    [day, "14:00:00", pair, Math.floor(rate), "tc"],
    [day, "19:00:00", pair, rate, "mc"],
  ]);
  const spb = rows([LASTING, EXPIRING], (day, code) => [`${day},${code},${prices[day][code]}\n`]);
  return [
    table("history", "BOARDID TRADEDATE SECID SETTLEPRICE SWAPRATE", futures),
    table("securities", "tradedate tradetime secid rate clearing", rates),
    table("history", "BOARDID TRADEDATE SHORTNAME SECID OPEN LOW HIGH CLOSE NUMTRADES WAPRICE", spot),
    `date,code,price\n${spb.join("")}`,
  ].map((text) => new TextEncoder().encode(text));
}

function randomTrade(roll, prices, { owner, contract, date, terms }) {
  const { follows, usual, tick, lot, most, swap } = TRADED[contract];
  return {
    date,
    ...owner,
    contract,
    side: roll.pick(swap ? ["buySell", "sellBuy"] : ["buy", "sell"]),
    quantity: roll.between(1, most) * lot,
    price: roll.near(usual ?? prices[date][follows], tick),
    ...(swap && { baseRate: roll.near(prices[date].CNYRUB_TOM, "0.0001") }),
    ...(contract === "CNYRUB_LTV" && { valueDate: addDays(date, roll.pick(terms)) }),
    ...(roll.between(1, 4) > 1 && { commission: roll.decimal(1, 90_000, "0.01") }),
  };
}

function randomTrades(roll, prices, { contracts, days, terms }) {
  const trade = (owner, contract, date) => randomTrade(roll, prices, { owner, contract, date, terms });
  const dayFor = (contract) => roll.pick(days.filter((day) => contract !== EXPIRING || day < EXPIRY));
  const anyTrade = (contract) => trade(roll.pick(OWNERS), contract, dayFor(contract));
  // Far larger than the other trades, so that every book has a reversal on each exchange.
  const reversal = (contract) => [
    { ...trade(OWNERS[1], contract, days[0]), side: "buy", quantity: TRADED[contract].most * 10 },
    { ...trade(OWNERS[1], contract, days[6]), side: "sell", quantity: TRADED[contract].most * 20 + 1 },
  ];
  return [
    ...["SiZ6", LASTING].flatMap(reversal),
    ...contracts.map(anyTrade),
    ...Array.from({ length: 60 }, () => anyTrade(roll.pick(contracts))),
  ];
}

// Times and numbers rise together, so the order of trades never rests on their order in a source.
function numbered(trades) {
  const clock = (minutes) => new Date(minutes * 60_000).toISOString().slice(11, 19);
  return trades
    .toSorted((a, b) => a.date.localeCompare(b.date))
    .map((trade, n) => ({ ...trade, time: clock(600 + n * 4), number: String(7001 + n) }));
}

function randomBalances(roll) {
  const balance = (currency, most, days) => ({
    ...roll.pick(OWNERS),
    currency,
    amount: roll.decimal(-most * 100, most * 100, "0.01"),
    ...days,
  });
  const date = () => roll.pick(TRADE_DAYS);
  // No later than the tests' earliest valuation day: the rules do not say what is held before it arises.
  const since = () => roll.pick(PRICE_DAYS.slice(0, 4));
  return [
    balance("CNY", 900_000),
    balance("CNY", 900_000, { date: "2026-11-16", since: since() }),
    balance("USD", 90_000, { date: date() }),
    balance("KZT", 5_000_000, { since: since() }),
    balance("EUR", 90_000, { date: date(), since: since() }),
    balance("RUB", 9_000_000),
  ];
}

const finalIndex = (roll, prices) => ({ [EXPIRING]: roll.near(prices[EXPIRY][EXPIRING], "0.0001") });

/** `files` are for `desk.load`, and `prices` are the same figures for `plainBook`. */
export function mixedBook(seed) {
  const roll = dice(seed);
  const prices = randomPrices(roll);
  const plan = { contracts: Object.keys(TRADED), days: TRADE_DAYS, terms: [7, 28, 35] };
  const trades = numbered(randomTrades(roll, prices, plan));
  const opening = (contract, averagePrice) => {
    const quantity = roll.between(1, TRADED[contract].most) * roll.pick([1, -1]);
    return { ...roll.pick(OWNERS), contract, quantity, averagePrice };
  };
  const moscow = roll.pick(MOSCOW_FUTURES);
  const assets = ["CNY", "USD", "GLD", roll.pick(["EUR", "KZT"])];
  const options = {
    settlementPrices: finalIndex(roll, prices),
    // The SPB position has a gain or loss from before the book, which its result must leave out.
    openingPositions: [opening(moscow, prices[EVE][moscow]), opening(LASTING, roll.near("84", "0.01"))],
    ...(seed % 2 === 0 && { openingDate: TRADE_DAYS[0] }),
    balances: randomBalances(roll),
    shocks: Object.fromEntries(assets.map((asset) => [asset, roll.decimal(-150, 150, "0.1")])),
  };
  return { trades, prices, files: priceFiles(prices), options };
}

function closingTrades(roll, prices, trades, date) {
  // Swaps close themselves, and the expiring future is left to its index.
  const closers = [...TOM_PRICES, ...MOSCOW_FUTURES, LASTING];
  return OWNERS.flatMap((owner) =>
    closers.flatMap((contract) => {
      const held = trades
        .filter(({ account, client }) => account === owner.account && client === owner.client)
        .filter((trade) => instrumentOf(trade.contract) === instrumentOf(contract) && !trade.baseRate)
        .map(({ side, quantity }) => (side === "buy" ? quantity : -quantity));
      const left = sum(held).toNumber();
      if (left === 0) return [];
      // An LTV deal leaves part of a lot, which only a negotiated deal can close.
      const board = left % TRADED[contract].lot === 0 ? {} : { board: "negotiated" };
      const trade = randomTrade(roll, prices, { owner, contract, date });
      return [{ ...trade, ...board, side: left > 0 ? "sell" : "buy", quantity: Math.abs(left) }];
    }),
  );
}

/** Flat and settled by 2026-10-30, with no cross, balance or opening position. */
export function flatBook(seed) {
  const roll = dice(seed);
  const prices = randomPrices(roll);
  const contracts = Object.keys(TRADED).filter((code) => code !== "USDCNY_TOM");
  const days = TRADE_DAYS.filter((day) => day <= "2026-10-22");
  const open = randomTrades(roll, prices, { contracts, days, terms: [7] });
  const trades = numbered([...open, ...closingTrades(roll, prices, open, "2026-10-28")]);
  const options = { settlementPrices: finalIndex(roll, prices), asOf: "2026-10-30" };
  return { trades, prices, files: priceFiles(prices), options };
}
