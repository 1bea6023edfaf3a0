// "Get prices" when something fails: the cause is said, and no wrong or half-stored price is left.
import assert from "node:assert/strict";
import { test } from "node:test";
import { eventually } from "../support/app.mjs";
import { answers, LAST_CLEARING, replyTo, tradingDays } from "../support/exchange.mjs";
import {
  ANSWERED,
  agree,
  FAILED_REQUEST,
  fileLine,
  lacksNoPrice,
  missingPrices,
  panel,
  pressAgain,
  resultTable,
  siteWithMirror,
  storedDays,
  storedLines,
  tradesFile,
  withTrades,
} from "../support/fetching.mjs";

// The perpetual's history has two pages.
const TRADES = tradesFile(
  "2026-04-01,USDRUBF,buy,5,83.07,1",
  "2026-10-12,SiZ6,buy,2,85100,1",
  "2026-10-15,SiZ6,buy,1,85000,1",
);
const SI = { SiZ6: tradingDays("2026-10-12", LAST_CLEARING) };
const ALL = { ...SI, USDRUBF: tradingDays("2026-04-01", LAST_CLEARING) };
const [PERPETUAL, SECOND_PAGE] = [/USDRUBF/, /USDRUBF.*start=100/];
const PARTLY = "Not everything was fetched. What arrived is kept.";
const CUT = "The reply was cut short, so none of it is used.";

async function failing(t, pattern, answer, { times, trades = TRADES } = {}) {
  const site = await siteWithMirror(t);
  site.exchange.on(pattern, answer, times);
  const app = await withTrades(t, site, trades, { expected: FAILED_REQUEST });
  await agree(app);
  return { app, exchange: site.exchange };
}

const waits = (app) => app.page.evaluate(() => window.waits);

/** Nothing of the perpetual is stored, and the next press mends that. */
async function recovers(app, exchange) {
  await app.shows("USDRUBF", await missingPrices(app));
  await app.shows("needs a price", await resultTable(app));
  assert.deepEqual(
    (await storedLines(app)).filter(([kind, code]) => code === "USDRUBF" && /^(price|swap)/.test(kind)),
    [],
  );
  exchange.recover();
  await pressAgain(app);
  assert.deepEqual(await storedDays(app), ALL);
}

test("a busy service is tried again after growing waits", async (t) => {
  const { app } = await failing(t, PERPETUAL, answers.status(429), { times: 3 });
  await app.shows(ANSWERED, panel(app));
  assert.deepEqual(await waits(app), [1000, 3000, 9000]);
  assert.deepEqual(await storedDays(app), ALL);
});

test("a service that names its wait is given it", async (t) => {
  const { app } = await failing(t, PERPETUAL, answers.status(429, { "retry-after": "7" }), { times: 1 });
  await app.shows(ANSWERED, panel(app));
  assert.deepEqual(await waits(app), [7000]);
});

test("a service that stays busy is left alone", async (t) => {
  const { app, exchange } = await failing(t, /./, answers.status(429));
  await app.shows("Nothing was fetched.", panel(app));
  await app.shows("too many requests (429)", panel(app));
  assert.ok(exchange.asked().length <= 3 * 4, exchange.asked().join("\n"));
  await recovers(app, exchange);
});

test("one address that fails loses nothing else, and can be saved by hand", async (t) => {
  const { app, exchange } = await failing(t, PERPETUAL, answers.status(500));
  await app.shows(PARTLY, panel(app));
  await app.shows("The service failed (500), and failed again after each wait.", panel(app));
  assert.equal(exchange.asked(PERPETUAL).length, 4);
  assert.deepEqual(await storedDays(app), SI);

  await panel(app).getByText("Save the rest by hand").click();
  await panel(app).getByRole("link").first().waitFor();
  const links = await panel(app)
    .getByRole("link")
    .evaluateAll((all) => all.map((link) => link.href));
  const address =
    "history/engines/futures/markets/forts/securities/USDRUBF.json?from=2026-04-01&till=2026-10-15";
  const pages = [`${address}&start=0`, `${address}&start=100`];
  assert.deepEqual(
    links,
    pages.map((page) => `https://iss.moex.com/iss/${page}`),
  );
  for (const [at, page] of pages.toReversed().entries()) {
    await app.load(`page-${at}.json`, replyTo(page));
    await fileLine(app, `page-${at}.json`).waitFor();
  }
  await lacksNoPrice(app);
  assert.deepEqual(await storedDays(app), ALL);
});

