import { parseArgs } from "node:util";
import { serve } from "./static-server.mjs";
import { watchSources } from "./watch.mjs";

const { values } = parseArgs({
  options: {
    root: { type: "string", default: "dist" },
    port: { type: "string", default: "8080" },
    watch: { type: "boolean" },
  },
});
const intercept = values.watch ? watchSources() : undefined;
const { url } = await serve({ root: values.root, port: Number(values.port), intercept });
console.log(`TodTom is at ${url} (Ctrl+C stops it)`);
