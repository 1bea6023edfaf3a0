// The four views, as a treasurer, a private trader and a risk officer use them.
// The example's figures are worked out in examples/README.md.
import assert from "node:assert/strict";
import { test } from "node:test";
import { eventually } from "../support/app.mjs";
import { example, visit } from "../support/site.mjs";

const THURSDAY = { now: "2026-10-15T16:00:00Z", viewport: { width: 1440, height: 900 } };
const HOLDINGS = "What you hold";

async function withExample(t, options = {}) {
  const app = await visit(t, "#/position", { ...THURSDAY, ...options });
  await app.click("Load an example");
  await app.page.locator(".results").waitFor();
  return app;
}

const line = (app, text) => app.page.locator(".view .results tbody tr", { hasText: text }).first();
const choose = (app, text) => line(app, text).locator("td.number").first().click();
const side = (app) => app.page.locator(".side");

async function startsWith(app, name, expected) {
  await eventually(async () => {
    const lines = await app.lines(name);
    assert.deepEqual(
      lines.map((shown, at) => shown.slice(0, expected[at]?.length)),
      expected,
    );
  });
}

test("a treasurer sees the net position, its working and the margin call", async (t) => {
  const app = await withExample(t);
  await app.hasTiles([
    "Result since Mon 12 Oct 2026|−36,979.29 RUB|after 4,569.93 of fees",
    "Result on Thu 15 Oct 2026|−2,429.53 RUB|carry −9,046.00",
    "To pay on Fri 16 Oct 2026|12,549,281.88 RUB|and 1,000,000 CNY to receive",
    "Initial margin|7,032,135.00 RUB|contracts with no figure: 3",
  ]);
  await choose(app, "CNY");
  await startsWith(app, HOLDINGS, [
    "CNY|Treasury|+2,000,000|+3,000,000|−5,500,000|−500,000",
    "Deals in CNY/RUB|Treasury|+2,000,000|+3,000,000||+5,000,000",
    "CRZ6, short 5,500|Treasury|||−5,500,000|−5,500,000",
    "GLD, g|Trading|−100||+93.3104304|−6.6895696",
    "USD|Trading|||−12,274.2|−12,274.2",
    "All",
  ]);
  await app.shows("All −7,560,000.00", side(app));
  await app.shows("Rows: 4 of 9");

  // The first shock brings new columns, and typing goes on in the same field.
  await app.field("What if CNY rises, %").pressSequentially("1");
  await app.shows("Effect, RUB", app.table(HOLDINGS));
  await app.page.keyboard.type("5");
  await app.shows("would lose 1,134,000.00 RUB");
  for (const [asset, rise] of Object.entries({ CNY: "+5%", USD: "-3", GLD: "10" })) {
    await app.field(`What if ${asset} rises, %`).fill(rise);
  }
  await app.shows("would lose 353,678.69 RUB. These moves would call 3,421,754.69 RUB of margin in cash.");
  await app.field("What if GLD rises, %").fill("-100");
  await app.errorOf("What if GLD rises, %", "above −100%");

  await app.click("Close the working");
  await app.shows("Rows: 9");
});

test("a treasurer sees what is due, and the first day that a balance does not cover", async (t) => {
  const app = await withExample(t);
  await app.field("For client").selectOption("Treasury");
  await app.field("The rouble moves: all currencies and metals, %").fill("5");
  await app.shows("would lose 378,000.00 RUB. These moves would call 3,505,150.00 RUB");

  await app.go("#/ladder");
  await app.tab("Balances and swaps");
  await app.field("Balance").fill("40000000");
  await app.click("Set the balance");
  // 40,000,000 − 748.80 − 49,824,369.90
  await app.shows("Shortfall in Treasury: 9,825,118.70 RUB on Tue 13 Oct 2026.");
  await app.tab("By value date");
  await startsWith(app, "By value date", [
    "Fri 16 Oct 2026|+1,000,000|+3,000,000|−12,548,500.00",
    "Wed 21 Oct 2026|+2,000,000|+5,000,000|−24,976,000.00",
    "All|+3,000,000||−37,524,500.00",
  ]);
  await app.click("Show the past days: 4");
  await app.shows("Mon 12 Oct 2026", app.page.locator(".view"));
});

test("a trader sees the result after fees by root, by month and for one day, and saves it", async (t) => {
  const app = await withExample(t);
  await app.go("#/result");
  await app.field("Group by").selectOption("Client");
  await app.shows("−30,000.00 −8,000.00 −4,306.35 −42,306.35", line(app, "Treasury"));
  await app.field("Group by").selectOption("Root");
  // 5,500 × (12.720 − 12.746) × 1,000, less the fee.
  await app.shows("−143,000.00 0.00 −3,245.00 −146,245.00", line(app, "CRZ6"));
  await app.tab("By month");
  await app.hasRows("Result by month", ["2026-10|−23,096.16|−9,313.20|−4,569.93|−36,979.29|−36,979.29"]);

  await app.field("Period").selectOption("The valuation day");
  await app.tab("By day");
  await app.hasRows("Result by day", ["Thu 15 Oct 2026|+6,804.12|−9,046.00|−187.65|−2,429.53|−2,429.53"]);
  const saved = (await app.download("CSV", app.page.locator(".view"))).bytes.toString();
  assert.match(saved, /\r\n2026-10-15,6804\.12,-9046\.00,-187\.65,-2429\.53,-2429\.53,\r\n/);
  assert.match(
    saved,
    /Valuation day,2026-10-15,\r\nPeriod of the result,From Thu 15 Oct 2026 to the end of Thu/,
  );
});

