// docs/nginx.conf in a real nginx, in front of the exchange's stand-in.
import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { chmodSync, cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:https";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { eventually } from "../support/app.mjs";
import { answers, Exchange, LAST_CLEARING, tradingDays } from "../support/exchange.mjs";
import { ANSWERED, agree, ONE_FUTURE, panel, storedDays, withTrades } from "../support/fetching.mjs";

const LIST = "engines/futures/markets/forts/securities.json";
const history = (till) =>
  `history/engines/futures/markets/forts/securities/SiZ6.json?from=2026-10-12&till=${till}`;

function certificate(folder, name) {
  const [key, cert] = ["key", "crt"].map((ending) => join(folder, `${name}.${ending}`));
  const request = "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -subj /CN=iss.moex.com";
  execFileSync("openssl", [...request.split(" "), "-keyout", key, "-out", cert], { stdio: "pipe" });
  return { key: readFileSync(key), cert: readFileSync(cert) };
}

async function listening(server) {
  await once(server.listen(0, "127.0.0.1"), "listening");
  return server.address().port;
}

async function freePort() {
  const server = createServer();
  const port = await listening(server);
  await once(server.close(), "close");
  return port;
}

/** The example with other addresses and paths, and nothing else changed. */
function configuration(folder, port, upstreamPort) {
  let example = readFileSync("docs/nginx.conf", "utf8");
  for (const [from, to] of [
    ["server iss.moex.com:443;", `server 127.0.0.1:${upstreamPort};`],
    ["listen 8080;", `listen 127.0.0.1:${port};`],
    ["root /srv/www;", `root ${folder};`],
    ["/var/cache/nginx-todtom", `${folder}/cache`],
    ["/etc/ssl/certs/ca-certificates.crt", `${folder}/trusted.crt`],
  ]) {
    assert.ok(example.includes(from), from);
    example = example.replace(from, to);
  }
  assert.doesNotMatch(example, /(proxy_pass|server) \S*moex\.com/, "nothing may lead to the exchange");
  const temporary = ["client_body", "proxy", "fastcgi", "uwsgi", "scgi"].map(
    (use) => `${use}_temp_path ${folder}/${use};`,
  );
  return `daemon off; pid ${folder}/pid; events {} http { access_log off; ${temporary.join(" ")}\n${example}}`;
}

async function mirror(t, { isTrusted = true } = {}) {
  const folder = mkdtempSync(join(tmpdir(), "todtom-nginx-"));
  // Started by root, nginx reads files as nobody.
  chmodSync(folder, 0o755);
  cpSync("dist", `${folder}/todtom`, { recursive: true });
  writeFileSync(`${folder}/todtom/reference/exchange.txt`, "/iss/\n");
  const [exchange, trusted] = [new Exchange(), certificate(folder, "trusted")];
  const upstream = createServer(isTrusted ? trusted : certificate(folder, "other"), (_, response) =>
    exchange.answer(response),
  );
  const [upstreamPort, port] = [await listening(upstream), await freePort()];
  writeFileSync(`${folder}/nginx.conf`, configuration(folder, port, upstreamPort));
  const nginx = spawn("nginx", ["-c", `${folder}/nginx.conf`, "-e", `${folder}/log`], { stdio: "inherit" });
  const ended = new Promise((resolve) => nginx.on("close", resolve));
  t.after(async () => {
    nginx.kill();
    await ended;
    upstream.close();
    rmSync(folder, { recursive: true });
  });
  await once(nginx, "spawn");
  const url = `http://127.0.0.1:${port}/todtom/`;
  await eventually(async () => assert.ok((await fetch(url, { method: "HEAD" })).ok));
  async function get(address, options) {
    const response = await fetch(new URL(`/iss/${address}`, url), options);
    return { status: response.status, headers: response.headers, text: await response.text() };
  }
  return { url, exchange, get };
}

test("prices come through the mirror, and a second browser's come from its cache", async (t) => {
  const site = await mirror(t);
  for (const isFirst of [true, false]) {
    site.exchange.requests.length = 0;
    const app = await withTrades(t, site, ONE_FUTURE);
    await agree(app);
    await app.shows(ANSWERED, panel(app));
    assert.deepEqual(await storedDays(app), { SiZ6: tradingDays("2026-10-12", LAST_CLEARING) });
    assert.equal(site.exchange.asked().length > 0, isFirst, site.exchange.asked().join("\n"));
  }
  const { headers } = await fetch(site.url, { method: "HEAD" });
  assert.match(headers.get("content-security-policy"), /; connect-src 'self' https:\/\/iss\.moex\.com;/);
});

test("the mirror passes only GET and no cookie, and keeps only data, by its whole address", async (t) => {
  const { exchange, get } = await mirror(t);
  for (const address of [LIST, history("2026-10-13")]) {
    assert.equal((await get(address, { method: "POST", body: "x" })).status, 403);
    exchange.on(/./, answers.status(500), 1);
    exchange.on(/./, answers.status(429), 1);
    exchange.on(/./, answers.signInPage, 1);
    const seen = [];
    for (let tries = 0; tries < 5; tries++) {
      const { status, headers, text } = await get(address, { headers: { cookie: "session=private" } });
      assert.equal(headers.get("set-cookie"), null);
      seen.push(`${status} ${text[0]}`);
    }
    assert.deepEqual(seen, ["500 N", "429 N", "200 <", "200 {", "200 {"]);
    assert.deepEqual(exchange.asked().filter((asked) => asked === address).length, 4);
  }
  assert.match((await get(history("2026-10-14"))).text, /2026-10-14/);
  for (const { method, headers } of exchange.requests) {
    assert.deepEqual([method, headers.host, headers.cookie], ["GET", "iss.moex.com", undefined]);
  }
});

test("the mirror sends nothing to a server whose certificate it does not trust", async (t) => {
  const { exchange, get } = await mirror(t, { isTrusted: false });
  for (const address of [LIST, history("2026-10-13")]) assert.equal((await get(address)).status, 502);
  assert.deepEqual(exchange.asked(), []);
});
