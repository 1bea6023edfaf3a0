// Prints the variation margin of a trade file. Usage: node margin.mjs trades.csv
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import init, { Desk } from "todtom";

const wasm = createRequire(import.meta.url).resolve("todtom/todtom_bg.wasm");
await init({ module_or_path: readFileSync(wasm) });

const { payments, problems } = new Desk().margin(readFileSync(process.argv[2]));
for (const { date, client, amount } of payments) console.log(date, client, amount);
for (const { message } of problems) console.error(message);
