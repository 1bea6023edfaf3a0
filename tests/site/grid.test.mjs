// The grid under mouse and keyboard, and the fields, names and tabs around it.
import assert from "node:assert/strict";
import { test } from "node:test";
import { eventually, PAYMENTS } from "../support/app.mjs";
import { example, fixture, SUMMER, visit } from "../support/site.mjs";

const DECEMBER = { now: "2026-12-18T09:00:00Z" };
const [ACCOUNT, QUANTITY, PRICE, LAST_COLUMN] = [2, 6, 7, 16];

/** A worksheet whose rows have the accounts a1, a2 and so on. */
async function withRows(t, count) {
  const app = await visit(t, "#/margin");
  const rows = Array.from({ length: count }, (_, at) => `2026-04-06,a${at + 1},USD1RUB09J26,buy,1,80`);
  await app.page.locator(".invitation").waitFor();
  await app.load("rows.csv", ["date,account,contract,side,quantity,price", ...rows].join("\n"));
  await app.shows(`Rows: ${count}`);
  await app.shows("a1", app.cell(0, ACCOUNT));
  return app;
}

const rowNumber = (app, row) => app.page.locator(".grid td.row-number").nth(row);
const outcomeOf = (app, name) => app.page.locator(".import", { hasText: name });
const openTab = (app, name) =>
  app.page.getByRole("navigation").getByRole("link", { name, exact: true }).click();
const hasValue = (field, expected) =>
  eventually(async () => assert.equal(await field.inputValue(), expected));

const hasAccounts = (app, expected) =>
  eventually(async () => {
    const cells = await app.page.locator(`.grid td[id$="-${ACCOUNT}"]`).allInnerTexts();
    assert.equal(cells.join(" ").trim(), expected);
  });

/** The first and the last selected cell in view, each as its line and column. */
const hasSelection = (app, first, last) =>
  eventually(async () => {
    const selected = app.page.locator(".grid [aria-selected=true]");
    const ids = await selected.evaluateAll((cells) => cells.map((cell) => cell.id));
    assert.deepEqual([ids[0], ids.at(-1)], [`cell-${first.join("-")}`, `cell-${last.join("-")}`]);
  });

async function drag(app, from, to) {
  await from.hover();
  await app.page.mouse.down();
  await to.hover();
  await app.page.mouse.up();
}

test("rows are selected by their numbers, and those are the ones deleted", async (t) => {
  const app = await withRows(t, 8);
  await app.cell(0, ACCOUNT).click();
  await rowNumber(app, 2).click();
  await hasSelection(app, [2, 0], [2, LAST_COLUMN]);
  await app.click("Delete rows");
  await hasAccounts(app, "a1 a2 a4 a5 a6 a7 a8");

  await rowNumber(app, 1).click();
  await rowNumber(app, 2).click({ modifiers: ["Shift"] });
  await app.page.keyboard.press("Control+Delete");
  await hasAccounts(app, "a1 a5 a6 a7 a8");

  await drag(app, rowNumber(app, 3), app.cell(1, ACCOUNT));
  await hasSelection(app, [1, 0], [3, LAST_COLUMN]);
  await app.click("Delete rows");
  await hasAccounts(app, "a1 a8");
  await hasSelection(app, [1, 0], [1, 0]);

  await app.page.keyboard.press("Shift+Space");
  await hasSelection(app, [1, 0], [1, LAST_COLUMN]);
  await app.page.locator(".grid th.row-number").click();
  await hasSelection(app, [0, 0], [1, LAST_COLUMN]);
});

test("a drag selects cells, Shift extends, and typing goes where the selection began", async (t) => {
  const app = await withRows(t, 5);
  await drag(app, app.cell(1, ACCOUNT), app.cell(3, 4));
  await app.cell(4, QUANTITY).hover();
  await hasSelection(app, [1, ACCOUNT], [3, 4]);
  await app.cell(2, QUANTITY).click({ modifiers: ["Shift"] });
  await hasSelection(app, [1, ACCOUNT], [2, QUANTITY]);
  await app.page.keyboard.press("Shift+ArrowDown");
  await hasSelection(app, [1, ACCOUNT], [3, QUANTITY]);
  await app.page.keyboard.type("new\n");
  await hasAccounts(app, "a1 new a3 a4 a5");

  await drag(app, app.cell(2, ACCOUNT), app.cell(4, ACCOUNT));
  await app.page.keyboard.press("Control+d");
  await hasAccounts(app, "a1 new a3 a3 a3");
});

