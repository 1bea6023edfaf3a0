// The page as a user sees it: fields by their labels, cards by their titles, tables as text.
import assert from "node:assert/strict";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";

/** Only a guard against a hang, so it is far longer than the slowest machine needs. */
export const PATIENCE = Number(process.env.TODTOM_PATIENCE ?? 120_000);

const tidy = (text) => text.replace(/\s+/g, " ").trim();
const barred = (parts) => parts.map(tidy).join("|").replace(/\|+$/, "");

/** Retries until `check` passes, since the worker answers in its own time. */
export async function eventually(check) {
  const deadline = Date.now() + PATIENCE;
  for (;;) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await pause(40);
    }
  }
}

export class App {
  static async open(context, url, hash) {
    const app = Object.assign(new App(), { context, url, page: await context.newPage() });
    await app.go(hash);
    return app;
  }

  async go(hash) {
    await this.page.goto(this.url + hash);
    await this.page.locator("main h1, .banner").first().waitFor();
  }

  anotherTab(hash) {
    return App.open(this.context, this.url, hash);
  }

  field(label) {
    return this.page.getByLabel(label, { exact: true }).and(this.page.locator("input, select, textarea"));
  }

  card(title) {
    return this.page.locator("section", {
      has: this.page.getByRole("heading", { name: title, exact: true }),
    });
  }

  click(name, within = this.page) {
    return within.getByRole("button", { name, exact: true }).first().click();
  }

  async shows(text, within = this.page.locator("body")) {
    await eventually(async () => {
      const shown = tidy(await within.innerText());
      assert.ok(shown.includes(text), `“${text}” is not in: ${shown}`);
    });
  }

  async errorOf(label, text) {
    const id = await this.field(label).getAttribute("aria-describedby");
    await this.shows(text, this.page.locator(`#${id}`));
  }

  /** Shows a pane of the view or of the dock. */
  tab(name) {
    return this.page.locator("button.tab").getByText(name, { exact: true }).click();
  }

  /** Opens the menu of worksheets, or with "export" that of files, and gives its panel. */
  async menu(kind = "sheets") {
    const button = this.page.locator(`.menu.${kind} > button`);
    if ((await button.getAttribute("aria-expanded")) !== "true") await button.click();
    return this.page.locator(`.menu.${kind} .panel`);
  }

  async newSheet() {
    await this.click("New", await this.menu());
    await this.page.keyboard.press("Escape");
    await this.shows("Drop a file of trades here");
  }

  table(name) {
    return this.page.getByRole("treegrid", { name, exact: true });
  }

  fileLine(name) {
    return this.page.locator(".import", {
      has: this.page.locator("summary").getByText(name, { exact: true }),
    });
  }

  /** Opens the last file's line for its detail. */
  async fileDetail() {
    const details = this.page.locator(".import > details").last();
    if ((await details.getAttribute("open")) === null) await details.locator("> summary").click();
    return details;
  }

  /** The view's main figures, each as its name, value and note parted by bars. */
  async tiles() {
    const all = await this.page
      .locator(".headline .figure")
      .evaluateAll((tiles) => tiles.map((tile) => [...tile.children].map((part) => part.textContent)));
    return all.map(barred);
  }

  hasTiles(expected) {
    return eventually(async () => assert.deepEqual(await this.tiles(), expected));
  }

  /** Each row of a table as its cells parted by bars, without the lines of its groups and its total. */
  rows(name) {
    return this.lines(name, "tbody tr:not(.group)");
  }

  /** The same with those lines. */
  async lines(name, which = ":is(tbody, tfoot) tr") {
    const rows = this.page.locator(`[aria-label="${name}"]:visible ${which}`);
    const cells = await rows.evaluateAll((all) =>
      all.map((row) => [...row.cells].map((cell) => cell.innerText)),
    );
    return cells.map(barred).filter((row) => row.length > 1);
  }

  hasLines(name, expected) {
    return eventually(async () => assert.deepEqual(await this.lines(name), expected));
  }

  hasRows(name, expected) {
    return eventually(async () => assert.deepEqual(await this.rows(name), expected));
  }

  /** Chooses a file by its path. As a buffer, a large one takes the driver longer than it takes the page. */
  load(name, content) {
    if (name.includes("/")) {
      const file = { name, mimeType: "application/octet-stream", buffer: Buffer.from(content) };
      return this.page.setInputFiles("input[type=file]", file);
    }
    const folder = mkdtempSync(join(tmpdir(), "todtom-file-"));
    this.context.once("close", () => rmSync(folder, { recursive: true }));
    writeFileSync(join(folder, name), content);
    return this.page.setInputFiles("input[type=file]", join(folder, name));
  }

  /** Sends a drop or a paste to an element, as the browser would. */
  async transfer(type, selector, { text, file }) {
    await this.page.locator(selector).evaluate(
      (target, [type, text, bytes]) => {
        const data = new DataTransfer();
        if (bytes) data.items.add(new File([new Uint8Array(bytes)], "dropped"));
        else data.setData("text/plain", text);
        const details = { bubbles: true, cancelable: true, dataTransfer: data, clipboardData: data };
        target.dispatchEvent(
          type === "drop" ? new DragEvent(type, details) : new ClipboardEvent(type, details),
        );
      },
      [type, text, file && [...file]],
    );
  }

  cell(row, column) {
    return this.page.locator(`#cell-${row}-${column}`);
  }

  async typeInCell(row, column, text) {
    await this.cell(row, column).click();
    await this.page.keyboard.type(`${text}\n`);
  }

  async download(name, within) {
    const [download] = await Promise.all([this.page.waitForEvent("download"), this.click(name, within)]);
    return { name: download.suggestedFilename(), bytes: readFileSync(await download.path()) };
  }

  /** Loads examples/trades.csv on Margin. */
  async withExample() {
    await this.page.locator(".invitation").waitFor();
    await this.load("trades.csv", readFileSync("examples/trades.csv"));
    await this.hasRows("Payments", PAYMENTS);
    return this;
  }
}

/** Worked out in examples/README.md. */
export const PAYMENTS = ["Mon 6 Apr 2026|C1|+428.57", "Mon 6 Apr 2026|C2|−0.01", "Tue 7 Apr 2026|C1|−528.57"];
