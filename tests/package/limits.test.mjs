// Files past the limits, each in a process whose wasm memory and time are capped.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { zipSync } from "fflate";
import { bomb, claimingHugeSheet } from "../support/workbooks.mjs";

const MEMORY_PAGES = (128 * 2 ** 20) / 2 ** 16;
/** Only a guard against a hang. Speed is measured in the benchmark. */
const TIME_CAP = 600_000;
const TRADES = readFileSync("examples/trades.csv", "utf8");

const READER = `
  import { buffer } from "node:stream/consumers";
  import { Desk } from "./tests/support/package.mjs";
  const [desk, input] = [new Desk(), await buffer(process.stdin)];
  const outcome = (file) => { try { return desk.margin(file).tradesRead; } catch (error) { return error.kind + ": " + error.message; } };
  console.log(JSON.stringify([outcome(input.length ? input : new Uint8Array(401 * 2 ** 20)), outcome(Buffer.from(${JSON.stringify(TRADES)}))]));`;

function capped(input) {
  const flags = [`--wasm-max-mem-pages=${MEMORY_PAGES}`, "--input-type=module", "--eval", READER];
  const [outcome, afterwards] = JSON.parse(
    execFileSync(process.execPath, flags, { input, timeout: TIME_CAP }),
  );
  assert.equal(afterwards, 8, "the desk still works");
  return outcome;
}

for (const [what, file, cause] of [
  ["a file over 400 MB", () => "", "over 400 MB"],
  ["too many rows", () => "1,2,3\n".repeat(3_000_001), "over 3,000,000 rows"],
  ["too many columns", () => "a,".repeat(10_000_000), "over 256 columns"],
  ["too long a cell", () => TRADES.replace("A1", "x".repeat(20_000_000)), "a cell is over 32,768 bytes"],
  ["a small workbook that unpacks to gigabytes", () => bomb(), "unpacks to"],
  ["an archive of such a workbook", () => zipSync({ "report.xlsx": bomb() }), "unpacks to"],
  ["XML nested a million deep", () => `<?xml?>${"<a>".repeat(1_000_000)}`, "over 32 deep"],
  [
    "a cell in the last column of the last row",
    () => claimingHugeSheet(TRADES, '<row r="1048576"><c r="XFD1048576"><v>1</v></c></row>'),
    "over 256 columns",
  ],
  [
    "an xls with cells in opposite corners",
    () => readFileSync("core/tests/data/corners.xls"),
    "over 12,000,000 cells",
  ],
]) {
  test(`${what} is refused`, () => assert.match(capped(file()), new RegExp(`^tooLarge: .*${cause}`)));
}

test("a workbook that lies about its unpacked size is refused", () => {
  assert.match(capped(bomb(1000)), /^(tooLarge|damagedFile): /);
});

test("a sheet that only claims to be huge is read", () => {
  assert.equal(capped(claimingHugeSheet(TRADES)), 8);
});