test("a drag past the grid's edge scrolls on", async (t) => {
  const app = await withRows(t, 40);
  await rowNumber(app, 2).hover();
  await app.page.mouse.down();
  const { x, y, height } = await app.page.locator(".grid").boundingBox();
  await app.page.mouse.move(x + 30, y + height + 40);
  await app.shows("+", rowNumber(app, -1));
  await app.page.mouse.up();
  await app.click("Delete rows");
  await hasAccounts(app, "a1 a2");
});

test("a double click edits a cell's text", async (t) => {
  const app = await withRows(t, 3);
  await app.cell(1, ACCOUNT).dblclick();
  await hasValue(app.page.locator(".grid input"), "a2");
  await app.page.keyboard.type("x");
  await app.cell(2, ACCOUNT).dblclick();
  await app.page.keyboard.press("ArrowLeft");
  await app.page.keyboard.type("y\n");
  await hasAccounts(app, "a1 a2x ay3");
});

test("typing goes on after each of the grid's buttons", async (t) => {
  const app = await withRows(t, 3);
  const { keyboard } = app.page;
  await app.cell(1, ACCOUNT).click();
  await app.click("Insert row");
  await keyboard.type("inserted\n");
  await hasAccounts(app, "a1 inserted a2 a3");
  await app.click("Delete rows");
  await keyboard.type("next\n");
  await hasAccounts(app, "a1 inserted next");

  await app.cell(0, ACCOUNT).click();
  await app.click("Undo");
  await hasAccounts(app, "a1 inserted a3");
  await keyboard.type("undone\n");
  await hasAccounts(app, "undone inserted a3");
});

test("a typed price takes its turn in Undo and Redo", async (t) => {
  const app = await visit(t, "#/margin", DECEMBER);
  await app.page.locator(".invitation").waitFor();
  await app.load("si.csv", "date,contract,side,quantity,price\n2026-10-12,SiZ6,buy,3,85100");
  await app.shows("Rows: 1");
  await app.tab("Prices and rates");
  const price = app.field("SiZ6, settlement price, Mon 12 Oct 2026");
  await price.fill("85200");
  await price.press("Enter");
  // Three contracts gain 100 roubles each.
  await app.shows("+300.00");
  await app.tab("Trades");
  await app.click("Undo");
  await app.tab("Prices and rates");
  await hasValue(price, "");
  await app.tab("Trades");
  await app.shows("Rows: 1");
  await app.click("Redo");
  await app.tab("Prices and rates");
  await hasValue(price, "85200");

  await price.fill("85300");
  await price.press("Tab");
  await app.shows("+600.00");
  await app.page.keyboard.press("Control+z");
  await hasValue(price, "85200");
});

test("the filter finds a date as it is shown", async (t) => {
  const app = await (await visit(t, "#/margin")).withExample();
  await app.field("Filter").fill("Tue 7 Apr 2026");
  await app.shows("Rows: 2 of 8");
  await app.click("Русский");
  await app.field("Фильтр").fill("пн 06.04.2026");
  await app.shows("Строк: 6 из 8");
});

for (const [what, files] of [
  ["SPB's futures", ["examples/trades.csv"]],
  ["deals", ["examples/fx-deals.csv"]],
  ["Moscow's futures", ["examples/moex/prices.csv", "examples/moex/trades.csv"]],
]) {
  test(`the workbook of ${what} loads back without a warning`, async (t) => {
    const app = await visit(t, "#/margin", DECEMBER);
    await app.page.locator(".invitation").waitFor();
    for (const name of files) {
      await app.load(name, example(name.replace("examples/", "")));
      await outcomeOf(app, name).waitFor();
    }
    const { bytes } = await app.download("Excel", await app.menu("export"));
    for (const isNew of [false, true]) {
      if (isNew) await app.click("New", await app.menu());
      await app.load(`${isNew}.xlsx`, bytes);
      const card = outcomeOf(app, `${isNew}.xlsx`);
      await app.shows("Added:", card);
      await app.fileDetail();
      assert.deepEqual(await card.locator(":is(.warning, .bad, .badge):visible").allInnerTexts(), []);
    }
  });
}

