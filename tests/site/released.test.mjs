// What a release stored, every later one must open whole.
import { test } from "node:test";
import { fixture, visit } from "../support/site.mjs";

/** The day on which the later release's storage was saved. */
const THEN = { now: "2026-12-24T16:00:00Z" };

/** Writes the released records from an empty page of the site's origin. */
async function withReleasedStorage(t, file) {
  const app = await visit(t, "#/dates", THEN);
  await app.page.route("**/blank", (route) => route.fulfill({ contentType: "text/html", body: "" }));
  await app.page.goto(`${app.url}blank`);
  await app.page.evaluate(
    async ({ database, version, stores, localStorage: preferences }) => {
      const done = (request) => new Promise((resolve) => request.addEventListener("success", resolve));
      await done(indexedDB.deleteDatabase(database));
      const opening = indexedDB.open(database, version);
      opening.onupgradeneeded = () => {
        for (const [name, records] of Object.entries(stores)) {
          const store = opening.result.createObjectStore(name);
          for (const [key, value] of Object.entries(records)) {
            store.put(value.Uint8Array ? new TextEncoder().encode(value.Uint8Array) : value, key);
          }
        }
      };
      await done(opening);
      opening.result.close();
      Object.assign(localStorage, preferences);
    },
    JSON.parse(fixture(file)),
  );
  return app;
}

async function showsTheMargin(app) {
  for (const amount of ["+428.57", "−0.01", "−528.57", "+791.40", "−5.36"]) {
    await app.shows(amount, app.table("Payments"));
  }
  await app.shows("someday", app.cell(8, 0));
  await app.shows("00123", app.cell(8, 3));
  await app.shows("Errors: 1");
}

async function showsTheLadder(app) {
  await app.tab("As a list");
  for (const amount of ["+1,081,710.00", "−152,525.00", "+131,234", "−1,420,826.72"]) {
    await app.shows(amount, app.table("Ladder"));
  }
}

test("the browser's storage of the first release opens, and takes an edit", async (t) => {
  const app = await withReleasedStorage(t, "released/browser-storage.json");
  await app.go("#/margin");
  await showsTheMargin(app);
  await app.typeInCell(5, 7, "80.41");
  await app.shows("+448.57");
  await app.page.reload();
  await app.shows("+448.57");
  await app.go("#/ladder");
  await showsTheLadder(app);
  await app.go("#/data");
  await app.shows("desk-calendar.csv");
  await app.shows("securities.json");
  await app.go("#/");
  await app.shows("BYN/RUB");
});

test("the backups of the first release open", async (t) => {
  const app = await visit(t, "#/margin", THEN);
  await app.load("margin.json", fixture("released/margin-backup.json"));
  await showsTheMargin(app);
  await app.go("#/ladder");
  await app.page.getByRole("heading", { name: "Cash", exact: true }).waitFor();
  await app.load("ladder.json", fixture("released/ladder-backup.json"));
  await showsTheLadder(app);
});

test("each screen first opens the worksheet that it showed, and then the open one", async (t) => {
  const app = await withReleasedStorage(t, "released/9ee1f0b/browser-storage.json");
  await app.go("#/margin");
  await app.shows("All payments +9,644.47 RUB");
  await app.shows("Breaks with the broker: 1, in all −1.00 RUB");
  await app.go("#/ladder");
  await app.shows("Closing balance, RUB +285,358.28");
  await app.go("#/margin");
  await app.shows("FX and metal deals have no margin, and are under Cash.");
  await app.page.reload();
  await app.shows("FX and metal deals have no margin, and are under Cash.");
  await app.menu();
  await app.field("Worksheet").selectOption("Большой лист");
  await app.shows("All payments +1,133.33 RUB");
  await app.menu();
  await app.page.getByText("Deleted worksheets: 1").click();
  await app.click("Restore");
  await app.shows("All payments +770.00 RUB");
});
