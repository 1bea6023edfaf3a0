// The screens that look things up: today, instruments, value dates, futures codes and the one box.
import assert from "node:assert/strict";
import { test } from "node:test";
import { eventually } from "../support/app.mjs";
import { visit } from "../support/site.mjs";

const codes = async (app, table) => (await app.rows(table)).map((row) => row.split("|")[0]);

test("today is Moscow's, and says what does not trade and why", async (t) => {
  const app = await visit(t, "#/", { now: "2026-06-18T21:30:00Z" });
  await app.shows("Today in Moscow: Fri 19 Jun 2026");
  assert.match(
    (await app.rows("Value dates"))[0],
    /^CNY\/RUB.*\|not traded\|Mon 22 Jun 2026\|Tue 23 Jun 2026\|.*Dragon Boat/,
  );
  await app.shows("19 June: China, Dragon Boat Festival", app.card("Holidays in the next 30 days"));

  await app.click("Unpin");
  await app.field("Pin a pair").selectOption("USDRUB");
  await app.page.reload();
  await app.shows("United States, Juneteenth");
  assert.deepEqual(
    (await codes(app, "Value dates")).map((name) => name.slice(0, 3)),
    ["GLD", "KZT", "BYN", "TRY", "USD"],
  );
});

test("today lists expiries and payments from saved worksheets", async (t) => {
  const app = await (await visit(t, "#/margin", { now: "2026-04-09T12:00:00Z" })).withExample();
  const today = await app.anotherTab("#/");
  await today.hasRows("Coming up in your worksheets", [
    "Thu 9 Apr 2026|Book 1|USD1RUB09J26 expires; open positions: 2|needs the index",
  ]);
  await app.tab("Positions");
  await app.field("Index at expiry, USD1RUB09J26").fill("79.6543");
  await app.tab("Payments");
  await app.shows("+791.40");
  await app.go("#/");
  await app.hasRows("Coming up in your worksheets", ["Fri 10 Apr 2026|Book 1|Variation margin, RUB|+786.04"]);
});

test("the list scrolls through every instrument, drawing few, and sorts by a column", async (t) => {
  const app = await visit(t, "#/instruments");
  const [list, seen] = [app.page.locator(".long-list"), new Set()];
  for (let row = 0; row < 251; row += 20) {
    await list.evaluate((list, row) => list.scrollTo(0, 28 * row), row);
    await list.locator(`[aria-rowindex="${Math.min(row + 20, 251) + 1}"]`).waitFor();
    const drawn = await codes(app, "Moscow Exchange");
    assert.ok(drawn.length <= 24, `${drawn.length} rows`);
    for (const code of drawn) seen.add(code);
  }
  assert.equal(seen.size, 251);

  const lots = async () =>
    (await app.rows("Moscow Exchange")).map((row) => Number(row.split("|")[2].replaceAll(",", "")));
  await app.click("Lot");
  await eventually(async () => assert.equal((await lots())[0], 0.01));
  await app.click("Lot");
  await app.page.reload();
  await list.locator("[aria-sort=descending]").waitFor();
  const largest = await lots();
  assert.deepEqual(
    largest,
    largest.toSorted((a, b) => b - a),
  );
  assert.ok(largest[0] >= 100_000);
});

test("rows that stay through a search keep their place, their links and their figures right", async (t) => {
  const app = await visit(t, "#/instruments?q=cnyrub");
  const rows = app.page.locator(".long-list tbody tr[aria-rowindex]");
  const tom = rows.filter({ has: app.page.getByRole("link", { name: "CNYRUB_TOM", exact: true }) });
  await tom.getByText("0.0005").waitFor();
  await app.page.getByLabel("Search", { exact: true }).fill("cnyrub_tom");
  await rows.getByRole("link", { name: "CNYRUB_TOD", exact: true }).waitFor({ state: "detached" });
  const places = await rows.evaluateAll((all) => all.map((row) => Number(row.ariaRowIndex)));
  assert.deepEqual(
    places,
    places.map((_, at) => at + 2),
  );

  await app.page.getByLabel("Parameters", { exact: true }).selectOption("2021");
  await tom.getByText("0.0001").waitFor();
  assert.match(await tom.getByRole("link").first().getAttribute("href"), /edition=2021/);

  const roots = app.page.locator('[aria-label="Moscow Exchange, futures"] tbody th:visible');
  assert.equal(await roots.count(), 0);
  await app.page.getByLabel("Search", { exact: true }).fill("silv");
  await eventually(async () => assert.ok((await roots.allInnerTexts()).includes("SILV")));
  assert.ok(!(await roots.allInnerTexts()).includes("Si"));
});

test("instruments filter as the user types, and the address keeps the filter", async (t) => {
  const app = await visit(t, "#/instruments");
  await app.shows("Instruments: 251");
  assert.deepEqual(await codes(app, "SPB Exchange"), ["USD1RUB", "USD2RUB"]);

  await app.field("Search").pressSequentially("золото");
  await app.field("Kind").selectOption("swap");
  await app.page.reload();
  await eventually(async () =>
    assert.deepEqual(await codes(app, "Moscow Exchange"), ["GLD_TODTOM", "GLD_TOMSPT"]),
  );

  await app.go("#/instruments?edition=2021&board=auction&q=eur");
  await eventually(async () =>
    assert.deepEqual(await codes(app, "Moscow Exchange"), ["EUR_TODTOM", "EUR_TODSPT"]),
  );
  await app.page.getByRole("link", { name: "Ticket" }).last().click();
  await app.shows("Deal ticket");
  assert.equal(await app.field("Instrument").inputValue(), "EUR_TODSPT");
});