test("Enter sets a balance, and an unknown currency is refused", async (t) => {
  const app = await visit(t, "#/ladder", SUMMER);
  const card = app.card("Opening balances");
  await app.page.locator(".invitation").waitFor();
  await app.load("fx-deals.csv", example("fx-deals.csv"));
  await app.shows("Rows: 5");
  await app.tab("Balances and swaps");
  await app.field("Currency").fill("XYZ");
  await app.field("Balance").fill("500");
  await app.field("Balance").press("Enter");
  await app.shows("TodTom knows no currency or metal “XYZ”.", card);
  await app.field("Currency").fill("cny");
  await app.field("Currency").press("Enter");
  await app.shows("CNY: 500", card);
});

test("an empty or endless name is refused beside its field", async (t) => {
  const app = await (await visit(t, "#/margin")).withExample();
  await app.menu();
  const name = app.field("Name");
  await name.fill("x".repeat(81));
  await app.errorOf("Name", "A name takes up to 80 characters.");
  await name.fill("B");
  await name.press("Backspace");
  await app.errorOf("Name", "A worksheet needs a name.");
  await name.blur();
  await hasValue(name, "Book 1");
});

test("a saved copy opens under a name of its own", async (t) => {
  const app = await (await visit(t, "#/margin")).withExample();
  const { name, bytes } = await app.download("Save a copy", await app.menu("export"));
  await app.load(name, bytes);
  await hasValue(app.field("Name"), "Book 1 (copy)");
});

test("a file's outcome follows a holiday, and the holiday leaves no source behind", async (t) => {
  const app = await visit(t, "#/ladder", SUMMER);
  const agreement = "2 trades read; all 2 amounts and dates agree with the broker's.";
  const [titles, first] = fixture("trades/broker-differs.csv").toString().split("\n");
  await app.load("deals.csv", [titles, first, first.replace("buy", "sell")].join("\n"));
  await app.shows(agreement);
  const toggleHoliday = async () => {
    await app.go("#/data?calendar=CNY&year=2026");
    await app.page.locator("[data-date='2026-06-17']").click();
  };
  await toggleHoliday();
  await app.shows("Corrections made on this page");
  await openTab(app, "Cash");
  await app.shows("Differences from the broker: dates 2 of 2.", outcomeOf(app, "deals.csv"));
  await app.shows(
    "The broker gives Wed 17 Jun 2026, and TodTom Thu 18 Jun 2026.",
    outcomeOf(app, "deals.csv"),
  );

  await toggleHoliday();
  await app.page.getByText("Corrections made on this page").waitFor({ state: "detached" });
  await openTab(app, "Cash");
  await app.shows(agreement);
});

test("each tab keeps its own worksheet, and is told when another deletes it", async (t) => {
  const first = await (await visit(t, "#/margin")).withExample();
  const second = await first.anotherTab("#/margin");
  await second.hasRows("Payments", PAYMENTS);
  await second.click("New", await second.menu());
  await hasValue(second.field("Name"), "Book 2");
  await second.page.reload();
  await hasValue(second.field("Name"), "Book 2");
  await second.typeInCell(0, ACCOUNT, "second");
  await second.shows("saved in this browser");
  await first.page.reload();
  await first.shows("80.10", first.cell(0, PRICE));

  await second.menu();
  await second.field("Worksheet").selectOption("Book 1");
  await second.hasRows("Payments", PAYMENTS);
  await second.click("Delete", await second.menu());
  await first.shows("“Book 1” was deleted in another tab.");
  await first.shows("Rows: 0");
  await first.click("Bring it back");
  await first.hasRows("Payments", PAYMENTS);
  await hasValue(second.field("Name"), "Book 2");
});
