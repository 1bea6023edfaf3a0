// Files in and out of a worksheet.
import assert from "node:assert/strict";
import { test } from "node:test";
import { eventually, PAYMENTS } from "../support/app.mjs";
import { example, fixture, visit } from "../support/site.mjs";
import { bomb } from "../support/workbooks.mjs";

const TRADES = example("trades.csv").toString();

test("QUIK's files and pasted tables give the same as the plain file", async (t) => {
  const app = await visit(t, "#/margin");
  await app.shows("Drop a file of trades here");
  const ways = [
    () => app.load("a.txt", example("quik-tabs-newest-first.txt")),
    () => app.load("b.txt", example("quik-unquoted-commas.txt")),
    () => app.transfer("paste", "main", { text: TRADES }),
    () => app.transfer("paste", "[role=grid]", { text: TRADES.replaceAll(",", "\t") }),
  ];
  for (const way of ways) {
    await way();
    await app.hasRows("Payments", PAYMENTS);
    await app.newSheet();
  }
});

test("what was skipped is counted, with the reasons", async (t) => {
  const app = await visit(t, "#/margin");
  await app.load("report.xls", fixture("vtb.xls"));
  await app.shows("Added: 3.");
  await app.fileDetail();
  await app.shows("3 trades read.");
  await app.shows("6 (outside the table of trades); 1 (total)");
  await app.page.getByText("Skipped rows").click();
  await app.shows("(total):");
});

test("questions are asked once for a layout, except for the date", async (t) => {
  const app = await visit(t, "#/margin");
  const file = TRADES.replace("price", "px").replace(/2026-04-0(\d)/g, "04/0$1/2026");
  await app.load("odd.csv", file);
  await app.page.locator(".columns select").nth(7).selectOption("Price");
  await app.click("Read with these columns");
  await app.click("Month first: 04/06 is 6 April");
  await app.hasRows("Payments", PAYMENTS);

  await app.newSheet();
  await app.page.reload();
  await app.newSheet();
  await app.load("odd again.csv", file);
  await app.hasRows("Payments", PAYMENTS);

  await app.load("today.csv", "contract,side,quantity,price\nUSD1RUB09J26,buy,1,80");
  await app.shows("the file gives no date");
  await app.click("Use this date");
  await app.shows("9 Wed 8 Apr 2026");
});

test("today's file adds to the worksheet, and nothing is counted twice", async (t) => {
  const app = await visit(t, "#/margin");
  const file = (count) =>
    [
      "number,date,contract,side,quantity,price",
      ...Array.from({ length: count }, (_, at) => `192503000000000000${at},2026-04-06,USD1RUB09J26,buy,1,80`),
    ].join("\n");
  await app.load("morning.csv", file(2));
  await app.shows("Added: 2.");
  await app.load("evening.csv", file(5));
  await app.shows("Added: 3. Already here, by trade number: 2.");
  await app.load("unnumbered.csv", "date,contract,side,quantity,price\n2026-04-06,USD1RUB09J26,buy,1,80");
  await app.shows("have no trade number to tell them apart: 1");
  await app.click("Count them as new trades");
  await app.shows("Rows: 6");
});

test("the workbook, the CSV and the saved copy each load back", async (t) => {
  const app = await (await visit(t, "#/margin")).withExample();
  const files = [
    await app.download("Excel", await app.menu("export")),
    await app.download("CSV", app.page.locator(".dock")),
    await app.download("Save a copy", await app.menu("export")),
  ];
  assert.deepEqual(
    files.map(({ name }) => name),
    ["Book 1.xlsx", "Book 1 - Trades.csv", "Book 1.todtom.json"],
  );
  assert.match(JSON.parse(files[2].bytes).reference.builtIn, /^[0-9a-f]{16}$/);
  for (const { name, bytes } of files) {
    await app.newSheet();
    await app.load(name, bytes);
    await app.hasRows("Payments", PAYMENTS);
  }
  await app.load("handed over.json", fixture("worksheet-v1.json"));
  await app.shows("saved with other reference data");
});

test("tables and blocks of cells go to the clipboard", async (t) => {
  const app = await (await visit(t, "#/margin", { permissions: ["clipboard-read"] })).withExample();
  const copied = () => app.page.evaluate(() => navigator.clipboard.readText());
  await app.click("Copy all", app.page.locator(".view"));
  await app.shows("Copied.");
  assert.equal(
    (await copied()).split(/\r?\n/)[1],
    "2026-04-06\tA1\tC1\tUSD1RUB09J26\tVM1, closing\t428.57\t",
  );
  await app.cell(0, 6).click();
  await app.cell(1, 7).click({ modifiers: ["Shift"] });
  await app.page.keyboard.press("Control+c");
  await eventually(async () =>
    assert.deepEqual((await copied()).split(/\r?\n/), ["3000\t80.10", "4000\t80.25"]),
  );
});

test("the printed page holds the tables and none of the controls", async (t) => {
  const app = await (await visit(t, "#/margin")).withExample();
  await app.click("Print", await app.menu("export"));
  await app.page.emulateMedia({ media: "print" });
  await app.shows("Book 1 Basis Item Value Valuation day Tue 7 Apr 2026");
  await app.shows("Trades Account: A1 · Instrument: USD1RUB09J26");
  await app.shows("Tue 7 Apr 2026 16:00:00 C1 Buy 1,000 79.90");
  assert.equal(await app.page.locator(":is(button, input, select, nav):visible").count(), 0);
});

test("a refused or cancelled file leaves the worksheet untouched", async (t) => {
  const app = await (await visit(t, "#/margin")).withExample();
  await app.load("bomb.xlsx", bomb());
  await app.shows("it unpacks to over 1,024 MB, or to over 200 times its size. The worksheet is unchanged.");
  // The worker's last reply never arrives, so Cancel is in time however fast the machine is.
  await app.page.evaluate(() => {
    const post = Worker.prototype.postMessage;
    Worker.prototype.postMessage = function (message) {
      const receive = this.onmessage;
      if (message[1] instanceof File) this.onmessage = (event) => event.data[1] || receive(event);
      post.call(this, message);
    };
  });
  await app.load("large.csv", TRADES + "2026-04-06,10:00:00,B,C,USD1RUB09J26,buy,1,80\n".repeat(1_000_000));
  await app.page.locator("progress[value]").waitFor();
  await app.click("Cancel");
  await app.page.locator("progress").waitFor({ state: "detached" });
  await app.page.reload();
  await app.shows("Rows: 8");
});
