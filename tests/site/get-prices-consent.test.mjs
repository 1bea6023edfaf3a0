// What "Get prices" sends, to whom, and only when.
import assert from "node:assert/strict";
import { test } from "node:test";
import { eventually } from "../support/app.mjs";
import { answers, JSON_TYPE, NOON, replyTo } from "../support/exchange.mjs";
import {
  ANSWERED,
  agree,
  FAILED_REQUEST,
  lacksNoPrice,
  missingPrices,
  ONE_FUTURE,
  panel,
  pressAgain,
  siteWithMirror,
  tradesFile,
  withTrades,
} from "../support/fetching.mjs";
import { visit } from "../support/site.mjs";

const ISS = "https://iss.moex.com/iss/";
const ON_OPENING = "Get prices whenever a worksheet opens";
const button = (app, name = "Get prices") => app.page.getByRole("button", { name, exact: true });

async function reopen(app) {
  await app.page.reload();
  await app.page.locator(".headline .figure").first().waitFor();
}

test("nothing is sent before the press, before consent, or after “Not now”", async (t) => {
  const site = await siteWithMirror(t);
  const app = await withTrades(t, site, ONE_FUTURE);
  await (await missingPrices(app)).waitFor();
  await app.click("Get prices");
  await app.shows(`this site's mirror of Moscow Exchange's data service, at ${site.url}iss/`, panel(app));
  await app.shows("It never sends a quantity, a price, a name or a cookie.", panel(app));
  await app.field(ON_OPENING).check();
  await app.click("Not now");
  await reopen(app);
  await app.go("#/data");
  await app.click("Get lists and calendars");
  await button(app, "Agree and fetch").waitFor();
  assert.deepEqual(site.exchange.asked(), []);
});

test("a site that says off sends nothing, even with consent, and hides the buttons", async (t) => {
  const site = await siteWithMirror(t);
  const app = await withTrades(t, site, ONE_FUTURE);
  await agree(app);
  await app.shows(ANSWERED, panel(app));
  site.exchange.requests.length = 0;
  site.setting = answers.text("off\n");
  await pressAgain(app, "This site has turned off fetching from the exchange, so nothing was sent.");
  await button(app).waitFor({ state: "detached" });
  await reopen(app);
  assert.equal(await button(app).count(), 0);
  await app.go("#/data");
  await app.card("Update").waitFor();
  assert.equal(await button(app, "Get lists and calendars").count(), 0);
  assert.deepEqual(site.exchange.asked(), []);

  site.setting = answers.text("/iss/");
  await app.page.reload();
  await button(app, "Get lists and calendars").waitFor();
});

test("a setting that cannot be read, or names another host, sends nothing", async (t) => {
  const [site, other] = [await siteWithMirror(t), await siteWithMirror(t)];
  const app = await withTrades(t, site, ONE_FUTURE, { expected: FAILED_REQUEST });
  await agree(app);
  await app.shows(ANSWERED, panel(app));
  site.exchange.requests.length = 0;
  const unread = "Nothing was sent: this site's file reference/exchange.txt";
  for (const [setting, message] of [
    [answers.status(500), "Nothing was fetched."],
    [answers.status(403), unread],
    [answers.status(302, { location: "/iss/sign-in" }), "Nothing was fetched."],
    [answers.signInPage, unread],
    [answers.text(`${other.url}iss/`), `Nothing was sent: this site names the mirror ${other.url}iss/`],
  ]) {
    site.setting = setting;
    await pressAgain(app, message);
  }
  assert.deepEqual([...site.exchange.asked(), ...other.exchange.asked()], []);
});

test("requests hold only codes and dates, and go three at a time", async (t) => {
  const site = await siteWithMirror(t);
  const codes = { SiZ6: 85_123, SRZ6: 29_123, GDZ6: 4112.3, BRX6: 87.12, USDRUBF: 83.12, IMOEXF: 2412.5 };
  const lines = Object.entries(codes).map(([code, price]) => `2026-10-12,${code},buy,777,${price},Ivanov`);
  const app = await withTrades(t, site, tradesFile(...lines).replace("commission", "client"));
  await app.context.addCookies([{ name: "session", value: "private", url: site.url }]);
  const held = [];
  site.exchange.on(/./, (response, reply) => held.push(() => answers.rightly(response, reply)));
  // Counted in the page, since the browser has a limit of its own.
  await app.page.evaluate(() => {
    const [realFetch, open] = [window.fetch, new Set()];
    window.mostAtOnce = 0;
    window.fetch = (...request) => {
      if (String(request[0]).includes("/iss/")) open.add(request);
      window.mostAtOnce = Math.max(window.mostAtOnce, open.size);
      return realFetch(...request).finally(() => open.delete(request));
    };
  });
  await agree(app);
  await eventually(() => assert.ok(held.length >= 3));
  site.exchange.recover();
  for (const release of held) release();
  await app.shows(ANSWERED, panel(app));
  assert.equal(await app.page.evaluate(() => window.mostAtOnce), 3);

  assert.ok(site.exchange.requests.length > 6);
  for (const { address, method, headers } of site.exchange.requests) {
    assert.match(address, /^[A-Za-z/]+\d?\.json(\?from=[\d-]{10}&till=[\d-]{10}&start=0)?$/);
    assert.deepEqual([method, headers.cookie, headers["content-length"]], ["GET", undefined, undefined]);
    assert.doesNotMatch(JSON.stringify(headers), /Ivanov|Book|margin/);
  }
  assert.deepEqual(
    (await app.context.cookies()).map(({ name }) => name),
    ["session"],
  );
});

