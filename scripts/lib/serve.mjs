import { parseArgs } from "node:util";
import { serve } from "./static-server.mjs";

const { values } = parseArgs({ options: { port: { type: "string", default: "8080" } } });
const { url } = await serve({ root: "dist", port: Number(values.port) });
console.log(`TodTom is at ${url} (Ctrl+C stops it)`);
