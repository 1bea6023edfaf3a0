// Prints a measure beside its target, and fails the run if any target is missed.

/** @param {number[]} values */
export function median(values) {
  return values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];
}

/**
 * @param {string} measure
 * @param {number} value
 * @param {{ least?: number, most?: number }} target
 * @param {string} detail
 */
export function report(measure, value, { least = -Infinity, most = Infinity }, detail) {
  const isMet = least <= value && value <= most;
  const target = Number.isFinite(least) ? `at least ${least}` : `at most ${most}`;
  console.log(`${isMet ? "ok    " : "MISSED"} ${measure}: ${value.toFixed(1)} (${target}); ${detail}`);
  if (!isMet) process.exitCode = 1;
}
