// Retakes the manual's pictures from dist/.
import { launchChromium } from "./browser.mjs";
import { serve } from "./static-server.mjs";

const NOW = "2026-04-07T15:00:00Z";

/** @type {{ name: string, hash: string, height: number, file?: string, currentPrice?: string }[]} */
const PICTURES = [
  { name: "margin", hash: "#/margin", height: 760, file: "trades.csv", currentPrice: "79.75" },
  { name: "margin.ru", hash: "#/margin?lang=ru", height: 760, file: "trades.csv", currentPrice: "79,75" },
  { name: "today", hash: "#/", height: 640 },
  { name: "dates", hash: "#/dates?pair=CNYRUB&date=2026-09-30", height: 760 },
  { name: "ticket", hash: "#/deal?code=CNYRUB_TOM&quantity=2500&price=10.8172", height: 640 },
  { name: "ladder", hash: "#/ladder", height: 760, file: "fx-deals.csv" },
];

const [site, browser] = await Promise.all([serve({ root: "dist" }), launchChromium()]);
for (const { name, hash, height, file, currentPrice } of PICTURES) {
  const page = await browser.newPage({ locale: "en-GB", viewport: { width: 1400, height } });
  await page.clock.setFixedTime(NOW);
  await page.goto(site.url + hash);
  if (file) {
    await page.getByRole("grid").waitFor();
    await page.setInputFiles("input[type=file]", `examples/${file}`);
    await page.getByRole("button", { name: /^(Close|Закрыть)$/ }).click();
  }
  if (currentPrice) await page.getByLabel(/^(Current price|Текущая цена)/).fill(currentPrice);
  await page.waitForTimeout(1000);
  await page.evaluate(() => scrollTo(0, 0));
  await page.screenshot({ path: `docs/images/${name}.png` });
  await page.close();
}
await browser.close();
site.close();
