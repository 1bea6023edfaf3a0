// No work is lost: reloads, killed tabs and workers, two tabs, and storage that fails.
import assert from "node:assert/strict";
import { test } from "node:test";
import { eventually, PAYMENTS } from "../support/app.mjs";
import { inWorkers, visit } from "../support/site.mjs";

/** Every stored worksheet as text, after `replace` has been written over each, if it is given. */
function storedWorksheets(app, replace) {
  return app.page.evaluate(async (replace) => {
    const done = (request) =>
      new Promise((resolve) => request.addEventListener("success", () => resolve(request.result)));
    const database = await done(indexedDB.open("todtom"));
    const store = database.transaction("bodies", "readwrite").objectStore("bodies");
    const texts = [];
    for (const key of (await done(store.getAllKeys())).filter((key) => key.startsWith("worksheet/"))) {
      if (replace) await done(store.put(new TextEncoder().encode(replace), key));
      texts.push(new TextDecoder().decode(await done(store.get(key))));
    }
    database.close();
    return texts;
  }, replace);
}

/** Lets a test reach the page's workers. The first holds the worksheets. */
const trackWorkers = (context) =>
  context.addInitScript(() => {
    window.workers = [];
    window.Worker = class extends Worker {
      constructor(...given) {
        super(...given);
        window.workers.push(this);
      }
    };
  });

const blockStorage = (context) =>
  inWorkers(context, () => {
    indexedDB.open = () => {
      throw new DOMException("denied", "SecurityError");
    };
  });

async function assertDownloadable(app, rows) {
  assert.equal(JSON.parse((await app.download("Download the work")).bytes).rows.length, rows);
}

test("named worksheets survive a reload and a killed tab, and a deleted one comes back", async (t) => {
  const app = await (await visit(t, "#/margin", { allowErrors: true })).withExample();
  await app.menu();
  await app.field("Name").fill("April");
  await app.page.reload();
  await app.typeInCell(5, 7, "80.41");
  await app.shows("+448.57");
  const session = await app.context.newCDPSession(app.page);
  await Promise.all([app.page.waitForEvent("crash"), void session.send("Page.crash").catch(() => {})]);

  const again = await app.anotherTab("#/margin");
  await again.shows("+448.57");
  await again.click("Delete", await again.menu());
  await again.shows("“April” was deleted.");
  assert.deepEqual(await storedWorksheets(again), []);
  await again.click("Bring it back");
  await again.shows("+448.57");
});

test("a second tab follows the first", async (t) => {
  const first = await (await visit(t, "#/margin")).withExample();
  const second = await first.anotherTab("#/margin");
  await first.typeInCell(0, 2, "first");
  await second.shows("first", second.cell(0, 2));
  await second.typeInCell(1, 2, "second");
  await first.shows("second", first.cell(1, 2));
  assert.equal((await storedWorksheets(first)).length, 1);
});

test("two tabs that edit at once keep both versions", async (t) => {
  const prepare = (context) => inWorkers(context, () => (BroadcastChannel.prototype.postMessage = () => {}));
  const first = await (await visit(t, "#/margin", { prepare, serviceWorkers: "block" })).withExample();
  const second = await first.anotherTab("#/margin");
  await second.hasRows("Payments", PAYMENTS);
  await first.typeInCell(0, 2, "first");
  await first.tab("Positions");
  await first.shows("first", first.page.locator(".view"));
  await second.typeInCell(0, 2, "second");
  await second.shows("Both are kept: yours is now “Book 1 (copy)”");
  const accounts = (await storedWorksheets(first)).map((text) => JSON.parse(text).rows[0][2]);
  assert.deepEqual(accounts.toSorted(), ["first", "second"]);
});

test("full storage says so, offers the work, and keeps the last saved version", async (t) => {
  const app = await (await visit(t, "#/margin")).withExample();
  const saved = await storedWorksheets(app);
  const [worker] = app.page.workers();
  await worker.evaluate(() => {
    self.realPut = IDBObjectStore.prototype.put;
    IDBObjectStore.prototype.put = function (value, key) {
      if (this.name === "bodies") throw new DOMException("no room", "QuotaExceededError");
      return self.realPut.call(this, value, key);
    };
  });
  await app.typeInCell(8, 0, "2026-04-08");
  await app.shows("The browser's storage is full");
  await assertDownloadable(app, 9);
  assert.deepEqual(await storedWorksheets(app), saved);

  await worker.evaluate(() => (IDBObjectStore.prototype.put = self.realPut));
  await app.typeInCell(8, 1, "10:00");
  await app.shows("saved in this browser");
  assert.deepEqual(
    (await storedWorksheets(app)).map((text) => JSON.parse(text).rows.length),
    [9],
  );
});

