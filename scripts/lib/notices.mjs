// Writes THIRD-PARTY-NOTICES.txt: every crate compiled into the site or the package, with its
// licence. With --check, fails if the file is out of date instead.
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";

const OUTPUT = "THIRD-PARTY-NOTICES.txt";
const INTRODUCTION = `Third-party notices
===================

TodTom's built site and package contain the Rust standard library (MIT OR Apache-2.0) and code from
the crates below. Where a crate offers a choice that includes MIT, it is used under MIT.

The built-in holidays were generated with the Python package "holidays" (MIT; Vacanza Team and
individual contributors, dr-prodigy, ryanss). Instrument parameters are facts from documents of
Moscow Exchange and SPB Exchange, which do not endorse TodTom.
`;

/** @param {string} command */
const cargo = (command) =>
  execFileSync("cargo", command.split(" "), { encoding: "utf8", maxBuffer: 2 ** 28 });

const WASM = "wasm32-unknown-unknown";
const tree = cargo(
  `tree --locked --workspace --all-features --target ${WASM} --edges normal,no-proc-macro --prefix none --format {p}`,
);
const shipped = new Set(tree.split("\n").map((line) => line.split(" ").slice(0, 2).join(" ")));
/** @type {{ name: string, version: string, license: string, source: string | null, manifest_path: string }[]} */
const crates = JSON.parse(
  cargo(`metadata --locked --all-features --format-version 1 --filter-platform ${WASM}`),
).packages;

/** The crates under each distinct licence text. @type {Map<string, string[]>} */
const byText = new Map();
for (const { name, version, license, source, manifest_path } of crates) {
  if (!source || !shipped.has(`${name} v${version}`)) continue;
  const folder = dirname(manifest_path);
  const files = readdirSync(folder).filter(
    (file) => /^(licen[cs]e|copying)/i.test(file) && statSync(join(folder, file)).isFile(),
  );
  const isMitEnough = files.some((file) => /mit/i.test(file));
  const chosen = files.filter((file) => !(isMitEnough && /apache|unlicense|zlib|0bsd/i.test(file))).sort();
  const texts = chosen.map((file) =>
    readFileSync(join(folder, file), "utf8")
      .replace(/[ \t\r]+$/gm, "")
      .trim(),
  );
  const text =
    texts.join("\n\n") || "These crates ship no licence file. Their manifests name the licences above.";
  byText.set(text, [...(byText.get(text) ?? []), `${name} (${license})`]);
}

const sections = [...byText]
  .map(([text, names]) => `${[...new Set(names)].sort().join("\n")}\n\n${text}\n`)
  .sort();
const notices = [INTRODUCTION, ...sections].join(`\n${"-".repeat(100)}\n\n`);
if (!process.argv.includes("--check")) {
  writeFileSync(OUTPUT, notices);
} else if (readFileSync(OUTPUT, "utf8") !== notices) {
  throw new Error(`${OUTPUT} is out of date: run node scripts/lib/notices.mjs`);
}
