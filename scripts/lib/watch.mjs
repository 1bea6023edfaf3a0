// Builds the draft again when a source file is saved, and then reloads the open pages.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync, watch } from "node:fs";
import { join } from "node:path";

/** @typedef {import("node:http").ServerResponse} Response */

const DRAFT = "target/draft";
const SOURCES = ["core/src", "core/data", "examples", "web"];
/** An editor writes a file in several steps. */
const QUIET = 100;
const RELOADER = 'new EventSource("changes").onmessage = () => location.reload();';

/** @type {Set<Response>} */
const pages = new Set();
let builds = Promise.resolve();

async function rebuild() {
  const start = performance.now();
  const [status] = await once(spawn("scripts/build", ["--draft"], { stdio: "inherit" }), "exit");
  if (status !== 0) return console.log("The build failed. Mend it and save again.");
  console.log(`Built in ${((performance.now() - start) / 1000).toFixed(1)} s`);
  for (const page of pages) page.write("data: built\n\n");
}

/** @type {Record<string, (response: Response) => unknown>} */
const STAND_INS = {
  "/index.html": (response) => {
    const page = readFileSync(join(DRAFT, "index.html"), "utf8");
    response.writeHead(200, { "content-type": "text/html; charset=utf-8", "cache-control": "no-cache" });
    response.end(page.replace("</head>", '<script src="reload.js"></script></head>'));
  },
  "/reload.js": (response) => response.writeHead(200, { "content-type": "text/javascript" }).end(RELOADER),
  // The real one would go on serving the last build. This one takes its place, and does nothing.
  "/service-worker.js": (response) =>
    response.writeHead(200, { "content-type": "text/javascript" }).end("skipWaiting();"),
  "/changes": (response) => {
    response.writeHead(200, { "content-type": "text/event-stream" }).write("\n");
    pages.add(response.on("close", () => pages.delete(response)));
  },
};

/** Starts watching, and returns what the server must answer in place of the draft's files. */
export function watchSources() {
  /** @type {NodeJS.Timeout | undefined} */
  let timer;
  const onChange = () => {
    clearTimeout(timer);
    timer = setTimeout(() => {
      builds = builds.then(rebuild);
    }, QUIET);
  };
  // Folders are watched, since an editor may save by putting a new file in place of the old.
  for (const root of SOURCES) {
    const folders = readdirSync(root, { recursive: true, withFileTypes: true }).filter((entry) =>
      entry.isDirectory(),
    );
    for (const folder of [root, ...folders.map(({ parentPath, name }) => join(parentPath, name))])
      watch(folder, onChange);
  }
  return (/** @type {string} */ path) => STAND_INS[path];
}
