// Seeded trades of any number, on either exchange.

const SPB = ["USD1RUB18M26", "USD1RUB17U26"].map((code) => ({ code, level: 7_800, places: 2 }));
const TEN_DAYS = [6, 7, 8, 9, 10, 13, 14, 15, 16, 17].map((day) => `2026-04-${String(day).padStart(2, "0")}`);
const MOSCOW = [
  { code: "SiZ6", level: 85_000, places: 0 },
  { code: "GDZ6", level: 41_000, places: 1 },
  { code: "USDRUBF", level: 8_350, places: 2 },
];
/** The weekdays of the year up to SiZ6's expiry. History gives each a clearing. */
const YEAR = Array.from({ length: 364 }, (_, at) => new Date(Date.UTC(2025, 11, 18 + at)))
  .filter((day) => day.getUTCDay() % 6 !== 0)
  .map((day) => day.toISOString().slice(0, 10));

const SESSION_SECONDS = 9 * 3600;

export const TITLES = ["date", "time", "account", "client", "contract", "side", "quantity", "price"];

function seeded() {
  let seed = 2026;
  return (/** @type {number} */ limit) => {
    seed = (Math.imul(seed, 1_664_525) + 1_013_904_223) >>> 0;
    return Math.floor((seed / 2 ** 32) * limit);
  };
}

/**
 * @param {(limit: number) => number} below
 * @param {{ level: number, places: number }} contract
 */
const priceOf = (below, { level, places }) => ((level + below(400)) / 10 ** places).toFixed(places);

/** @typedef {{ trades: number, accounts?: number, newestFirst?: boolean, moscow?: boolean }} Shape */

/**
 * Rows under `TITLES`, at random over the accounts. SPB Exchange's are spread over ten days and two
 * contracts, and Moscow Exchange's over a year and three.
 * @param {Shape} shape
 */
export function tradeRows({ trades, accounts = 100, newestFirst = false, moscow = false }) {
  const [below, days, contracts] = [seeded(), moscow ? YEAR : TEN_DAYS, moscow ? MOSCOW : SPB];
  const rows = Array.from({ length: trades }, (_, at) => {
    const progress = (at * days.length) / trades;
    const time = new Date((10 * 3600 + Math.floor((progress % 1) * SESSION_SECONDS)) * 1000);
    const [account, contract] = [below(accounts), contracts[below(contracts.length)]];
    return [
      days[Math.floor(progress)],
      time.toISOString().slice(11, 19),
      `A${account}`,
      `C${account % 7}`,
      contract.code,
      below(2) ? "buy" : "sell",
      String(1 + below(5000)),
      priceOf(below, contract),
    ];
  });
  return newestFirst ? rows.reverse() : rows;
}

/** @param {Shape} shape */
export function tradeFile(shape) {
  return Buffer.from(`${[TITLES, ...tradeRows(shape)].map((row) => row.join()).join("\n")}\n`);
}

/** A year of history and of rates, in the exchange's CSV. */
export function moscowPrices() {
  const below = seeded();
  const history = YEAR.flatMap((day) =>
    MOSCOW.map((one) => `${day};${one.code};${priceOf(below, one)};0.0216`),
  );
  const rates = YEAR.map((day) => `${day};USD/RUB;83.${1000 + below(9000)};mc`);
  return [
    ["TRADEDATE;SECID;SETTLEPRICE;SWAPRATE", ...history],
    ["tradedate;secid;rate;clearing", ...rates],
  ].map((lines) => Buffer.from(lines.join("\n")));
}

/** The weekdays of four weeks that have no holiday in Russia or China. */
const MONTH = YEAR.filter((day) => "2026-07-06" <= day && day <= "2026-07-31");
const SPB_IN_BOOK = { code: "USD1RUB17Z26", level: 7_800, places: 2 };
const SPOT = [
  { code: "CNYRUB_TOM", level: 12_300, places: 3, lot: 1000 },
  { code: "GLDRUB_TOM", level: 11_000, places: 0, lot: 1 },
];
const SWAP = { code: "CNY_TOM1W", level: 2_600, places: 5, lot: 100_000 };
/** @type {{ code: string, level: number, places: number, lot?: number }[]} */
const MIXED = [...SPOT, SWAP, ...MOSCOW, SPB_IN_BOOK];

/**
 * A book's CSV, in equal parts over a currency, a metal, a swap and both exchanges' futures. Every trade
 * has a fee, and `numbered` gives each a trade number too.
 * @param {{ trades: number, numbered?: boolean }} shape
 */
export function bookFile({ trades, numbered = false }) {
  const below = seeded();
  const lines = Array.from({ length: trades }, (_, at) => {
    const progress = (at * MONTH.length) / trades;
    const time = new Date((10 * 3600 + Math.floor((progress % 1) * SESSION_SECONDS)) * 1000);
    const [account, instrument] = [below(100), MIXED[below(MIXED.length)]];
    return [
      MONTH[Math.floor(progress)],
      time.toISOString().slice(11, 19),
      `A${account}`,
      `C${account % 7}`,
      instrument.code,
      (instrument === SWAP ? ["buy/sell", "sell/buy"] : ["buy", "sell"])[below(2)],
      (1 + below(500)) * (instrument.lot ?? 1),
      priceOf(below, instrument),
      instrument === SWAP ? priceOf(below, SPOT[0]) : "",
      (below(90_000) / 100).toFixed(2),
      ...(numbered ? [7_000_000_000 + at] : []),
    ].join();
  });
  const titles = [...TITLES, "base_rate", "commission", ...(numbered ? ["number"] : [])];
  return Buffer.from(`${titles.join()}\n${lines.join("\n")}\n`);
}

export const BOOK_OPTIONS = { asOf: MONTH[MONTH.length - 1], shocks: { CNY: "5", USD: "-3", GLD: "10" } };

/** The prices that `bookFile` needs beside those of `moscowPrices`. */
export function bookPrices() {
  const below = seeded();
  const lines = MONTH.flatMap((day) =>
    [...SPOT, SPB_IN_BOOK].map((one) => `${day},${one.code},${priceOf(below, one)}`),
  );
  return Buffer.from(["date,code,price", ...lines].join("\n"));
}

/** Three years of 100 other roots, each with four live series, in the exchange's JSON. */
export function marketHistory() {
  const below = seeded();
  const days = Array.from({ length: 3 * 364 }, (_, at) => new Date(Date.UTC(2022, 11, 1 + at)));
  const data = days
    .filter((day) => day.getUTCDay() % 6 !== 0)
    .flatMap((day) =>
      Array.from({ length: 400 }, (_, series) => {
        const quarter = day.getUTCFullYear() * 4 + Math.floor(day.getUTCMonth() / 3) + (series % 4);
        const root = String.fromCharCode(65 + ((series >> 2) % 25), 119 + Math.floor(series / 100));
        const code = `${root}${"HMUZ"[quarter % 4]}${Math.floor(quarter / 4) % 10}`;
        return ["RFUD", day.toISOString().slice(0, 10), code, (100_000 + below(9_000)) / 100, 0];
      }),
    );
  const columns = ["BOARDID", "TRADEDATE", "SECID", "SETTLEPRICE", "SWAPRATE"];
  return Buffer.from(JSON.stringify({ history: { columns, data } }));
}
