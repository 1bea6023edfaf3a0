// Turns `cargo metadata`, on standard input, into the package's package.json.
import { readFileSync } from "node:fs";

/** @type {{ packages: Record<string, string>[] }} */
const { packages } = JSON.parse(readFileSync(0, "utf8"));
const { description, version, license } = packages.find(({ name }) => name === "todtom-core") ?? {};
const manifest = {
  name: "todtom",
  type: "module",
  description,
  version,
  license,
  files: ["todtom_bg.wasm", "todtom.js", "todtom.d.ts", "THIRD-PARTY-NOTICES.txt"],
  main: "todtom.js",
  types: "todtom.d.ts",
  sideEffects: false,
};
console.log(JSON.stringify(manifest, null, 2));