test("an instrument shows its boards, source and history; an unknown code gets suggestions", async (t) => {
  const app = await visit(t, "#/instruments/CNYRUB_TIM");
  await app.shows("Did you mean CNYRUB_TOM");
  await app.page.getByRole("link", { name: "CNYRUB_TOM" }).click();
  await app.hasRows("Parameters by board", [
    "Lot|1,000 CNY|1 CNY",
    "Tick|* 0.0005|0.0001",
    "Rate accuracy|0.0001|0.0001",
    "Tick value per lot|0.5 RUB|0.0001 RUB",
  ]);
  await app.shows("section 1, row 23", app.card("Terms"));
  await app.shows("Tick (Order book): 0.001 → 0.0005", app.card("History"));
  await app.go("#/instruments/usd000utstom?date=2025-01-15");
  await app.shows("suspended since Thu 13 Jun 2024");
});

test("value dates explain themselves beside the months", async (t) => {
  const app = await visit(t, "#/dates?pair=CNYRUB&date=2026-09-30");
  await app.shows("Value date Thu 8 Oct 2026", app.card("CNYRUB_TOM"));
  await app.shows("1–7: National Day (no CNY settlement)", app.card("Calendar"));
  assert.ok(
    (await app.rows("All tenors")).includes("CNY_TOM1M|Thu 8 Oct 2026|Mon 9 Nov 2026|32|holidays (1)"),
  );

  await app.shows("(1) 1–7 October: China, National Day", app.card("All tenors"));
  await app.page.locator("[data-date='2026-10-16']").click();
  await app.click("CNYRUB_SPT");
  await app.shows("two calendar days and then a roll, gives Mon 19 Oct 2026");
  await app.field("Trade date").fill("01.10.2026");
  await app.shows("CNYRUB_TOD not traded");
  await app.field("Trade date").fill("2027-12-30");
  await app.shows("Provisional: the days off of 2028");
  await app.field("Trade date").fill("2036-01-15");
  await app.shows("outside the calendars");
  await app.field("Trade date").fill("31.04.2026");
  await app.errorOf("Trade date", "is not a date");
});

test("futures codes are decoded, made and listed", async (t) => {
  const app = await visit(t, "#/futures/USD1RUB09J26");
  await app.shows("USD1RUB designation 09 day J month 26 year");
  await app.shows("Left 1 day Final margin due Fri 10 Apr 2026");
  await app.field("Code").fill("USD1RUB09A26");
  await app.errorOf("Code", "is not a month letter");
  assert.equal(await app.page.locator("mark").innerText(), "A");

  await app.field("Expiry date").fill("17.12.2026");
  await app.shows("USD1RUB17Z26");
  await app.field("Codes").fill("SiM6 SPBE_191225");
  await app.hasRows("Decode a list", [
    "SiM6|Thu 18 Jun 2026|Moscow Exchange future · USD/RUB",
    "SPBE_191225|Fri 19 Dec 2025|SPB Exchange future, in the 2025 form of code",
  ]);
});

test("the one box answers while typing, and Enter opens the screen", async (t) => {
  const app = await visit(t, "#/");
  for (const [typed, answer, address] of [
    ["CNYRUB_TOM", "lot 1,000 · tick 0.0005", "#/instruments/CNYRUB_TOM"],
    ["usd000utstom", "no delivery", "#/instruments/USDRUB_TOM"],
    ["стнкги_ещь", "settles Thu 9 Apr 2026", "#/instruments/CNYRUB_TOM"],
    ["золото", "Instruments found: 12", "#/instruments?q="],
    [
      "cny 1m 30.12.2026",
      "Mon 11 Jan 2027 → Mon 15 Feb 2027",
      "#/dates?pair=CNYRUB&date=2026-12-30&code=CNY_TOM1M",
    ],
    ["юань своп завтра", "Thu 9 Apr 2026 → Fri 10 Apr 2026", "#/dates?pair=CNYRUB&date=2026-04-09"],
    ["USD1RUB09J26", "IUSD1 · expires Thu 9 Apr 2026", "#/futures/USD1RUB09J26"],
    ["SiM6", "expires Thu 18 Jun 2026", "#/futures/SiM6"],
    ["buy 250k cnyrub_tom 10.8170", "+250,000 CNY, −2,704,250.00 RUB", "#/deal?code=CNYRUB_TOM"],
  ]) {
    await app.page.keyboard.press(typed.length % 2 ? "/" : "Control+k");
    await app.page.keyboard.type(typed);
    await app.shows(answer, app.page.getByRole("listbox"));
    await app.page.keyboard.press("Enter");
    await eventually(() => assert.ok(app.page.url().includes(address), app.page.url()));
  }
  await app.shows("You pay 2,704,250.00 RUB");
});

test("the language follows the browser, a link and the switch", async (t) => {
  const app = await visit(t, "#/dates?date=2026-09-30", { locale: "ru-RU" });
  await app.shows("1–7 октября: Китай, День образования КНР");
  await app.go("#/deal?lang=en");
  await app.shows("−2,704,250.00 RUB");
  await app.click("Русский");
  await app.shows("−2 704 250,00 RUB");
  await app.click("English");
  await app.page.reload();
  await app.shows("Deal ticket");
  assert.equal(await app.page.locator("html").getAttribute("lang"), "en");
});

test("markup in an address stays text", async (t) => {
  const markup = "<img src=x onerror=alert(1)>";
  const app = await visit(t, "#/");
  for (const hash of ["#/instruments/", "#/futures/", "#/dates?pair=", "#/deal?code=CNYRUB_TOM&price="]) {
    await app.go(hash + encodeURIComponent(markup));
    await app.shows(markup);
    assert.equal(await app.page.locator("img").count(), 0);
  }
  await app.go("#/nowhere");
  await app.shows("There is no such page");
});
