// Imports, exports, edits and other tabs overlap, and none spoils another.
import assert from "node:assert/strict";
import { test } from "node:test";
import { eventually, PAYMENTS } from "../support/app.mjs";
import { visit } from "../support/site.mjs";

const HEADER = "date,account,contract,side,quantity,price";
const trades = (account, count) =>
  [
    HEADER,
    ...Array.from({ length: count }, (_, at) => `2026-04-08,${account},USD1RUB09J26,buy,${at + 1},80`),
  ].join("\n");

/** No save ends until the returned function is called. */
async function holdSaves(app) {
  const [worker] = app.page.workers();
  await worker.evaluate(() => {
    const put = IDBObjectStore.prototype.put;
    IDBObjectStore.prototype.put = function (value, key) {
      const spin = () => self.isReleased || this.count().addEventListener("success", spin);
      spin();
      return put.call(this, value, key);
    };
  });
  return () => worker.evaluate(() => (self.isReleased = true));
}

/** The next job for a file worker is not passed on until the returned function is called. */
async function holdNextJob(app) {
  await app.page.evaluate(() => {
    const post = Worker.prototype.postMessage;
    Worker.prototype.postMessage = function (message) {
      if (!(message[1] instanceof File)) return post.call(this, message);
      Worker.prototype.postMessage = post;
      window.release = () => post.call(this, message);
    };
  });
  return async () => {
    await app.page.waitForFunction(() => window.release);
    await app.page.evaluate(() => window.release());
  };
}

const outcomeOf = (app, name) => app.page.locator(".import", { hasText: name });

const datesAndAccounts = async (app) =>
  (await app.rows("Trades"))
    .map((row) => row.split("|"))
    .map(([, date, , account]) => `${date}|${account ?? ""}`);

test("a second file waits while the first is saved, and both are added", async (t) => {
  const app = await (await visit(t, "#/margin")).withExample();
  const release = await holdSaves(app);
  await app.load("first.csv", trades("F", 4000));
  await app.page.locator("progress:not([value])").waitFor();
  await app.load("second.csv", trades("S", 3));
  await app.shows("Files waiting their turn: 1.");
  await release();
  await app.shows("Added: 4,000.", outcomeOf(app, "first.csv"));
  await app.shows("Added: 3.", outcomeOf(app, "second.csv"));
  await app.page.reload();
  await app.shows("Rows: 4,011");
});

test("typing in the blank last row while an import lands makes a row of its own", async (t) => {
  const app = await (await visit(t, "#/margin")).withExample();
  const release = await holdNextJob(app);
  await app.load("late.csv", trades("L", 2));
  await app.cell(8, 0).click();
  await app.page.keyboard.type("2026-04-");
  await release();
  await app.shows("Rows: 10");
  await app.page.keyboard.type("09\n");
  await app.shows("Rows: 11");
  await eventually(async () =>
    assert.deepEqual((await datesAndAccounts(app)).slice(-3), [
      "Wed 8 Apr 2026|L",
      "Wed 8 Apr 2026|L",
      "Thu 9 Apr 2026|",
    ]),
  );
});

for (const [where, row, column, typed, expected] of [
  ["a trade", 2, 2, "mine", { 2: "Mon 6 Apr 2026|A1", 3: "Mon 6 Apr 2026|mine" }],
  ["the blank last row", 8, 0, "2026-04-09", { 8: "Tue 7 Apr 2026|A1", 9: "Thu 9 Apr 2026|" }],
]) {
  test(`typing in ${where} stays there when another tab inserts a row above`, async (t) => {
    const app = await (await visit(t, "#/margin")).withExample();
    const other = await app.anotherTab("#/margin");
    await other.hasRows("Payments", PAYMENTS);
    await app.cell(row, column).click();
    await app.page.keyboard.type(typed);
    await other.click("Insert row");
    await other.typeInCell(0, 2, "theirs");
    await app.shows("theirs", app.page.locator(".grid"));
    await app.page.keyboard.press("Enter");
    await eventually(async () => {
      const rows = await datesAndAccounts(other);
      for (const [at, text] of Object.entries(expected)) assert.equal(rows[at], text);
    });
  });
}

test("a workbook is written, and a cell edited, during an import", async (t) => {
  const app = await (await visit(t, "#/margin")).withExample();
  const release = await holdNextJob(app);
  await app.load("late.csv", trades("L", 2));
  await app.page.locator("progress[value]").waitFor();
  assert.equal((await app.download("Excel", await app.menu("export"))).name, "Book 1.xlsx");
  await app.typeInCell(5, 7, "80.41");
  await app.shows("+448.57");
  await release();
  await app.shows("Added: 2.");
  await app.page.locator("progress").waitFor({ state: "detached" });
  await app.shows("+448.57");
});

test("a first-visit tab exports with the tick value that it shows", async (t) => {
  const app = await visit(t, "#/");
  const other = await app.anotherTab("#/data");
  const terms = { Designation: "USD1RUB", Tick: "0.01", "Tick value, RUB": "1" };
  for (const [label, text] of Object.entries(terms)) await other.field(label).fill(text);
  await other.click("Define");
  await other.shows("Corrections made on this page");

  await app.go("#/margin");
  await app.load(
    "a.csv",
    `${HEADER}\n2026-04-06,A,USD1RUB09J26,buy,1,80\n2026-04-06,A,USD1RUB09J26,sell,1,81`,
  );
  await app.shows("VM1, closing +100.00");
  assert.match((await app.download("CSV", app.page.locator(".view"))).bytes.toString(), /,100\.00/);
});
