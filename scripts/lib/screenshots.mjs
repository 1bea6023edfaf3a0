// Retakes the manual's pictures from dist/.

import { serve } from "../../tests/support/host.mjs";
import { launchChromium } from "./browser.mjs";

const NOW = "2026-10-15T16:00:00Z";

/** @type {{ name: string, hash: string, height: number, hasExample?: boolean }[]} */
const PICTURES = [
  { name: "position", hash: "#/position", height: 900, hasExample: true },
  { name: "position.ru", hash: "#/position?lang=ru", height: 900, hasExample: true },
  { name: "result", hash: "#/result", height: 900, hasExample: true },
  { name: "margin", hash: "#/margin", height: 900, hasExample: true },
  { name: "cash", hash: "#/ladder", height: 900, hasExample: true },
  { name: "today", hash: "#/", height: 900 },
  { name: "dates", hash: "#/dates?pair=CNYRUB&date=2026-09-30", height: 760 },
  { name: "ticket", hash: "#/deal?code=CNYRUB_TOM&quantity=2500&price=10.8172", height: 640 },
];

const [site, browser] = await Promise.all([serve({ root: "dist" }), launchChromium()]);
for (const { name, hash, height, hasExample } of PICTURES) {
  const page = await browser.newPage({ locale: "en-GB", viewport: { width: 1440, height } });
  await page.clock.setFixedTime(NOW);
  await page.goto(site.url + hash);
  if (hasExample) {
    await page.locator(".invitation button").last().click();
    await page.locator(".results").waitFor();
    if (name.startsWith("position")) await page.locator(".results input").first().fill("5");
    if (name !== "result") await page.locator(".results tr[aria-selected] td:nth-child(2)").first().click();
  }
  await page.waitForTimeout(1000);
  await page.evaluate(() => scrollTo(0, 0));
  await page.screenshot({ path: `docs/images/${name}.png` });
  await page.close();
}
await browser.close();
site.close();