test("the indicative rate does not stand in for a spot price that failed to come", async (t) => {
  const trades = tradesFile("2026-10-12,CNYRUB_TOM,buy,20000,12.41,1");
  const { app, exchange } = await failing(t, /^history.*CNYRUB_TOM/, answers.status(500), { trades });
  await app.shows("The service failed (500)", panel(app));
  await app.shows("needs a price", await resultTable(app));
  assert.deepEqual(exchange.asked(/indicativerates/), []);
});

for (const [what, pattern, answer, message] of [
  ["a sign-in page", PERPETUAL, answers.signInPage, "A web page came in place of the data"],
  ["a sign-in page in place of page 2", SECOND_PAGE, answers.signInPage, "A web page came in place"],
  ["a redirect", PERPETUAL, answers.status(302, { location: "/iss/sign-in" }), "asks for a sign-in"],
  ["a reply of no bytes", PERPETUAL, answers.text(""), "The reply was empty."],
  ["a reply that ends early", PERPETUAL, answers.shortened, CUT],
  ["a page 2 that ends early", SECOND_PAGE, answers.shortened, CUT],
  ["a connection that drops", PERPETUAL, answers.dropped, CUT],
  ["a connection that drops on page 2", SECOND_PAGE, answers.dropped, CUT],
  [
    "page 1 in place of page 2",
    SECOND_PAGE,
    (response) =>
      answers.rightly(response, replyTo(response.req.url.slice(5).replace("start=100", "start=0"))),
    "USDRUBF",
  ],
]) {
  test(`${what} is said, and none of that history is stored`, async (t) => {
    const { app, exchange } = await failing(t, pattern, answer);
    await app.shows(message, panel(app).locator(".warning"));
    assert.deepEqual(exchange.asked(/sign-in/), []);
    await recovers(app, exchange);
  });
}

test("a day that the history lacks stays missing", async (t) => {
  const withoutTheDay = (response, reply) => {
    const page = JSON.parse(reply);
    page.history.data = page.history.data.filter((row) => row[1] !== LAST_CLEARING);
    page["history.cursor"].data[0][1] = page.history.data.length;
    answers.rightly(response, JSON.stringify(page));
  };
  const { app, exchange } = await failing(t, /SiZ6/, withoutTheDay);
  await app.shows("they may not be published yet", panel(app));
  await app.shows("SiZ6, settlement price: Thu 15 Oct 2026", await missingPrices(app));
  assert.deepEqual(await storedDays(app), { ...ALL, SiZ6: SI.SiZ6.slice(0, -1) });

  await pressAgain(app, "they may not be published yet");
  assert.match(exchange.asked(/SiZ6/).at(-1), /from=2026-10-15&till=2026-10-15/);
  exchange.recover();
  await pressAgain(app);
  assert.deepEqual(await storedDays(app), ALL);
});

async function hangingOnPageTwo(t) {
  const hung = [];
  const { app, exchange } = await failing(t, SECOND_PAGE, (response) => hung.push(response));
  await app.shows("Asking the exchange… 2 of 3", panel(app));
  await eventually(() => assert.equal(hung.length, 1));
  return { app, exchange, isAborted: () => eventually(() => assert.ok(hung[0].destroyed)) };
}

test("a request that hangs is given up", async (t) => {
  const { app, exchange, isAborted } = await hangingOnPageTwo(t);
  await app.page.evaluate(() => void window.giveUp());
  await app.shows("No answer came in time.", panel(app));
  await isAborted();
  assert.deepEqual(await storedDays(app), SI);
  await recovers(app, exchange);
});

test("Cancel ends the request, and keeps the replies that are whole", async (t) => {
  const { app, exchange, isAborted } = await hangingOnPageTwo(t);
  await app.click("Cancel", panel(app));
  await app.shows("Cancelled. What had arrived is kept.", panel(app));
  await isAborted();
  assert.deepEqual(await storedDays(app), SI);
  await recovers(app, exchange);
});

test("no network is said to be that", async (t) => {
  const { app, exchange } = await failing(t, /./, (response) => response.socket.destroy());
  await app.shows("There is no connection", panel(app));
  await app.context.setOffline(true);
  await pressAgain(app, "There is no connection");
  await app.shows("Nothing was fetched.", panel(app));
  await app.context.setOffline(false);
  await recovers(app, exchange);
});
