// Names dist/app after its content, so that a host may cache it for ever and no page ever meets
// the files of another version.
import { createHash } from "node:crypto";
import { readdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";

const REFERRERS = ["dist/index.html", "dist/service-worker.js"];

const hash = createHash("sha256");
const assets = readdirSync("dist/app").map((name) => `dist/app/${name}`);
for (const path of [...assets.sort(), ...REFERRERS]) {
  hash.update(readFileSync(path));
}
const folder = `app-${hash.digest("hex").slice(0, 12)}`;

renameSync("dist/app", `dist/${folder}`);
for (const path of REFERRERS) {
  const text = readFileSync(path, "utf8").replaceAll('"app/', `"${folder}/`);
  // Trunk leaves its own markers, and blank lines where they were.
  writeFileSync(path, text.replace(/^\s*(<link data-trunk.*)?\n/gm, ""));
}
