// Moscow Exchange's futures in the page. The amounts are worked out in examples/README.md.
import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { test } from "node:test";
import { eventually } from "../support/app.mjs";
import { copyOfSite, example, visit } from "../support/site.mjs";

const now = "2026-10-16T09:00:00Z";
const POSITIONS = [
  "GDZ6|0|Thu 15 Oct 2026||+7,825.79|closed",
  "SiZ6|−2|Thu 15 Oct 2026|85,219|+1,212.00",
  "USDRUBF|2|Thu 15 Oct 2026|83.76|+568.68",
];
const drop = (app, ...names) =>
  app.page
    .locator("input[type=file]")
    .first()
    .setInputFiles(names.map((name) => `examples/moex/${name}`));

async function hasPositions(app) {
  await app.tab("Positions");
  await app.hasRows("Positions", POSITIONS);
  await app.shows("Account: A1 · Client: C1");
}

test("the example's files give their table, with funding, working and a what-if", async (t) => {
  const app = await visit(t, "#/margin", { now });
  await drop(app, "trades.csv", "prices.csv");
  await hasPositions(app);
  await app.tab("Payments");
  await app.shows("Account: A1 · Client: C1 · Basis: Daily clearing");
  await app.shows("Mon 12 Oct 2026 USDRUBF +176.74 +220.00 −43.26");
  await app.table("Payments").getByText("−4,910.92").click();
  await app.shows("W = round(0.1 USD × 83.5187; 5) = 8.35187 RUB");
  await app.shows(
    "(−7) × (round(4,110.7 × 83.5187; 2) − round(4,102.3 × 83.5187; 2)) = (−7) × 701.56 = −4,910.92",
  );
  await app.click("Close the working");
  await app.tab("Positions");
  await app.field("What-if price, SiZ6").fill("85300");
  await app.shows("+1,212.00 −162.00");
  await app.shows("Total margin Change at your prices", app.table("Positions"));
  await app.tab("Opening positions");
  await app.shows("None has confirmed perpetuals");
});

test("missing prices are listed, and come by drop in any order, for every worksheet", async (t) => {
  const app = await visit(t, "#/margin", { now });
  await drop(app, "trades.csv");
  await app.page.getByRole("button", { name: "Prices missing" }).click();
  await app.card("Missing prices and rates").getByText("Addresses for saving by hand").click();
  await app.shows("forts/securities/SiZ6.json?from=2026-10-12&till=2026-10-15&start=0");
  await app.shows("Mon 12 Oct 2026 GDZ6 ? needs a price or rate");
  await drop(app, "rates.json", "history.json");
  await hasPositions(app);
  assert.equal(await app.card("Missing prices and rates").count(), 0);

  await app.newSheet();
  await drop(app, "trades.csv");
  await hasPositions(app);
  await app.page.reload();
  await hasPositions(app);
  await app.tab("Payments");
  await app.table("Payments").waitFor();
  const { name, bytes } = await app.download("CSV", app.page.locator(".view"));
  assert.ok(bytes.includes("-4910.92"), name);
});

test("prices are typed and pasted, and a bad one is refused beside its cell", async (t) => {
  const app = await visit(t, "#/margin", { now });
  await app.load("si.csv", "date,contract,side,quantity,price\n2026-10-12,SiZ6,buy,3,85100");
  await app.page.getByRole("button", { name: "Prices missing" }).click();
  const cell = app.field("SiZ6, settlement price, Mon 12 Oct 2026");
  for (const [text, shown] of [
    ["soon", "is not a number"],
    ["85240", "All payments +420.00 RUB"],
  ]) {
    await cell.fill(text);
    await cell.press("Enter");
    await app.shows(shown);
  }
  await app.page.getByText("Paste from Excel or QUIK").click();
  await app.page
    .getByLabel("A date and a figure on each line")
    .fill("13.10.2026\t85 010\n14.10.2026\t85 355");
  await app.click("Take these figures");
  await app.shows("All payments +765.00 RUB");
});

test("several files load at once under Data, and a site can serve them", async (t) => {
  const app = await visit(t, "#/data", { now });
  await drop(app, "history.json", "rates.json");
  await app.shows("rates.json: Prices and rates read: 4");
  const site = await copyOfSite(t);
  writeFileSync(`${site.root}/reference/prices.csv`, (await app.download("Download all as one file")).bytes);
  writeFileSync(`${site.root}/reference/rates.json`, example("moex/rates.json"));
  writeFileSync(`${site.root}/reference/files.txt`, "prices.csv\nrates.json\n");
  const colleague = await visit(t, "#/margin", { now, url: site.url });
  await drop(colleague, "trades.csv");
  await hasPositions(colleague);
});

test("a list adds a root, whose foreign tick value the user names", async (t) => {
  const app = await visit(t, "#/margin", { now });
  await app.load(
    "list.csv",
    "SECID;BOARDID;SHORTNAME;MINSTEP;STEPPRICE;LOTVOLUME;LASTTRADEDATE\nOLQ6;RFUD;OIL-8.26;0.01;7.8554;10;2026-08-03",
  );
  await app.shows("OIL is added", await app.fileDetail());
  await app.load(
    "prices.csv",
    "TodTom prices,1\nkind,subject,date,value\nprice,OLQ6,2026-07-21,91.73\nrate,USD,2026-07-21,78.554",
  );
  await app.load("oil.csv", "date,contract,side,quantity,price\n2026-07-21,OLQ6,buy,6,88.70");
  await app.click("Contract terms missing");
  await app.field("A tick is worth").fill("0.1");
  await app.field("In the currency").fill("usd");
  await app.click("Save");
  await app.shows("All payments +14,281.08 RUB");
});

test("a report's margin is compared unasked, and breaks come first with their total", async (t) => {
  const app = await visit(t, "#/margin", { now });
  await drop(app, "history.json");
  await app.load(
    "report.csv",
    "Дата сделки;Код контракта;Операция;Количество;Цена;Вариационная маржа\n12.10.2026;SiZ6;Покупка;3;85100;420,00",
  );
  await app.shows("The broker's margin agrees with ours");
  await app.tab("Reconcile");
  await app.page
    .getByLabel("Margin posted by the broker")
    .fill("13.10.2026 SiZ6 -691\n14.10.2026 SiZ6 1036,50");
  await app.shows("Breaks with the broker: 2, in all +0.50 RUB");
  await eventually(async () =>
    assert.deepEqual(
      (await app.rows("Reconciliation")).map((row) => row.split("|").slice(-2).join(" ")),
      ["−1.00 differs", "+1.50 differs", "+0.50 all breaks", "0.00 agrees"],
    ),
  );
});

test("roots are listed, decoded, encoded, on Today and in the ticket", async (t) => {
  const app = await visit(t, "#/", { now });
  await app.shows("Thu 17 Dec 2026, in 62 days SiZ6 EuZ6 CRZ6");
  await app.go("#/instruments?q=silv");
  await app.shows("SILV Silver in dollars SVZ6 10 oz 0.01 0.1 USD Fri 18 Dec 2026");
  await app.go("#/futures?designation=CNY&expiry=2027-03-01");
  await app.shows("Code CRH7 Also written CNY-3.27");
  await app.go("#/deal?code=Si-12.26&side=sell&quantity=2&price=85219&target=85000&spot=83.76");
  for (const text of ["170,438.00", "+438.00", "7.86 RUB for a taker", "Basis 1.459", "10.25 % · 62 days"])
    await app.shows(text);
  await app.field("Price").fill("85219.5");
  await app.shows("not a multiple of the tick");
});