/** Client number n is long n contracts of CRZ6, or short if n is odd. */
function manyClients(count) {
  const rows = Array.from({ length: count }, (_, at) => {
    const n = at + 1;
    return `2026-10-15,K${n},CRZ6,${n % 2 ? "sell" : "buy"},${n},12.746`;
  });
  return ["date,client,contract,side,quantity,price", ...rows].join("\n");
}

test("a risk officer finds who loses most, and scrolls to who gains most", async (t) => {
  const app = await visit(t, "#/position", THURSDAY);
  await app.load("prices.csv", example("book/prices.csv"));
  await app.page.locator(".import").waitFor();
  await app.load("clients.csv", manyClients(600));
  await app.field("What if CNY rises, %").fill("10");
  await app.field("Group by").selectOption("Client");
  // 599 contracts × 12,746 roubles × 10%
  await app.shows("K599", app.page.locator(".results tbody tr[aria-rowindex='2']"));
  await app.shows("12.746 Thu 15 Oct 2026 −76,348.54", line(app, "K599"));
  await app.shows("−763,485.40", line(app, "K599"));
  await app.shows("+382,380.00", app.page.locator(".results tfoot"));

  await app.page.getByRole("treegrid").press("End");
  const last = app.page.locator(".results tr.cursor");
  await app.shows("K600", last);
  await app.page.keyboard.press("Enter");
  await app.shows("600 × CRZ6", side(app));
  await app.shows("Rows: 1 of 600");
  assert.ok((await app.page.locator(".view .results tbody tr").count()) < 200, "only a stretch is drawn");
  const [title, frame] = await Promise.all(
    [".view thead th", ".view .results"].map((part) => app.page.locator(part).first().boundingBox()),
  );
  assert.equal(Math.round(title.y), Math.round(frame.y), "the titles stay in view");
});

test("at 1440 × 900 no view needs the page to scroll, and on a phone the answer comes first", async (t) => {
  const app = await withExample(t);
  for (const hash of ["#/position", "#/result", "#/margin", "#/ladder"]) {
    for (const viewport of [THURSDAY.viewport, { width: 390, height: 780 }]) {
      await app.page.setViewportSize(viewport);
      await app.go(hash);
      for (const part of [".headline .figure:last-child", ".view .results tr[aria-rowindex='2']"]) {
        await eventually(async () => {
          const { y, height } = await app.page.locator(part).boundingBox();
          assert.ok(y + height <= viewport.height, `${hash} at ${viewport.width}: ${part}`);
        });
      }
      const fits = await app.page.evaluate(() => document.documentElement.scrollHeight <= innerHeight);
      assert.ok(fits || viewport.width === 390, hash);
    }
  }
});

test("Today, the command box and the ticket reach the open worksheet", async (t) => {
  const app = await visit(t, "#/position", THURSDAY);
  await app.load("prices.csv", example("book/prices.csv"));
  await app.page.locator(".import").waitFor();
  await app.load("trades.csv", example("book/trades.csv"));
  await app.shows("✓ All prices are here");
  await app.go("#/");
  await app.shows("−36,979.29");
  // Today's own cash is still to come: −374,187.65 + 1,112,944.76.
  await app.shows("To receive on Thu 15 Oct 2026 738,757.11 RUB");

  for (const [typed, hash] of Object.entries({
    cash: "#/ladder",
    результат: "#/result",
    position: "#/position",
  })) {
    await app.page.locator(".command input").fill(typed);
    await app.page.keyboard.press("Enter");
    await app.page.waitForURL(`**/${hash}`);
  }

  await app.go("#/deal?code=CRZ6&side=buy&quantity=500&price=12.75");
  await app.hasRows("The position in “Book 1”", ["CNY|−500,000|+500,000|0"]);
  await app.click("Add to the worksheet");
  await app.shows("Added to “Book 1”.");
  await app.go("#/position");
  await app.shows("−5,000,000 0", line(app, "CNY"));
});

test("a real file never joins the example", async (t) => {
  const app = await withExample(t);
  await app.load("trades.csv", example("trades.csv"));
  await app.shows("Rows: 8");
  await app.menu();
  await app.field("Worksheet").selectOption("Example");
  await app.shows("Rows: 9");
  await app.click("Remove the example");
  await app.shows("“Example” was deleted.");
});