test("a real quota is reported as full storage too", async (t) => {
  const app = await visit(t, "#/");
  const session = await app.context.newCDPSession(app.page);
  await session.send("Storage.overrideQuotaForOrigin", {
    origin: new URL(app.url).origin,
    quotaSize: 200_000,
  });
  await app.go("#/margin");
  const rows = Array.from(
    { length: 50_000 },
    (_, at) => `2026-04-06,USD1RUB09J26,buy,${((at * 7919) % 99_991) + 1},80`,
  );
  await app.load("large.csv", ["date,contract,side,quantity,price", ...rows].join("\n"));
  await app.shows("The browser's storage is full");
});

test("blocked storage says so, and the work lasts for the visit", async (t) => {
  const app = await (
    await visit(t, "#/margin", { prepare: blockStorage, serviceWorkers: "block" })
  ).withExample();
  await app.shows("does not let this page store anything");
  await app.click("New", await app.menu());
  await app.shows("Drop a file of trades here");
  await app.menu();
  await app.field("Worksheet").selectOption("Book 1");
  await app.field("Worksheet").press("Escape");
  await assertDownloadable(app, 8);
});

for (const [what, content, message] of [
  ["damaged", '{"format": "todtom-worksheet", "version": 1, "rows": [[', "The worksheet is damaged"],
  ["newer", '{"format": "todtom-worksheet", "version": 99}', "saved by a newer TodTom"],
]) {
  test(`a ${what} worksheet can be downloaded, and is never overwritten`, async (t) => {
    const app = await (await visit(t, "#/margin")).withExample();
    await storedWorksheets(app, content);
    await app.page.reload();
    await app.shows(message);
    assert.equal((await app.download("Download it as it is")).bytes.toString(), content);
    await app.withExample();
    assert.ok((await storedWorksheets(app)).includes(content));
  });
}

test("a newer release's database is read, and never written", async (t) => {
  const app = await (await visit(t, "#/margin")).withExample();
  const saved = await storedWorksheets(app);
  await app.page.evaluate(() =>
    new Promise((resolve) => (indexedDB.open("todtom", 2).onsuccess = resolve)).then(() => {}),
  );
  await app.page.reload();
  await app.typeInCell(8, 0, "2026-04-08");
  await app.shows("belongs to a newer TodTom");
  await assertDownloadable(app, 9);
  assert.deepEqual(await storedWorksheets(app), saved);
});

test("a worker that is killed in silence is replaced, and the edit under way is made once", async (t) => {
  const app = await (await visit(t, "#/margin", { prepare: trackWorkers })).withExample();
  await app.page.evaluate(() => window.workers[0].terminate());
  await app.click("Insert row");
  await app.shows("was restarted");
  await app.shows("Rows: 9");
  await app.hasRows("Payments", PAYMENTS);
});

test("a worker that crashes is replaced, even with work that storage refused", async (t) => {
  const app = await visit(t, "#/margin", {
    prepare: blockStorage,
    serviceWorkers: "block",
    allowErrors: true,
  });
  await app.withExample();
  await app.typeInCell(5, 7, "80.41");
  await app.shows("+448.57");
  await app.page.workers()[0].evaluate(() => void setTimeout(() => reportError(new Error("crash"))));
  await app.shows("was restarted");
  await app.typeInCell(0, 8, "77");
  await eventually(async () =>
    assert.equal(
      JSON.parse((await app.download("Save a copy", await app.menu("export"))).bytes).rows[0][8],
      "77",
    ),
  );
  await app.shows("+448.57");
});

test("a double click deletes one worksheet, and each deletion can be undone", async (t) => {
  const app = await (await visit(t, "#/margin")).withExample();
  await app.click("New", await app.menu());
  await app.withExample();
  await (await app.menu()).getByRole("button", { name: "Delete", exact: true }).dblclick();
  await app.shows("“Book 2” was deleted.");
  assert.equal((await storedWorksheets(app)).length, 1);
  await app.click("Delete", await app.menu());
  await app.shows("“Book 1” was deleted.");
  await app.page.keyboard.press("Control+z");
  await app.page.keyboard.press("Control+z");
  await eventually(async () => assert.equal((await storedWorksheets(app)).length, 2));
});
