// Prints the settings with which wasm-bindgen-test starts Chromium.
import { findChromium } from "./browser.mjs";

const args = [
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-quic",
  "--disable-sync",
  "--no-first-run",
];
// Chromium cannot keep its sandbox as root.
if (process.getuid?.() === 0) args.push("--no-sandbox");

console.log(JSON.stringify({ "goog:chromeOptions": { binary: findChromium(), args } }));
