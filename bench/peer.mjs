// The peer: sections 4.2 and 5.3 of the SPB specification, written plainly on decimal.js, with
// PapaParse or SheetJS. It checks nothing, and knows one layout and one tick.
import { Decimal as AnyDecimal } from "decimal.js";
import Papa from "papaparse";
import XLSX from "xlsx";

const Decimal = AnyDecimal.clone({ precision: 28, rounding: AnyDecimal.ROUND_HALF_UP });

/** @typedef {Record<"date" | "time" | "account" | "client" | "contract" | "side" | "quantity" | "price", string>} Row */

/** @param {Uint8Array} file */
export function csvMargin(file) {
  const { data } = Papa.parse(new TextDecoder().decode(file), { header: true, skipEmptyLines: true });
  return margin(/** @type {Row[]} */ (data));
}

/** @param {Uint8Array} file */
export function xlsxMargin(file) {
  const { Sheets, SheetNames } = XLSX.read(file, { dense: true, cellText: false, cellHTML: false });
  return margin(XLSX.utils.sheet_to_json(Sheets[SheetNames[0]]));
}

/**
 * VM1 by "account client contract date".
 * @param {Row[]} rows
 */
function margin(rows) {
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
