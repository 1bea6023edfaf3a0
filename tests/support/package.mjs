import { readFileSync } from "node:fs";
import init from "../../pkg/todtom.js";

export { Desk } from "../../pkg/todtom.js";
export const wasm = await init({ module_or_path: readFileSync("pkg/todtom_bg.wasm") });
