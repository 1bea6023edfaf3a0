// Retakes the manual's pictures from dist/.

import { serve } from "../../tests/support/host.mjs";
import { launchChromium } from "./browser.mjs";

const NOW = "2026-10-16T09:00:00Z";

/** @type {{ name: string, hash: string, height: number, hasExample?: boolean }[]} */
const PICTURES = [
  { name: "margin", hash: "#/margin", height: 860, hasExample: true },
  { name: "margin.ru", hash: "#/margin?lang=ru", height: 860, hasExample: true },
  { name: "today", hash: "#/", height: 900 },
  { name: "dates", hash: "#/dates?pair=CNYRUB&date=2026-09-30", height: 760 },
  { name: "ticket", hash: "#/deal?code=CNYRUB_TOM&quantity=2500&price=10.8172", height: 640 },
  { name: "ladder", hash: "#/ladder", height: 760, hasExample: true },
];

const [site, browser] = await Promise.all([serve({ root: "dist" }), launchChromium()]);
for (const { name, hash, height, hasExample } of PICTURES) {
  const page = await browser.newPage({ locale: "en-GB", viewport: { width: 1400, height } });
  await page.clock.setFixedTime(NOW);
  await page.goto(site.url + hash);
  if (hasExample) {
    await page.locator(".invitation button").last().click();
    await page.locator(".headline").waitFor();
    for (const button of await page.locator("button.close").all()) await button.click();
  }
  await page.waitForTimeout(1000);
  await page.evaluate(() => scrollTo(0, 0));
  await page.screenshot({ path: `docs/images/${name}.png` });
  await page.close();
}
await browser.close();
site.close();
