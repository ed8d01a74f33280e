/** Exact distances of random codes on one core, beside an earlier release. */

import assert from "node:assert/strict";
import { asText } from "../support/matrices.js";
import { hasBaseline, timedBaseline } from "./baseline.js";
import { print, timedCommand, times } from "./figures.js";
import { randomCode } from "./peers/codes.js";

const LONG = Boolean(process.env.LONG);

/** Short runs are repeated, since the machine's swings and start-up weigh on them. */
const SHORT_SECONDS = 3;
const REPEATS = 5;

/** The least seconds of a whole process, and its result. */
function quickest(run, q, text) {
  const once = () =>
    run(["distance", "-", "--q", `${q}`, "--workers", "1", "--no-checkpoint"], text);
  const first = once();
  const more = Array.from({ length: first.seconds < SHORT_SECONDS ? REPEATS - 1 : 0 }, once);
  return { ...first, seconds: Math.min(...[first, ...more].map(({ seconds }) => seconds)) };
}

/** The seconds of a whole process, less its start-up, and the distance. */
function timed(run, { q, rows }) {
  const { seconds, result } = quickest(run, q, asText(rows));
  const { lower, upper } = result.distance;
  assert.equal(lower, upper);
  return { seconds: seconds - quickest(run, q, "1 1").seconds, d: lower };
}

function series(title, target, sizes) {
  console.log(title);
  const ratios = sizes.map((size) => {
    const code = randomCode(...size);
    const now = timed(timedCommand, code);
    const before = hasBaseline ? timed(timedBaseline, code) : now;
    assert.equal(now.d, before.d);
    const ratio = before.seconds / now.seconds;
    const beside = hasBaseline ? `, before ${before.seconds.toFixed(2)} s: ${times(ratio)}` : "";
    print(`${code.name}, d = ${now.d}`, `${now.seconds.toFixed(2)} s${beside}`);
    return ratio;
  });
  const mean = ratios.reduce((product, ratio) => product * ratio) ** (1 / ratios.length);
  if (hasBaseline) print("Geometric mean", times(mean), target && `${target}`, mean >= target);
}

const FULL = [
  [5, 88, 22],
  [7, 74, 18],
  [8, 80, 16],
  [9, 84, 15],
];
// Two dimensions less at the same rate, for which the earlier release takes seconds and not minutes.
const SHORTER = FULL.map(([q, n, k]) => [q, Math.round((n * (k - 2)) / k), k - 2]);
series("The larger fields", LONG ? 4 : undefined, LONG ? FULL : SHORTER);
series("Low rates over GF(2) and GF(4)", 2, [
  [2, 256, 36],
  [2, 200, 42],
  [2, 512, 30],
  [4, 115, 22],
  [4, 84, 20],
]);
series("Rates of a third and more", 1, [
  [2, 156, 52],
  [2, 160, 80],
  [2, 160, 116],
  [3, 84, 34],
  [16, 40, 12],
]);
