// FX deals and futures in one worksheet, and files that overlap.
import assert from "node:assert/strict";
import { test } from "node:test";
import { fixture, visit } from "../support/site.mjs";

const OCTOBER = { now: "2026-10-16T09:00:00Z" };

async function load(app, ...names) {
  for (const name of names) {
    const title = name.split("/").at(-1);
    await app.load(title, fixture(`book/${name}`));
    await app.fileLine(title).waitFor();
  }
}

test("the ladder has the deals, the margin and the fees, each on its day", async (t) => {
  const app = await visit(t, "#/ladder", OCTOBER);
  await load(app, "sample/trades.csv");
  await app.page.getByRole("button", { name: "Show the past days" }).click();
  await app.shows("RUB: needs a price or rate", app.table("By value date"));
  await load(app, "sample/futures-history.json", "sample/rates.json", "sample/fx-history.json");
  await app.field("For client").selectOption("Treasury");
  for (const amount of ["−748.80", "−49,824,369.90", "+25,090,500.00", "−374,187.65", "−12,548,500.00"]) {
    await app.shows(amount, app.table("By value date"));
  }
  await app.table("By value date").getByText("−374,187.65").click();
  await app.shows("Treasury / CRZ6", app.page.locator(".side"));
  const { bytes } = await app.download("CSV", app.page.locator(".view"));
  assert.match(bytes.toString(), /^2026-10-15,.*,-374187\.65,/m);
  assert.match(bytes.toString(), /^Only of,Treasury/m);
});

test("a plain table of prices is taken as prices", async (t) => {
  const app = await visit(t, "#/margin", OCTOBER);
  await load(app, "sample/spb-prices.csv");
  await app.shows("Prices and rates read:");
  await app.shows("Rows: 0");
});

test("a repeat brings its fees, and a conflict can replace its row", async (t) => {
  const app = await visit(t, "#/margin", OCTOBER);
  await load(app, "short-codes.csv", "long-codes-with-fees.csv");
  await app.shows("Already here, by trade number: 2. Rows that gain what they lacked, such as a fee: 2.");
  await load(app, "corrected-quantity.csv");
  await app.shows("All payments +870.00 RUB");
  await app.click("Take this file's rows");
  await app.shows("Open positions 1");
  await app.shows("Rows: 2");
});

test("the same trade under another owner is held back until the user decides", async (t) => {
  const app = await visit(t, "#/ladder", OCTOBER);
  await load(app, "client-by-code.csv", "client-by-name.csv");
  await app.shows("the same trade under another owner: 1 (ООО Пример — 77001)");
  await app.click("They are other trades");
  await app.shows("Net, CNY +4,000");
  await app.click("They are one owner");
  await app.shows("Net, CNY +2,000");
  await app.tab("Problems");
  await app.shows("ООО Пример is 77001", app.card("Owners with two names").last());
});

test("an example makes way for a real file", async (t) => {
  const app = await visit(t, "#/margin", OCTOBER);
  await app.click("Load an example");
  await app.shows("Its trades and prices are invented.");
  await app.shows("Rows: 9");
  await load(app, "short-codes.csv");
  await app.shows("All payments +870.00 RUB");
  await app.shows("Rows: 2");
});

test("two worksheets are combined after a preview, and Undo parts them", async (t) => {
  const app = await visit(t, "#/margin", OCTOBER);
  await load(app, "short-codes.csv", "client-by-code.csv");
  await app.newSheet();
  await load(app, "long-codes-with-fees.csv");
  await app.click("Combine", await app.menu());
  await app.shows("Rows to add: 1. Already here, by trade number: 2.");
  await app.shows("Rows: 2");
  await app.click("Add it");
  await app.shows("Rows: 3");
  await app.click("Undo");
  await app.shows("Rows: 2");
});

test("a trade that is dated after today is left out, and the page says so", async (t) => {
  const app = await visit(t, "#/margin", { now: "2026-12-01T09:00:00Z" });
  await load(app, "year-mistyped.csv");
  await app.shows("Open positions 1");
  await app.shows("Some trades are dated after today");
});
