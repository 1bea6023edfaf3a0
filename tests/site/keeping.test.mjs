// What the user made or half typed is still there: after a deletion, a move, or a change of screen.
import assert from "node:assert/strict";
import { test } from "node:test";
import { eventually, PAYMENTS } from "../support/app.mjs";
import { example, fixture, visit } from "../support/site.mjs";

const hasValue = (app, label, expected) =>
  eventually(async () => assert.equal(await app.field(label).inputValue(), expected));
const openTab = (app, name) =>
  app.page.getByRole("navigation").getByRole("link", { name, exact: true }).click();

test("a deleted worksheet is restored after a reload, or erased for good", async (t) => {
  const app = await (await visit(t, "#/margin")).withExample();
  await app.click("Delete", await app.menu());
  await app.shows("“Book 1” was deleted.");
  await app.page.reload();
  await (await app.menu()).getByText("Deleted worksheets: 1").click();
  await app.shows("Book 1 kept until");
  await app.click("Restore");
  await app.hasRows("Payments", PAYMENTS);

  await app.click("Delete", await app.menu());
  await (await app.menu()).getByText("Deleted worksheets: 1").click();
  app.page.once("dialog", (dialog) => dialog.accept());
  await app.click("Erase");
  await app.page.getByText("Deleted worksheets").waitFor({ state: "detached" });
});

test("when the site's data is cleared under the page, the open work is saved again", async (t) => {
  const app = await (await visit(t, "#/margin")).withExample();
  const session = await app.context.newCDPSession(app.page);
  await session.send("Storage.clearDataForOrigin", { origin: new URL(app.url).origin, storageTypes: "all" });
  await app.typeInCell(5, 7, "80.41");
  await app.shows("+448.57");
  await app.shows("saved in this browser");
  await (await app.anotherTab("#/margin")).shows("+448.57");
});

test("it does not say saved when the database closes and will not open again", async (t) => {
  const app = await (await visit(t, "#/margin")).withExample();
  await app.page.workers()[0].evaluate(() => {
    indexedDB.open = () => {
      throw new DOMException("denied", "SecurityError");
    };
  });
  const session = await app.context.newCDPSession(app.page);
  await session.send("Storage.clearDataForOrigin", { origin: new URL(app.url).origin, storageTypes: "all" });
  await app.shows("not saved");
  assert.equal(JSON.parse((await app.download("Download the work")).bytes).rows.length, 8);
});

test("the browser is asked to keep the data once there is some", async (t) => {
  const prepare = (context) =>
    context.addInitScript(() => {
      window.timesAsked = 0;
      if (navigator.storage) navigator.storage.persist = async () => ++window.timesAsked > 0;
    });
  const app = await visit(t, "#/margin", { prepare });
  await app.shows("Drop a file of trades here");
  assert.equal(await app.page.evaluate(() => window.timesAsked), 0);
  await app.withExample();
  assert.equal(await app.page.evaluate(() => window.timesAsked), 1);
});

test("half-typed forms outlive a change of language and of screen", async (t) => {
  const app = await visit(t, "#/deal");
  await app.field("Price").fill("11.2");
  await openTab(app, "Data");
  await app.field("Designation").fill("EUR1");
  await openTab(app, "Margin");
  await app.field("Contract").fill("usd1rub");
  await app.field("Cut-off time").fill("18:");
  await app.click("Русский");
  await hasValue(app, "Контракт", "usd1rub");
  await hasValue(app, "Время окончания периода", "18:");
  await openTab(app, "Заявка");
  await hasValue(app, "Цена", "11,2");
  await openTab(app, "Данные");
  await hasValue(app, "Обозначение", "EUR1");
  await openTab(app, "Маржа");
  await hasValue(app, "Контракт", "usd1rub");
});

test("one backup brings worksheets, files, corrections and preferences to another browser", async (t) => {
  const app = await (await visit(t, "#/margin")).withExample();
  await app.go("#/ladder");
  await app.click("New", await app.menu());
  await app.page.locator(".invitation").waitFor();
  await app.load("fx-deals.csv", example("fx-deals.csv"));
  await app.shows("Rows: 5");
  await app.go("#/data?calendar=CNY&year=2026");
  await app.load("settlement.json", fixture("settlement-2027.json"));
  await app.click("Apply");
  await app.page.locator("[data-date='2026-04-09']").click();
  await app.shows("Corrections made on this page");
  await app.click("Theme");
  const { name, bytes } = await app.download("Back up everything");

  const moved = await visit(t, "#/data");
  await moved
    .card("Your work")
    .locator("input")
    .setInputFiles({ name, mimeType: "text/plain", buffer: bytes });
  await moved.shows("The backup is restored. Worksheets: 2. Reference files: 1. Corrections: 1.");
  await moved.shows("settlement.json yours");
  await moved.page.locator("[data-theme=dark]").waitFor();
  await moved.go("#/dates");
  await moved.shows("Fri 10 Apr 2026 by your own correction");
  await moved.go("#/margin");
  await moved.shows("Rows: 5");
  await moved.menu();
  await moved.field("Worksheet").selectOption("Book 1");
  await moved.hasRows("Payments", PAYMENTS);

  await moved.transfer("drop", "main", { file: bytes });
  await moved.shows("Worksheets: 0. Reference files: 0. Corrections: 0. Here already: 3.");
});

test("a backup dropped on the reference data is restored, not refused", async (t) => {
  const app = await visit(t, "#/data");
  await app.transfer("drop", "main", { file: fixture("backup-v1.json") });
  await app.shows("The backup is restored.");
});
