// The margin worksheet and its grid.
import assert from "node:assert/strict";
import { test } from "node:test";
import { eventually, PAYMENTS } from "../support/app.mjs";
import { example, visit } from "../support/site.mjs";

const column = async (app, at) => (await app.rows("Trades")).map((row) => row.split("|")[at + 1]);
const hasColumn = (app, at, expected) =>
  eventually(async () => assert.deepEqual(await column(app, at), expected));

test("a dropped file gives the right margin, with its working and charts", async (t) => {
  const app = await visit(t, "#/margin", { now: "2026-04-07T15:00:00Z" });
  await app.transfer("drop", "main", { file: example("trades.csv") });
  await app.hasRows("Payments", PAYMENTS);
  await app.cell(1, 0).click();
  await app.shows("P₀ = round((3,000 × 80.10 + 4,000 × 80.25) / (3,000 + 4,000); 6) = 80.185714");

  await app.tab("Positions");
  await app.field("Current price, USD1RUB09J26").fill("79,75");
  await app.hasRows("Positions", ["C1|−2,000|80.050000|+71.43", "C2|1|85.015000|−5.27"]);
  await app.shows("Account: A1 · Contract: USD1RUB09J26");
  await app.tab("Charts");
  await app.shows("Break-even at 79.785715");
  assert.equal(await app.page.locator(".chart").count(), 5);
  await app.tab("Positions");
  await app.table("Positions").getByText("+71.43").click();
  await app.shows(
    "IVM = ((−5,000) × 80.185714 + 560,500.00 + (−2,000) × 79.75) × 0.01 / 0.01 = 71.43",
    app.page.locator(".side"),
  );

  await app.field("Index at expiry, USD1RUB09J26").fill("79.6543");
  await app.shows("What-if: USD1RUB09J26 at expiry +786.04 RUB not paid");
  await app.tab("Payments");
  await app.hasRows("Payments", PAYMENTS);
  await app.tab("Positions");
  await app.field("Index at expiry, USD1RUB09J26").fill("soon");
  await app.errorOf("Index at expiry, USD1RUB09J26", "is not a number");
});

test("trades are typed in from the keyboard alone, on top of an opening position", async (t) => {
  const app = await visit(t, "#/margin");
  for (const [label, text] of Object.entries({
    Contract: "usd1rub09j26",
    Position: "10",
    "Average price": "80",
  })) {
    await app.field(label).fill(text);
  }
  await app.click("Carry in");
  await app.page.getByRole("grid").focus();
  await app.page.keyboard.type("06.04.2026");
  for (const text of [
    "19:00",
    "",
    "",
    "usd1rub09j26",
    "s",
    "4",
    "80,25",
    ...Array(9).fill(""),
    "2026-04-07",
    "10:00",
    "",
    "",
    "USD1RUB09J26",
    "buy",
    "1 000",
    "80.10",
  ]) {
    await app.page.keyboard.press("Tab");
    await app.page.keyboard.type(text);
  }
  await app.page.keyboard.press("Enter");
  await app.hasRows("Trades", [
    "1|Mon 6 Apr 2026|19:00:00|||USD1RUB09J26|Sell|4|80.25",
    "2|Tue 7 Apr 2026|10:00:00|||USD1RUB09J26|Buy|1,000|80.10",
  ]);
  await app.hasRows("Payments", ["Mon 6 Apr 2026|USD1RUB09J26|VM1, closing|+1.00"]);
  await app.tab("Opening positions");
  await app.field("Cut-off time").fill("18:45");
  await app.tab("Payments");
  await app.hasRows("Payments", ["Tue 7 Apr 2026|USD1RUB09J26|VM1, closing|+1.00"]);
});

test("a bad row is named, and its position is never shown as right", async (t) => {
  const app = await (await visit(t, "#/margin")).withExample();
  await app.typeInCell(3, 7, "8o");
  await app.tab("Problems");
  await app.hasRows("Problems", ["“8o” is not a number.|4|Price|error"]);
  await app.shows("these figures cannot be relied on");
  await eventually(async () =>
    assert.deepEqual(
      (await app.rows("Payments")).map((row) => row.includes("incomplete")),
      [false, true, false],
    ),
  );
  await app.table("Problems").getByText("“8o” is not a number.").click();
  await app.shows("8o", app.cell(3, 7));
  await app.page.keyboard.press("Control+z");
  await app.hasRows("Payments", PAYMENTS);
});

test("the grid sorts, filters, pastes a block, deletes rows, and undoes each", async (t) => {
  const app = await (await visit(t, "#/margin")).withExample();
  const { keyboard } = app.page;
  const prices = ["80.10", "80.25", "85.01", "85.02", "85.01", "80.40", "80.05", "79.90"];
  await app.cell(0, 7).click();
  await keyboard.press("Alt+ArrowDown");
  await hasColumn(app, 7, prices.toSorted());
  await app.field("Filter").fill("sell c1");
  await hasColumn(app, 7, ["80.05", "80.40"]);

  await app.cell(0, 6).click();
  await app.transfer("paste", "[role=grid]", { text: "5000\t81,5\r\n2000\t82\r\n" });
  await app.hasRows("Trades", [
    "7|Tue 7 Apr 2026|11:00:00|A1|C1|USD1RUB09J26|Sell|5,000|81.5",
    "6|Mon 6 Apr 2026|15:00:00|A1|C1|USD1RUB09J26|Sell|2,000|82",
  ]);
  await keyboard.press("Shift+ArrowDown");
  await keyboard.press("Control+Delete");
  await app.shows("Rows: 0 of 6");
  await keyboard.press("Control+z");
  await keyboard.press("Control+z");
  await app.hasRows("Payments", PAYMENTS);
  await keyboard.press("Control+z");
  await app.shows("Drop a file of trades here");
  await keyboard.press("Control+y");
  await app.hasRows("Payments", PAYMENTS);
});

