// Adds the static files to the modules in a site's app folder, and names that folder after its content, so that
// a host may cache it for ever and no page ever meets the files of another version.
import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { cpSync, existsSync, readdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { extname } from "node:path";
import { transformSync } from "esbuild";

const [site] = process.argv.slice(2);
const AT_ROOT = ["index.html", "service-worker.js", "reference"];
const REFERRERS = [`${site}/index.html`, `${site}/service-worker.js`];

/**
 * @param {string} path
 * @param {(text: string) => string} change
 */
const rewrite = (path, change) => writeFileSync(path, change(readFileSync(path, "utf8")));

/** @param {string} extension */
const assets = (extension = "") =>
  readdirSync(`${site}/app`)
    .filter((name) => name.endsWith(extension))
    .sort();

for (const name of readdirSync("web/static").filter((name) => !name.endsWith(".d.ts"))) {
  cpSync(`web/static/${name}`, AT_ROOT.includes(name) ? `${site}/${name}` : `${site}/app/${name}`, {
    recursive: true,
  });
}

// wasm-split's own loader fails on a host that gives wasm the wrong type, and keeps nothing for offline use.
if (!existsSync(`${site}/app/__wasm_split.js`)) writeFileSync(`${site}/app/__wasm_split.js`, ""); // A draft has no parts.
renameSync(`${site}/app/__wasm_split.js`, `${site}/app/parts.js`);
rewrite(`${site}/app/todtom-web.js`, (text) =>
  text.replaceAll('from "./__wasm_split.js"', 'from "./parts.js"'),
);
rewrite(`${site}/app/parts.js`, (text) => {
  const loader = text
    .replace(/fetch\(new URL\("\.\/(.+?)", import\.meta\.url\)\)/g, 'load("$1")')
    .replaceAll("instantiateStreaming(src,", "instantiate(await src,");
  assert.doesNotMatch(loader, /fetch\(|instantiateStreaming/);
  return `import { load } from "./modules.js";\n${loader}`;
});

for (const path of [`${site}/app/boot.js`, `${site}/service-worker.js`]) {
  rewrite(path, (text) => text.replaceAll("ALL_MODULES", JSON.stringify(assets(".wasm"))));
}
for (const name of [...assets(".js"), ...assets(".css")]) {
  const loader = extname(name) === ".css" ? "css" : "js";
  rewrite(
    `${site}/app/${name}`,
    (text) => transformSync(text, { loader, minify: true, charset: "utf8" }).code,
  );
}

const hash = createHash("sha256");
for (const path of [...assets().map((name) => `${site}/app/${name}`), ...REFERRERS]) {
  hash.update(readFileSync(path));
}
const folder = `app-${hash.digest("hex").slice(0, 12)}`;
renameSync(`${site}/app`, `${site}/${folder}`);
for (const path of REFERRERS) {
  rewrite(path, (text) => text.replaceAll('"app/', `"${folder}/`));
}