test("consent is for one address, stays out of a backup, and can be withdrawn", async (t) => {
  const site = await siteWithMirror(t);
  const app = await withTrades(t, site, ONE_FUTURE);
  await agree(app);
  await app.shows(ANSWERED, panel(app));
  site.exchange.requests.length = 0;
  site.setting = answers.text("/other/iss/");
  await pressAgain(app, `data service, at ${site.url}other/iss/`);
  await app.click("Not now");
  site.setting = answers.text("/iss/");

  await app.go("#/data");
  await app.shows(`You have agreed that codes and dates are sent to ${site.url}iss/`);
  await app.field(ON_OPENING).check();
  const { bytes } = await app.download("Back up everything");
  const colleague = await visit(t, "#/data", { url: site.url, now: NOON });
  await colleague.load("backup.json", bytes);
  await colleague.shows("The backup is restored.");
  await app.click("Withdraw");

  for (const user of [colleague, app]) {
    await user.go("#/margin");
    await reopen(user);
    await user.click("Get prices");
    await button(user, "Agree and fetch").waitFor();
    assert.equal(await user.field(ON_OPENING).isChecked(), false);
  }
  assert.deepEqual(site.exchange.asked(), []);
});

test("consent that is withdrawn in one tab is withdrawn in another", async (t) => {
  const site = await siteWithMirror(t);
  const app = await withTrades(t, site, ONE_FUTURE);
  await agree(app);
  await app.shows(ANSWERED, panel(app));
  site.exchange.requests.length = 0;
  await (await app.anotherTab("#/data")).click("Withdraw");
  await app.page.waitForFunction(() => !localStorage.getItem("todtom.v1.exchangeConsent"));
  await pressAgain(app, "Agree and fetch");
  assert.deepEqual(site.exchange.asked(), []);
});

test("prices are fetched when a worksheet opens only if the user has chosen that", async (t) => {
  const site = await siteWithMirror(t);
  const app = await withTrades(t, site, ONE_FUTURE);
  await agree(app);
  await app.shows(ANSWERED, panel(app));
  site.exchange.requests.length = 0;
  await reopen(app);
  await app.go("#/data");
  await app.field(ON_OPENING).check();
  assert.deepEqual(site.exchange.asked(), []);

  await app.go("#/margin");
  await reopen(app);
  await app.shows(ANSWERED, panel(app));
  assert.deepEqual([...new Set(site.exchange.asked())], ["engines/futures/markets/forts/securities.json"]);

  site.exchange.requests.length = 0;
  site.setting = answers.text("off");
  await reopen(app);
  await button(app).waitFor({ state: "detached" });
  assert.deepEqual(site.exchange.asked(), []);
});

test("without a setting the exchange itself is asked, and the policy allows no other host", async (t) => {
  const [site, other] = [await siteWithMirror(t), await siteWithMirror(t)];
  site.setting = answers.status(404);
  const asked = [];
  // The browser answers for the exchange itself, so nothing goes out.
  const prepare = (context) =>
    context.route(`${ISS}**`, (route) => {
      asked.push(route.request());
      const headers = { ...JSON_TYPE, "access-control-allow-origin": "*" };
      return route.fulfill({ headers, body: replyTo(route.request().url().slice(ISS.length)) });
    });
  const expected = /status of 404|^https:\/\/iss\.moex\.com\/iss\/|Content Security Policy/;
  const app = await withTrades(t, site, ONE_FUTURE, { prepare, expected, serviceWorkers: "block" });
  await app.context.addCookies([{ name: "passport", value: "private", url: ISS }]);
  await app.click("Get prices");
  await app.shows(`TodTom will ask Moscow Exchange's data service, at ${ISS}`, panel(app));
  assert.equal(asked.length, 0);
  await app.click("Agree and fetch");
  await app.shows(ANSWERED, panel(app));
  await lacksNoPrice(app);
  for (const request of asked) assert.equal((await request.allHeaders()).cookie, undefined);

  const policy = await app.page.locator("meta[http-equiv]").getAttribute("content");
  assert.match(policy, /; connect-src 'self' https:\/\/iss\.moex\.com;/);
  await assert.rejects(app.page.evaluate((url) => fetch(url, { mode: "no-cors" }), `${other.url}iss/x`));
  assert.deepEqual([...site.exchange.asked(), ...other.exchange.asked()], []);
});
