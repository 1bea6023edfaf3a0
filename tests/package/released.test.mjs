// What a release answered, every later one must. It may add to an answer, but not change it.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { Desk } from "../support/package.mjs";

const released = (name) => readFileSync(`core/tests/data/released/${name}`);

/** `actual` without the properties that `expected` lacks. */
function shapedLike(expected, actual) {
  if (Array.isArray(actual)) return actual.map((item, at) => shapedLike(expected?.[at], item));
  if (typeof expected !== "object" || typeof actual !== "object") return actual;
  return Object.fromEntries(
    Object.keys(expected).map((key) => [key, shapedLike(expected[key], actual[key])]),
  );
}

function check(desk, { method, args, returns, throws }, read) {
  const call = () => desk[method](...args.map((given) => (given.file ? read(given.file) : given)));
  if (throws) assert.throws(call, throws);
  else assert.deepEqual(shapedLike(returns, call()), returns);
}

const title = ({ method, args }) => `${method} of ${JSON.stringify(args)} is as released`;

for (const call of JSON.parse(released("api.json"))) {
  test(title(call), () => check(new Desk(), call, released));
}

// These were made in order on one desk, since the later ones need the prices that the earlier ones load.
test("the answers of 9ee1f0b", async (t) => {
  const desk = new Desk();
  for (const call of JSON.parse(released("9ee1f0b/api.json"))) {
    await t.test(title(call), () => check(desk, call, (name) => readFileSync(`examples/${name}`)));
  }
});
