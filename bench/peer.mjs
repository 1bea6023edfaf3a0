// The peer: sections 4.2 and 5.3 of the SPB specification, written plainly on PapaParse and
// decimal.js. It checks nothing, and knows one format and one tick.
import { Decimal as AnyDecimal } from "decimal.js";
import Papa from "papaparse";

const Decimal = AnyDecimal.clone({ precision: 28, rounding: AnyDecimal.ROUND_HALF_UP });

/** @typedef {Record<"date" | "time" | "account" | "client" | "contract" | "side" | "quantity" | "price", string>} Row */

/**
 * VM1 by "account client contract date".
 * @param {Uint8Array} file
 */
export function plainMargin(file) {
  const rows = /** @type {Row[]} */ (
    Papa.parse(new TextDecoder().decode(file), { header: true, skipEmptyLines: true }).data
  );
  if (rows[0].date > rows[rows.length - 1].date) rows.reverse();

  /** @type {Map<string, { quantity: number, average: AnyDecimal }>} */
  const positions = new Map();
  /** @type {Map<string, AnyDecimal>} */
  const sums = new Map();
  for (const row of rows) {
    const key = `${row.account} ${row.client} ${row.contract}`;
    const price = new Decimal(row.price);
    const bought = row.side === "buy" ? Number(row.quantity) : -Number(row.quantity);
    const { quantity, average } = positions.get(key) ?? { quantity: 0, average: price };

    const closed = quantity * bought < 0 ? Math.min(Math.abs(quantity), Math.abs(bought)) : 0;
    if (closed > 0) {
      const received = price
        .minus(average)
        .times(closed * Math.sign(quantity))
        .toDecimalPlaces(6);
      const day = `${key} ${row.date}`;
      sums.set(day, received.plus(sums.get(day) ?? 0));
    }
    const [held, opened] = [Math.abs(quantity) - closed, Math.abs(bought) - closed];
    const averaged = () =>
      average
        .times(held)
        .plus(price.times(opened))
        .dividedBy(held + opened)
        .toDecimalPlaces(6);
    positions.set(key, {
      quantity: quantity + bought,
      average: opened === 0 ? average : held === 0 ? price : averaged(),
    });
  }
  return new Map([...sums].map(([day, sum]) => [day, sum.toDecimalPlaces(2).toFixed(2)]));
}
