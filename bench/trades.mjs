// Seeded trade files of any size, in the plain form.

const CONTRACTS = ["USD1RUB18M26", "USD1RUB17U26"];
const DAYS = [6, 7, 8, 9, 10, 13, 14, 15, 16, 17].map((day) => `2026-04-${String(day).padStart(2, "0")}`);
const SESSION_SECONDS = 9 * 3600;

/**
 * Trades spread evenly over ten trading days and two contracts, at random over the accounts.
 * @param {{ trades: number, accounts?: number, newestFirst?: boolean }} options
 */
export function tradeFile({ trades, accounts = 100, newestFirst = false }) {
  let seed = 2026;
  const below = (/** @type {number} */ limit) => {
    seed = (Math.imul(seed, 1_664_525) + 1_013_904_223) >>> 0;
    return Math.floor((seed / 2 ** 32) * limit);
  };
  const rows = Array.from({ length: trades }, (_, at) => {
    const progress = (at * DAYS.length) / trades;
    const time = new Date((10 * 3600 + Math.floor((progress % 1) * SESSION_SECONDS)) * 1000)
      .toISOString()
      .slice(11, 19);
    const [account, kopecks] = [below(accounts), String(7800 + below(400))];
    const price = `${kopecks.slice(0, -2)}.${kopecks.slice(-2)}`;
    const side = below(2) ? "buy" : "sell";
    return [
      DAYS[Math.floor(progress)],
      time,
      `A${account}`,
      `C${account % 7}`,
      CONTRACTS[below(2)],
      side,
      1 + below(5000),
      price,
    ].join();
  });
  const lines = newestFirst ? rows.reverse() : rows;
  return Buffer.from(`date,time,account,client,contract,side,quantity,price\n${lines.join("\n")}\n`);
}
