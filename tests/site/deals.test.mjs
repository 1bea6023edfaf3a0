// The ticket and the ladder.
import assert from "node:assert/strict";
import { test } from "node:test";
import { example, visit } from "../support/site.mjs";

test("a ticket names each violation's source, and one click mends it", async (t) => {
  const app = await visit(t, "#/deal?code=CNYRUB_TOM&date=2026-06-18");
  await app.field("Quantity").fill("1 500");
  await app.field("Price").fill("10,8172");
  await app.errorOf("Quantity", "lots of 1,000");
  await app.shows("Source: The exchange's notice, from Mon 4 Dec 2023");
  await app.shows("it would be valid on: Negotiated");
  await app.click("2,000");
  await app.click("10.8175");
  await app.shows("are in order");
  await app.hasRows("Cash flows", ["Buy|Mon 22 Jun 2026|10.8175|+2,000 CNY|−21,635.00 RUB"]);
  await app.field("Lots").fill("7");
  await app.shows("+7,000 CNY");
  assert.equal(await app.field("Quantity").inputValue(), "7,000");
});

test("bad input gets an error beside its field", async (t) => {
  const app = await visit(t, "#/deal");
  for (const [label, bad, error, good] of [
    ["Quantity", "0", "above zero", "1000"],
    ["Price", "-1", "above zero", "10"],
    ["Quantity", "9".repeat(28), "too large", "1000"],
    ["Instrument", "CNYRUB_TOMM", "no such code", "CNY_TODTOM"],
  ]) {
    await app.field(label).fill(bad);
    await app.errorOf(label, error);
    await app.field(label).fill(good);
  }
  await app.shows("Type the price.");
  await app.field("Price").fill("0.004");
  await app.shows("needs its base rate", app.card("CNY_TODTOM"));
});

test("a swap shows both legs and its rate, takes points from rates, and draws a curve", async (t) => {
  const app = await visit(t, "#/deal?code=USD_TODTOM&date=2022-02-25&base=87.1154&quantity=100000");
  await app.field("RUB rate, %").fill("10,5");
  await app.field("USD rate, %").fill("0.05");
  // The Bank of Russia's points of that day.
  await app.click("0.0748");
  await app.hasRows("Cash flows", [
    "Near leg|Fri 25 Feb 2022|87.1154|−100,000 USD|+8,711,540.00 RUB",
    "Far leg|Mon 28 Feb 2022|87.1902|+100,000 USD|−8,719,020.00 RUB",
  ]);
  await app.shows("The swap costs 7,480.00 RUB Implied rate, a year 10.4467 % Term 3 days");
  await app.field("TODTOM").fill("0.0748");
  await app.field("1W").fill("0.2");
  await app.page.getByRole("group", { name: "Implied rate, % a year" }).waitFor();
});

test("the basket, a chosen date, a fix, and trading without delivery", async (t) => {
  const app = await visit(t, "#/deal?code=BKTRUB_TOM&date=2013-06-03&price=36.2005&usd=31.9");
  await app.shows("EUR/RUB Tue 4 Jun 2013 41.4567 +45,000 EUR −1,865,551.50 RUB");
  await app.go("#/deal?code=USDRUB_LTV&date=2021-06-01&price=73");
  await app.shows("from Thu 3 Jun 2021 to Thu 2 Jun 2022");
  await app.field("Value date").fill("05.06.2021");
  await app.shows("Buy Mon 7 Jun 2021 73");
  await app.go("#/deal?code=USDRUBFIX0&date=2021-06-01&price=73.1234");
  await app.shows("Wed 2 Jun 2021 73.1234 +1,000,000 USD −73,123,400.00 RUB");
  await app.go("#/deal?code=USDRUB_TOM&price=80");
  await app.shows("Cash flows are shown as if it were delivered");
});

test("the example deals net by date and currency, and a day opens its deals", async (t) => {
  const app = await visit(t, "#/ladder", { now: "2026-06-19T09:00:00Z" });
  await app.load("fx-deals.csv", example("fx-deals.csv"));
  await app.click("Show the past days: 1");
  await app.hasRows("By value date", [
    "Thu 18 Jun 2026|−100,000|−100,000|||+1,081,710.00|+1,081,710.00",
    "Fri 19 Jun 2026|||+1,000,000|+1,000,000|−152,525.00|+929,185.00|date provisional",
    "Mon 22 Jun 2026|+131,234|+31,234|||−1,420,826.72|−491,641.72",
  ]);
  await app.table("By value date").getByText("+131,234").click();
  await app.shows("CNY_TODTOM 10.82936 +100,000", app.page.locator(".side"));
  await app.shows("5 Thu 18 Jun 2026", app.page.getByRole("grid"));
  await app.click("Close the working");
  await app.tab("Average rates");
  await app.shows("CNYRUB_TOM 10.8180 70,000");
  await app.tab("Charts");
  await app.page.getByRole("group", { name: "RUB. Arrows" }).waitFor();

  await app.tab("Balances and swaps");
  await app.field("A swap's “buy” or “sell” refers to").selectOption("the near leg");
  await app.tab("By value date");
  await app.click("Show the past days: 1");
  await app.shows("Thu 18 Jun 2026 +100,000");
  await app.typeInCell(0, 6, "50500");
  await app.shows("breaks a rule");
});

test("a ticket adds its deal to the ladder, and a file's lots can be switched", async (t) => {
  const app = await visit(t, "#/deal");
  await app.click("Add to the worksheet");
  await app.shows("Added to “Book 1”");
  await app.go("#/ladder");
  await app.shows("Net, CNY +250,000");
  await app.load(
    "quik.txt",
    "Дата торгов\tКод инструмента\tОперация\tЦена\tКол-во\n08.04.2026\tCNYRUB_TOM\tКупля\t10,8\t2000",
  );
  await app.shows("Net, CNY +2,250,000");
  await app.click("Currency", await app.fileDetail());
  await app.shows("Net, CNY +252,000");
});

test("a WAPV ticket asks for the average rate, and takes a negative premium", async (t) => {
  const app = await visit(t, "#/deal?code=CNYRUBWAPV&date=2026-12-18&quantity=100000&price=-0.001");
  await app.shows("The price is a premium");
  await app.field("Weighted-average rate").fill("12.5");
  await app.shows("You pay 1,249,900.00");
});

test("an LTV ticket shows the earliest date until one is chosen", async (t) => {
  const app = await visit(t, "#/deal?code=CNYRUB_LTV&date=2026-12-18&quantity=1000&price=12.9");
  await app.shows("Could first settle Wed 23 Dec 2026");
  await app.field("Value date").fill("2027-03-18");
  await app.shows("Value date Thu 18 Mar 2027", app.card("CNYRUB_LTV"));
});

test("a verdict and a lot show their age", async (t) => {
  const app = await visit(t, "#/deal?code=KZTRUB_TOM&date=2026-12-18&quantity=10000&price=15");
  await app.shows("are in order. Lot 10,000: last confirmed in 2023.");
  await app.shows("lot: 10,000 KZT, as of 2023");
});
