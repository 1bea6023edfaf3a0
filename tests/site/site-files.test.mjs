// The site's reference files on a host that fails, with and without the service worker.
import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { test } from "node:test";
import { eventually } from "../support/app.mjs";
import { copyOfSite, fixture, visit } from "../support/site.mjs";

// The site's calendar closes 17 March, which the built-in one does not.
const SCREEN = "#/dates?date=2027-03-16";
const WITH_CALENDAR = "Value date Thu 18 Mar 2027";
const WITHOUT = "Value date Wed 17 Mar 2027";

const FAULTS = {
  "an error": (response) => response.writeHead(503).end("Unavailable"),
  "not found": (response) => response.writeHead(404).end("Not found"),
  "a sign-in page": (response) => response.writeHead(200).end(fixture("reference/sign-in-page.html")),
  "a refusal in plain text": (response) => response.writeHead(200).end("Please sign in"),
  "a hang": () => {},
  "a hang in mid-answer": (response) => response.writeHead(200).write("cal"),
};

/** A site with one calendar. While `host.fault` is set, it answers the paths that `host.paths` matches. */
async function siteWithCalendar(t) {
  const host = {};
  const intercept = (path) => (host.paths?.test(path) ? host.fault : undefined);
  const site = await copyOfSite(t, { intercept });
  writeFileSync(`${site.root}/reference/files.txt`, "calendar.json\n");
  writeFileSync(`${site.root}/reference/calendar.json`, fixture("reference/calendars-currency.json"));
  return { ...site, host };
}

async function reload(app) {
  await app.page.reload({ waitUntil: "commit" });
  await app.page.locator("main h1").waitFor();
}

for (const serviceWorkers of ["allow", "block"]) {
  test(`the last good copy outlives a bad host (service workers: ${serviceWorkers})`, async (t) => {
    const { root, url, host } = await siteWithCalendar(t);
    const app = await visit(t, SCREEN, { url, serviceWorkers, allowErrors: true });
    await app.shows(WITH_CALENDAR);
    if (serviceWorkers === "allow") await app.page.waitForFunction(() => navigator.serviceWorker.controller);

    for (const paths of [/^\/reference\//, /calendar\.json$/]) {
      for (const [name, fault] of Object.entries(FAULTS)) {
        Object.assign(host, { paths, fault });
        await reload(app);
        await app.shows(WITH_CALENDAR).catch((error) => assert.fail(`${name}, ${paths}: ${error.message}`));
        await app.shows("an old copy is in use");
      }
    }

    host.paths = undefined;
    await reload(app);
    await app.shows(WITH_CALENDAR);
    assert.equal(await app.page.getByText("old copy").count(), 0);

    writeFileSync(`${root}/reference/files.txt`, "# none\n");
    await reload(app);
    await app.shows(WITHOUT);
    Object.assign(host, { paths: /^\/reference\//, fault: FAULTS["an error"] });
    await reload(app);
    await app.shows(WITHOUT);
    assert.equal(await app.page.getByText("could not be fetched").count(), 0);
  });

  test(`a first visit to a bad host says what is missing (service workers: ${serviceWorkers})`, async (t) => {
    const { url, host } = await siteWithCalendar(t);
    for (const name of ["an error", "a sign-in page", "a hang"]) {
      Object.assign(host, { paths: /^\/reference\//, fault: FAULTS[name] });
      const app = await visit(t, SCREEN, { url, serviceWorkers, allowErrors: true });
      await app.shows("could not be fetched, and there is no copy");
      await app.shows(WITHOUT);
    }
  });
}

test("the cached page starts with its files when the whole host hangs", async (t) => {
  const { url, host, app: folder } = await siteWithCalendar(t);
  const app = await visit(t, SCREEN, { url, allowErrors: true });
  await app.shows(WITH_CALENDAR);
  const isCached = (name) => caches.match(name).then(Boolean);
  await eventually(async () =>
    assert.ok(await app.page.evaluate(isCached, `${folder}/todtom-file-worker.js`)),
  );
  Object.assign(host, { paths: /./, fault: FAULTS["a hang"] });
  await reload(app);
  await app.shows(WITH_CALENDAR);
  await app.shows("an old copy is in use");
});

test("the list can vouch for a calendar, and a first page is pointed out to everyone", async (t) => {
  const { root, url } = await copyOfSite(t);
  writeFileSync(`${root}/reference/files.txt`, "yuan.json complete\npage.json\n");
  writeFileSync(`${root}/reference/yuan.json`, fixture("reference/settlement-one-yuan-row.json"));
  writeFileSync(`${root}/reference/page.json`, fixture("reference/trading-first-page.json"));
  const app = await visit(t, "#/dates?date=2027-02-04", { url });
  await app.shows("Fri 5 Feb 2027 by the official calendar");
  await app.shows("“page.json” needs attention. This is one page of several");
});
