// Trunk's post_build hook. It names the app folder after its content, so that a host may cache it for
// ever and no page meets the files of another version, and gives the service worker its list of files.
import { createHash } from "node:crypto";
import { readdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";

const site = process.env.TRUNK_STAGING_DIR;
if (!site) throw new Error("Trunk runs this script: use `trunk build`");
const [page, serviceWorker] = [`${site}/index.html`, `${site}/service-worker.js`];

/**
 * @param {string} path
 * @param {(text: string) => string} change
 */
const rewrite = (path, change) => writeFileSync(path, change(readFileSync(path, "utf8")));

const files = readdirSync(`${site}/app`).sort();
rewrite(serviceWorker, (text) => text.replaceAll("APP_FILES", JSON.stringify(files)));
// Trunk leaves the page's own link in place when it injects no loader.
rewrite(page, (text) => text.replace(/\s*(<!--.*-->|<link data-trunk.*>)\s*(?=\n)/g, ""));

// `trunk serve` reloads the page through an inline script and a socket, which the policy would block.
// A real service worker would go on serving the build before.
if (readFileSync(page, "utf8").includes("__TRUNK_ADDRESS__")) {
  rewrite(page, (text) => text.replace(/<meta\s+http-equiv="Content-Security-Policy"[^>]*>/, ""));
  writeFileSync(serviceWorker, "skipWaiting();");
}

const hash = createHash("sha256");
for (const path of [...files.map((name) => `${site}/app/${name}`), page, serviceWorker]) {
  hash.update(readFileSync(path));
}
const folder = `app-${hash.digest("hex").slice(0, 12)}`;
renameSync(`${site}/app`, `${site}/${folder}`);
for (const path of [page, serviceWorker]) {
  rewrite(path, (text) => text.replaceAll('"app/', `"${folder}/`));
}
