// Times the built package, and gives it memories of its own.
import { readFileSync } from "node:fs";
import { median, report } from "./report.mjs";
import { moscowPrices } from "./trades.mjs";

const ROUNDS = 5;

const module = await WebAssembly.compile(readFileSync("pkg/todtom_bg.wasm"));
let instances = 0;

/** A desk in a wasm memory of its own, with a year of Moscow Exchange's prices. */
export async function newDesk() {
  /** @type {typeof import("../pkg/todtom.js")} */
  const { default: init, Desk } = await import(`../pkg/todtom.js?${instances++}`);
  const { memory } = await init({ module_or_path: module });
  const desk = new Desk();
  for (const prices of moscowPrices()) desk.load(prices);
  return { desk, memory };
}

/**
 * The median milliseconds of each piece of work. They take turns, so that all meet the same noise.
 * @param {(() => unknown)[]} works
 */
function timed(works, rounds = ROUNDS) {
  const times = Array.from({ length: rounds }, () =>
    works.map((work) => {
      globalThis.gc?.();
      const start = performance.now();
      work();
      return performance.now() - start;
    }),
  );
  return works.map((_, at) => median(times.map((round) => round[at])));
}

/**
 * Reports the time of `first` over that of `second`.
 * @param {string} measure
 * @param {{ least?: number, most?: number }} target
 * @param {() => unknown} first
 * @param {() => unknown} second
 */
export function compare(measure, target, first, second, rounds = ROUNDS) {
  const [a, b] = timed([first, second], rounds);
  report(measure, a / b, target, `${a.toFixed(0)} ms against ${b.toFixed(0)} ms`);
}
