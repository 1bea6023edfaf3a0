import { parseArgs } from "node:util";
import { serve } from "./static-server.mjs";
import { DRAFT, watchSources } from "./watch.mjs";

const { values } = parseArgs({
  options: { port: { type: "string", default: "8080" }, watch: { type: "boolean" } },
});
const site = values.watch ? { root: DRAFT, intercept: watchSources() } : { root: "dist" };
const { url } = await serve({ ...site, port: Number(values.port) });
console.log(`TodTom is at ${url} (Ctrl+C stops it)`);
