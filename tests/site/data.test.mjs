// Reference data: loaded files, corrections, and the site's own files.
import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { test } from "node:test";
import { copyOfSite, example, fixture, visit } from "../support/site.mjs";

test("a parameter list is previewed, applied, kept and removed", async (t) => {
  const app = await visit(t, "#/data", { now: "2026-11-23T09:00:00Z" });
  await app.shows("list is of 2023");
  await app.load("securities.json", fixture("securities.json"));
  await app.shows("CNYRUB_TOM: Tick (Order book): 0.0005 → 0.0001");
  await app.shows("the file's SETTLEDATE is Tue 24 Nov 2026, but the calendars give Mon 23 Nov 2026");
  await app.click("Apply");
  await app.shows("The newest parameter list is of Fri 20 Nov 2026: 3 days old");

  const later = await app.anotherTab("#/dates?pair=AEDRUB");
  await later.shows("there is no calendar for AED");
  await later.go("#/instruments/CNYRUB_TOM");
  await later.shows("Loaded parameter list securities.json", later.card("History"));
  await app.click("Remove");
  await later.shows("Tick * 0.0005");
});

test("a settlement calendar makes its days official, and a wrong file is refused", async (t) => {
  const app = await visit(t, "#/data");
  await app.load("trades.csv", example("trades.csv"));
  await app.shows("This is not an FX parameter list");
  await app.transfer("drop", "main", { file: fixture("settlement-2027.json") });
  await app.click("Apply");
  await app.shows(
    "China part of 2027 2027 2028 holidays: CN, dropped (1 January – 15 September)",
    app.card("Calendar coverage"),
  );
  await app.go("#/dates?date=2027-03-16");
  await app.shows("Thu 18 Mar 2027 by the official calendar");
});

test("holidays left out of a file stay shut until the user calls it complete", async (t) => {
  const app = await visit(t, "#/data");
  const load = () => app.load("yuan.json", fixture("reference/settlement-one-yuan-row.json"));
  await load();
  await app.shows("China: the file leaves out known days off: 2027-02-05");
  await app.click("Apply");
  await app.shows("yuan.json yours");
  await (await app.anotherTab("#/dates?date=2027-02-04")).shows("Mon 15 Feb 2027 provisional");

  await load();
  await app.field("Days off that the file leaves out").selectOption("Work: the file is complete");
  await app.shows("The riskiest are first. China: Fri 5 Feb 2027 is a working day");
  await app.click("Apply");
  await app.shows("China 2027 2027 2028", app.card("Calendar coverage"));
  await (await app.anotherTab("#/dates?date=2027-02-04")).shows("Fri 5 Feb 2027 by the official calendar");
});

test("a click makes a holiday, which a colleague can load", async (t) => {
  const app = await visit(t, "#/data?calendar=CNY&year=2026");
  await app.field("Name for the next change").fill("Typhoon");
  await app.page.locator("[data-date='2026-04-09']").click();
  await app.page.locator("[data-date='2026-06-19']").click();
  await app.shows("China: Fri 19 Jun 2026 is a working day");
  await app.page.locator("[data-date='2026-06-19']").click();
  const { name, bytes } = await app.download("Export the corrections for colleagues");
  assert.deepEqual(bytes.toString().trim().split("\r\n").slice(2), ["holiday,CNY,2026-04-09,,,Typhoon"]);

  const colleague = await visit(t, "#/data");
  await colleague.load(name, bytes);
  await colleague.click("Apply");
  await colleague.go("#/dates");
  await colleague.shows("9 April: China, Typhoon Value date: Fri 10 Apr 2026");
  await colleague.shows("Fri 10 Apr 2026 by your own correction");
});

test("a defined contract gets a margin, and a moved expiry moves its last payment", async (t) => {
  const app = await visit(t, "#/margin");
  await app.load(
    "a.csv",
    "date,contract,side,quantity,price\n2026-04-06,EUR1RUB09J26,buy,2,90\n2026-04-06,EUR1RUB09J26,sell,1,91",
  );
  await app.shows("Rows: 2");
  await app.tab("Problems");
  await app.shows("EUR1RUB are not known");
  await app.go("#/data");
  await app.click("Define");
  await app.errorOf("Tick", "A value is needed");
  const typed = {
    Designation: "eur1rub",
    Tick: "0,05",
    "Tick value, RUB": "5",
    "Contract code": "EUR1RUB09J26",
    "New expiry": "13.04.2026",
  };
  for (const [label, text] of Object.entries(typed)) await app.field(label).fill(text);
  await app.click("Define");
  await app.click("Move the expiry");
  await app.go("#/margin");
  await app.shows("VM1, closing +100.00");
  await app.go("#/futures/EUR1RUB09J26");
  await app.shows("Final margin due Tue 14 Apr 2026");
});

test("editions compare, and a pair's closed days go out as files", async (t) => {
  const app = await visit(t, "#/data?pair=EURRUB");
  await app.shows("Added: 70 Removed: 0");
  await app.page.getByText("Changed:").click();
  await app.shows("CNYRUB_TOM Tick (Order book): 0.0001 → 0.001");
  const [calendar, table] = [await app.download("iCalendar"), await app.download("CSV")];
  assert.match(calendar.bytes.toString(), /DTSTART;VALUE=DATE:20260403/);
  assert.match(table.bytes.toString(), /2026-04-03,EUR\/RUB,"Euro area, Good Friday",published/);
});

test("every user gets the site's files, and a damaged one is reported", async (t) => {
  const { root, url } = await copyOfSite(t);
  writeFileSync(
    `${root}/reference/files.txt`,
    "# ours\ncalendar 2027.json\nbroken.json\nlist.json 2026-04-01\n",
  );
  writeFileSync(`${root}/reference/calendar 2027.json`, fixture("settlement-2027.json"));
  writeFileSync(`${root}/reference/broken.json`, '{"securities": {');
  writeFileSync(`${root}/reference/list.json`, fixture("securities.json"));
  const app = await visit(t, "#/dates?date=2027-03-16", { url });
  await app.shows("Thu 18 Mar 2027 by the official calendar");
  await app.shows("The site's reference file “broken.json” is not in use. The file is damaged");
  await app.go("#/data");
  await app.shows("list.json the site's Wed 1 Apr 2026");
});