test("a long worksheet scrolls, and draws only the rows in view", async (t) => {
  const app = await visit(t, "#/margin");
  const rows = Array.from({ length: 5000 }, (_, at) => `2026-04-06,USD1RUB09J26,buy,${at + 1},80`);
  await app.load("long.csv", ["date,contract,side,quantity,price", ...rows].join("\n"));
  await app.shows("Rows: 5,000");
  await app.page.locator(".grid").evaluate((grid) => grid.scrollTo(0, 28 * 2500));
  await app.shows("2,501", app.cell(0, 6));
  await app.cell(0, 6).click();
  await app.page.keyboard.press("Control+End");
  await app.shows("5,000", app.cell(9, 6));
  assert.equal((await app.rows("Trades")).length, 10);
});

test("the broker's figures are reconciled day by day", async (t) => {
  const app = await (await visit(t, "#/margin")).withExample();
  await app.tab("Reconcile");
  await app.page.getByLabel("Margin posted by the broker").fill("06.04.2026\t428,56\n07.04.2026\t-528,50");
  await app.hasRows("Reconciliation", [
    "Tue 7 Apr 2026|−528.57|−528.50|+0.07|differs",
    "Mon 6 Apr 2026|+428.56|+428.56|0.00|agrees",
  ]);
});

test("markup in an account or a name stays text", async (t) => {
  const app = await visit(t, "#/margin");
  await app.load(
    "<b>x</b>.csv",
    example("trades.csv").toString().replaceAll("A1", "<img src=x onerror=alert(1)>"),
  );
  await app.shows("<img src=x onerror=alert(1)>", app.page.locator(".view"));
  await app.menu();
  await app.field("Name").fill("<i>mine</i>");
  await app.shows("<i>mine</i>", app.page.locator(".menu.sheets > button"));
  assert.equal(await app.page.locator("main :is(img, b, i)").count(), 0);
});

test("a spreadsheet's habits work: arrows save, Enter returns, and blocks fill", async (t) => {
  const app = await (await visit(t, "#/margin")).withExample();
  const { keyboard } = app.page;
  await app.cell(0, 6).click();
  for (const step of ["5k", "Tab", "81", "Enter", "7", "ArrowRight", "82", "ArrowDown", "Shift+ArrowDown"]) {
    await (/^\d/.test(step) ? keyboard.type(step) : keyboard.press(step));
  }
  await app.transfer("paste", "[role=grid]", { text: "83" });
  await app.cell(4, 7).click();
  await keyboard.press("Control+d");
  await hasColumn(app, 6, ["5,000", "7", "1", "1", "1", "2,000", "8,000", "1,000"]);
  await hasColumn(app, 7, ["81", "82", "83", "83", "83", "80.40", "80.05", "79.90"]);
});

test("a cell that is being typed survives going back", async (t) => {
  const app = await visit(t, "#/");
  await app.go("#/margin");
  await app.withExample();
  await app.cell(5, 7).click();
  await app.page.keyboard.type("80.41");
  await app.page.goBack();
  await app.page.goForward();
  await app.shows("+448.57");
});

test("a client's leading zeros survive a copy and a paste", async (t) => {
  const app = await visit(t, "#/margin", { permissions: ["clipboard-read", "clipboard-write"] });
  await app.load(
    "a.csv",
    "date,client,contract,side,quantity,price\n2026-04-06,00123,USD1RUB09J26,buy,5,80\n2026-04-07,B,USD1RUB09J26,sell,5,81",
  );
  await app.shows("00123", app.cell(0, 3));
  await app.cell(0, 3).click();
  await app.page.keyboard.press("Control+c");
  await app.shows("Copied.");
  const text = await app.page.evaluate(() => navigator.clipboard.readText());
  await app.cell(1, 3).click();
  await app.transfer("paste", "[role=grid]", { text });
  await hasColumn(app, 3, ["00123", "00123"]);
  await app.shows("VM1, closing +5.00");
});

test("a cut too large to copy clears nothing", async (t) => {
  const app = await visit(t, "#/margin");
  await app.load(
    "a.csv",
    `date,contract,side,quantity,price${"\n2026-04-06,USD1RUB09J26,buy,1,80".repeat(60_000)}`,
  );
  await app.shows("Rows: 60,000");
  await app.cell(0, 7).click();
  await app.page.keyboard.press("Control+a");
  await app.page.keyboard.press("Control+x");
  await app.shows("Up to 50,000 rows can be copied");
  await app.typeInCell(0, 6, "2");
  await app.tab("Positions");
  await app.shows("60,001", app.table("Positions"));
});
