/** Peak memory with one worker. It is that of the whole process, so Node's own is in it. */

import assert from "node:assert/strict";
import { asDigits, HOPELESS, randomMatrix, SLOW_TO_COUNT } from "../support/matrices.js";
import { CLI, run } from "../support/processes.js";
import { SEARCHED } from "../support/recipes.js";
import { print } from "./figures.js";
import { asMatrixMarket, CLASSICAL } from "./sparse/codes.js";

const TELL_PEAK = `data:text/javascript,process.on("exit", () => console.error(process.resourceUsage().maxRSS))`;

const forSeconds = (goal, seconds) => [goal, "-", "--time-limit", `${seconds}`, "--no-checkpoint"];

for (const [name, args, input] of [
  ["A tiny job", ["eval", "-"], "qr(2, 23)"],
  ["The catalogue", ["catalogue"]],
  ["A search for columns", ["eval", "-", "--no-checkpoint"], SEARCHED],
  ["[120,50] weights for 3 s", forSeconds("weights", 3), SLOW_TO_COUNT],
  ["[256,128] distance for 3 s", forSeconds("distance", 3), HOPELESS],
  ["[256,128] distance for 15 s", forSeconds("distance", 15), HOPELESS],
  [
    "[120,60] distance over GF(4) for 5 s",
    forSeconds("distance", 5),
    asDigits(randomMatrix(4, 60, 120)),
  ],
  ["Sorted tiles, GF(5) [112,28]", forSeconds("distance", 5), asDigits(randomMatrix(5, 28, 112))],
  ["Sorted tiles, [256,48]", forSeconds("distance", 5), asDigits(randomMatrix(2, 48, 256))],
  ["Collisions, [1280,640]", forSeconds("distance", 5), asDigits(randomMatrix(2, 640, 1280))],
  ["Fixed subcodes", forSeconds("distance", 5), "bch(4, 255, 1..40)"],
  ["Weights by orbits", forSeconds("weights", 5), "bch(2, 255, 1..14)"],
  ["Weights by identities", forSeconds("weights", 5), "extend(qr(2, 167))"],
  [
    "Clusters and beliefs, WiFi 1944",
    [...forSeconds("distance", 5), "--check-matrix"],
    asMatrixMarket(CLASSICAL["WiFi 1944"]()),
  ],
  [
    "A sparse quantum code, [[756,16]]",
    forSeconds("distance", 5),
    'bivariate_bicycle(21, 18, "x^3+y^10+y^17", "y^5+x^3+x^19")',
  ],
  ["A dense quantum code", forSeconds("distance", 5), "hermitian(dual(bch(4, 255, 1..14)))"],
]) {
  const line = ["--import", TELL_PEAK, CLI, ...args, "--workers", "1"];
  const { status, stderr } = run(process.execPath, line, { input });
  assert.equal(status, 0, stderr);
  const megabytes = Number(stderr.trim().split("\n").at(-1)) / 1024;
  print(name, `${megabytes.toFixed(0)} MB`, "at most 256 MB", megabytes <= 256);
}
