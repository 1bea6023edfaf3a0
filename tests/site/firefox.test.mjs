// The smoke test in Firefox. Playwright drives only its own build of it, so this uses Puppeteer.
import assert from "node:assert/strict";
import { resolve } from "node:path";
import { test } from "node:test";
import puppeteer from "puppeteer-core";
import { findBrowser } from "../../scripts/lib/browser.mjs";
import { eventually } from "../support/app.mjs";
import { serve } from "../support/host.mjs";

test("every screen answers in Firefox, and the work is kept", async (t) => {
  const site = await serve({ root: "dist", base: "/desk/" });
  t.after(site.close);
  const browser = await puppeteer.launch({
    browser: "firefox",
    executablePath: findBrowser("FIREFOX", ["firefox-esr", "firefox"]),
    // Firefox then resolves no name at all, and so calls none of its own services.
    extraPrefsFirefox: { "network.dns.disabled": true, "intl.accept_languages": "en" },
  });
  t.after(() => browser.close());
  const page = await browser.newPage();
  await page.setViewport({ width: 1440, height: 1040 });
  // The examples' trades count only once their day has come.
  await page.evaluateOnNewDocument((offset) => {
    const realNow = Date.now;
    Date.now = () => realNow() + offset;
  }, Date.parse("2026-12-01T09:00:00Z") - Date.now());
  const shows = (text) =>
    eventually(async () => assert.match(await page.evaluate(() => document.body.innerText), text));
  const open = (hash) => page.evaluate((hash) => (location.hash = hash), hash);

  await page.goto(site.url);
  await shows(/Today in Moscow/);
  await page.keyboard.type("/cny 1m 30.12.2026\n");
  await shows(/Far leg: Mon 15 Feb 2027/);
  for (const [hash, text] of [
    ["#/instruments/KZTRUB_TOM", /10,000\sKZT/],
    ["#/futures/USD1RUB09J26", /Fri 10 Apr 2026/],
    ["#/deal", /−2,704,250\.00/],
    ["#/data", /Calendar coverage/],
  ]) {
    await open(hash);
    await shows(text);
  }
  for (const [hash, name, text] of [
    ["#/ladder", "fx-deals.csv", /−1,420,826\.72/],
    ["#/margin", "quik-unquoted-commas.txt", /\+428\.57/],
  ]) {
    await open(hash);
    await shows(/Rows: \d/);
    await page.click(".menu.sheets > button");
    await page.locator(".menu.sheets .panel ::-p-text(New)").click();
    await page.keyboard.press("Escape");
    await shows(/Drop a file/);
    await (await page.$("input[type=file]")).uploadFile(resolve("examples", name));
    await shows(text);
  }
  await page.click("#cell-5-7");
  await page.keyboard.type("80,41\n");
  await shows(/\+448\.57/);
  await page.reload();
  await shows(/\+448\.57/);
});
