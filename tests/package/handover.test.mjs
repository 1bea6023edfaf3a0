// What a user of the release gets, tried outside the checkout.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { after, before, test } from "node:test";
import { pathToFileURL } from "node:url";
import { serve } from "../support/host.mjs";
import { visit } from "../support/site.mjs";

const outside = mkdtempSync(join(tmpdir(), "todtom-user-"));
const env = { ...process.env, PATH: process.env.USERS_PATH ?? process.env.PATH };
const run = (command, args, cwd = outside) =>
  execFileSync(command, args, { cwd, env, encoding: "utf8", stdio: "pipe" });
const released = (ending) => readdirSync(outside).find((name) => name.endsWith(ending));
const EXPECTED = "2026-04-06 C1 428.57\n2026-04-06 C2 -0.01\n2026-04-07 C1 -528.57";

before(() => {
  run(resolve("scripts/release"), [outside]);
  cpSync("examples", outside, { recursive: true });
  writeFileSync(join(outside, "package.json"), '{"type": "module"}');
  run("npm", ["install", "--offline", "--no-audit", `./${released(".tgz")}`]);
});
after(() => rmSync(outside, { recursive: true }));

test("the packed package runs in Node", () => {
  assert.equal(run(process.execPath, ["margin.mjs", "trades.csv"]).trim(), EXPECTED);
});

test("the packed package runs in a plain page", async (t) => {
  const server = await serve({ root: outside });
  t.after(server.close);
  const app = await visit(t, "margin.html", { url: server.url });
  await app.load("trades.csv", readFileSync("examples/trades.csv"));
  await app.shows(EXPECTED.replaceAll("\n", " "));
});

test("its types pass tsc --strict, and have no any", () => {
  writeFileSync(
    join(outside, "typed.ts"),
    `import init, { Desk, type Payment } from "todtom";
    await init();
    const desk = new Desk();
    const payments: Payment[] = desk.margin(new Uint8Array(), { cutOff: "18:45" }).payments;
    const tick: string | undefined = desk.instrument({ code: "CNYRUB_TOM" }).boards.orderBook?.tick;
    // @ts-expect-error A quantity is a string.
    desk.priceDeal({ code: "", tradeDate: "", side: "buy", quantity: 1, price: "" });
    console.log(payments, tick, desk.instruments());`,
  );
  run(resolve("node_modules/.bin/tsc"), [
    "--strict",
    "--noEmit",
    "--module",
    "nodenext",
    "--target",
    "esnext",
    "typed.ts",
  ]);
  const types = readFileSync(join(outside, "node_modules/todtom/todtom.d.ts"), "utf8");
  assert.doesNotMatch(types.replace(/\/\*[\s\S]*?\*\//g, ""), /\bany\b/);
});

test("a new crate can depend on the core by its git address", () => {
  const crate = join(outside, "user");
  mkdirSync(join(crate, "src"), { recursive: true });
  const dependency = `todtom-core = { git = "${pathToFileURL(resolve("."))}" }`;
  writeFileSync(
    join(crate, "Cargo.toml"),
    `[package]\nname = "user"\nedition = "2024"\n[dependencies]\n${dependency}\n`,
  );
  cpSync("core/examples/margin.rs", join(crate, "src/main.rs"));
  // The lock file keeps to releases that are already downloaded.
  cpSync("Cargo.lock", join(crate, "Cargo.lock"));
  const flags = ["run", "--quiet", "--target-dir", resolve("target/handover"), "--", "../trades.csv"];
  assert.equal(run("cargo", flags, crate).trim(), EXPECTED);
});

test("the site runs from its release archive, with its licences", async (t) => {
  const root = join(outside, "site");
  mkdirSync(root);
  run("tar", ["--extract", "--file", released(".tar.gz"), "--directory", root]);
  assert.ok(["LICENSE", "THIRD-PARTY-NOTICES.txt"].every((name) => existsSync(join(root, name))));
  const server = await serve({ root });
  t.after(server.close);
  await (await visit(t, "#/margin", { url: server.url })).withExample();
});
