// A broker's report in the page: its proof, its questions, and one drop for deals and futures.
import assert from "node:assert/strict";
import { test } from "node:test";
import { fixture, SUMMER, visit } from "../support/site.mjs";

const DECEMBER = { now: "2026-12-18T09:00:00Z" };
const file = (name) => fixture(`trades/${name}`);
const report = (name) => fixture(`reports/${name}.txt`).toString().replaceAll("|", "\t").replace(/[#¶]/g, "");

test("the proof comes first, and the broker is named", async (t) => {
  const app = await visit(t, "#/ladder", SUMMER);
  await app.load("report.xlsx", file("bcs-fx-table.xlsx"));
  await app.shows("report.xlsx Added: 2. 2 trades read; all 2 amounts and dates agree with the broker's.");
  await app.shows("Recognised as BCS.", await app.fileDetail());
  await app.shows("−22,350.00", app.table("By value date"));
  assert.equal(await app.page.locator(".notes li").count(), 0);
});

test("differences are listed, and one click takes the broker's dates for good", async (t) => {
  const app = await visit(t, "#/ladder", SUMMER);
  await app.load("differs.csv", file("broker-differs.csv"));
  await app.shows("Differences from the broker: amounts 1 of 3, dates 1 of 3.");
  await app.shows("Row 3, Value date: The broker gives Thu 25 Jun 2026, and TodTom Wed 17 Jun 2026.");
  await app.shows("Row 4, Amount: The broker gives 32,409.00, and TodTom 32,490.00.");
  await app.shows("+6,000", app.table("By value date"));
  await app.click("Use the broker's dates");
  await app.shows("Thu 25 Jun 2026 +2,000", app.table("By value date"));
  await app.page.reload();
  await app.click("Use TodTom's dates");
  await app.shows("Wed 17 Jun 2026 +6,000", app.table("By value date"));
});

test("lots and order that nothing settles are asked about before any figure shows", async (t) => {
  const app = await visit(t, "#/ladder", DECEMBER);
  await app.load("deals.csv", file("lots-title-no-amount.csv"));
  await app.shows("Are the quantities in lots or in currency?");
  await app.shows("Rows: 0");
  await app.click("Currency");
  await app.shows("−2,800,000.00");

  await app.go("#/margin");
  await app.shows("FX and metal deals have no margin, and are under Cash.");
  const rows = ["07,sell,1,82", "07,buy,1,81", "06,buy,1,80"].map((row) => `\nUSD1RUB09J26,2026-04-${row}`);
  await app.load("trades.csv", `contract,date,side,quantity,price${rows.join("")}`);
  await app.click("The newest trade is first");
  await app.shows("+1.50", app.table("Payments"));
});

test("one drop of a report with deals and futures fills the one worksheet", async (t) => {
  const app = await visit(t, "#/margin", SUMMER);
  await app.load("vtb.txt", report("vtb"));
  await app.shows("+600.00", app.table("Payments"));
  await app.shows("without an exchange code: 1.", await app.fileDetail());
  await app.page.getByRole("link", { name: "Cash", exact: true }).click();
  await app.tab("As a list");
  await app.shows("−22,350.00", app.table("Ladder"));
  await app.shows("+600.00", app.table("Ladder"));
});

test("several files are read in turn, past a question and a refusal", async (t) => {
  const app = await visit(t, "#/ladder", DECEMBER);
  const names = ["vtb-shares-first.csv", "lots-title-no-amount.csv", "empty", "mixed-marks.csv"];
  await app.page.setInputFiles(
    "input[type=file]",
    names.map((name) => ({
      name,
      mimeType: "text/plain",
      buffer: name === "empty" ? Buffer.from(" ") : file(name),
    })),
  );
  await app.shows("Files waiting their turn: 2.");
  await app.click("Currency", app.fileLine("lots-title-no-amount.csv"));
  await app.shows("Added: 1.", app.fileLine("mixed-marks.csv"));
  await app.shows("The file is empty.", app.fileLine("empty"));
  await app.shows("its amount and date agree", app.fileLine("vtb-shares-first.csv"));
  await app.shows("Net, CNY +253,000");
});

test("an unread row keeps the worksheet incomplete until it is dealt with", async (t) => {
  const app = await visit(t, "#/ladder", SUMMER);
  await app.load("report.txt", report("uralsib").replace("Курс сделки", "Котировка"));
  await app.shows("Row 17: This may be a trade, but its table was not understood");
  await app.page.reload();
  await app.shows("Incomplete: some rows have errors");
  await app.tab("Problems");
  await app.shows("900000002 | 10.04.2026 | Продажа", app.table("Problems"));

  await app.newSheet();
  await app.load("report.txt", report("uralsib").replace("Курс сделки", "Котировка"));
  await app.page.getByText("Columns", { exact: true }).click();
  const columns = app.page.locator(".columns").last();
  await columns.locator("select").nth(3).selectOption("Price");
  await app.click("Read with these columns", columns);
  await app.shows("all 2 amounts and dates agree");
  await app.tab("Trades");
  await app.shows("Rows: 2");
});
