// A stand-in on loopback for an intranet's static host, with the sub-paths and faults that those have.
import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join, normalize } from "node:path";

/** @type {Record<string, string>} */
const TYPES = {
  ".css": "text/css",
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript",
  ".svg": "image/svg+xml",
  ".wasm": "application/wasm",
};

const REVALIDATE = { "cache-control": "no-cache" };

/**
 * @typedef {object} Options
 * @property {string} root The folder to serve.
 * @property {string} [base] The path to serve it under, with both slashes.
 * @property {Record<string, string>} [types] Content types by extension, over the usual ones.
 * @property {Record<string, string>} [headers] Sent with every file.
 * @property {(path: string, body: Buffer) => void} [onServed]
 * @property {(path: string) => ((response: import("node:http").ServerResponse) => unknown) | undefined} [intercept]
 *   What answers a path in place of its file, if anything does.
 */

/** @param {Options} options */
export async function serve({ root, base = "/", types = {}, headers = REVALIDATE, onServed, intercept }) {
  const server = createServer(async (request, response) => {
    try {
      const path = decodeURIComponent(new URL(request.url ?? "", "http://host").pathname);
      if (!path.startsWith(base)) throw new Error("outside the base path");
      const name = normalize(`/${path.slice(base.length) || "index.html"}`);
      const standIn = intercept?.(name);
      if (standIn) return void standIn(response);
      const body = await readFile(join(root, name));
      const type = { ...TYPES, ...types }[extname(name)] ?? "application/octet-stream";
      onServed?.(name, body);
      response.writeHead(200, { "content-type": type, ...headers }).end(body);
    } catch {
      response.writeHead(404).end("Not found");
    }
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const address = /** @type {import("node:net").AddressInfo} */ (server.address());
  return {
    url: `http://127.0.0.1:${address.port}${base}`,
    close() {
      server.close();
      server.closeAllConnections();
    },
  };
}
