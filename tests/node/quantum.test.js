/** Quantum codes on the wasm: against a plain search, and through the command and the library. */

import assert from "node:assert/strict";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { engineFor } from "../support/engines.js";
import { asDigits, randomMatrix } from "../support/matrices.js";
import { assertRefused, cli, json } from "../support/processes.js";

const STEANE = "1111000\n0110110\n0011011\n";

const ones = (bits) => bits.toString(2).replaceAll("0", "").length;
const commute = (a, b) => ones((a.x & b.z) ^ (a.z & b.x)) % 2 === 0;

/** Z on n − k qubits, sent through random gates. Few gates leave light stabilizers. */
function randomChecks(random, n, k, gates, isCss) {
  const checks = Array.from({ length: n - k }, (_, at) =>
    isCss && at % 2 ? { x: 1 << at, z: 0 } : { x: 0, z: 1 << at },
  );
  for (let gate = 0; gate < gates; gate++) {
    const [from, step, kind] = [random(n), 1 + random(n - 1), isCss ? 0 : random(3)];
    const to = (from + step) % n;
    for (const check of checks) {
      if (kind === 1) check.z ^= check.x & (1 << from);
      if (kind === 2) check.x ^= check.z & (1 << from);
      check.x ^= ((check.x >> from) & 1) << to;
      check.z ^= ((check.z >> to) & 1) << from;
    }
  }
  return checks;
}

test("random stabilizer codes have the distances that a plain search finds", async (t) => {
  const engine = await engineFor(t);
  let seed = 1;
  const random = (below) => ((seed = (seed * 48271) % 2147483647) >> 4) % below;
  const seen = new Set();
  for (let round = 0; round < 60; round++) {
    const [n, k, isCss] = [7 + random(3), 1 + random(2), round % 2 === 0];
    const checks = randomChecks(random, n, k, 20 + random(40), isCss);
    const products = checks.reduce(
      (all, { x, z }) => all.flatMap((p) => [p, p ^ (x << n) ^ z]),
      [0],
    );
    const stabilizers = new Set(products);
    const isLogical = (operator) =>
      checks.every((check) => commute(check, operator)) &&
      !stabilizers.has((operator.x << n) | operator.z);
    let d = n;
    const lighter = (support) => ones(support) < d;
    for (let support = 1; support < 1 << n; support++) {
      for (let x = support; lighter(support) && x >= 0; x = x ? (x - 1) & support : -1) {
        for (let y = x; y >= 0; y = y ? (y - 1) & x : -1) {
          if (isLogical({ x, z: (support ^ x) | y })) d = ones(support);
        }
      }
    }
    const isDegenerate = products.some((p) => p && ones(((p >> n) | p) & ((1 << n) - 1)) < d);

    const letters = ({ x, z }) =>
      Array.from({ length: n }, (_, at) => "IXZY"[((x >> at) & 1) + 2 * ((z >> at) & 1)]).join("");
    const { quantum, distance, stabilizer, ...result } = await engine.distance(
      checks.map(letters).join("\n"),
    );
    assert.deepEqual(
      [quantum, result.n, result.k, distance.lower, distance.upper, stabilizer.degenerate],
      [true, n, k, d, d, isDegenerate],
    );
    const half = (bit) =>
      distance.witness.reduce((sum, entry, at) => sum | (((entry >> bit) & 1) << at), 0);
    assert.ok(isLogical({ x: half(0), z: half(1) }) && ones(half(0) | half(1)) === d);
    assert.deepEqual(
      result.generator.map((row) => row.length),
      Array(n - k).fill(2 * n),
    );
    seen.add(`${stabilizer.form} ${isDegenerate}`);
  }
  assert.ok(seen.size >= 4, [...seen].join());
});

test("the command reads two files as the X and the Z checks", (t) => {
  const folder = mkdtempSync(join(tmpdir(), "codetailor-"));
  t.after(() => rmSync(folder, { recursive: true }));
  const file = (name, text) => (writeFileSync(join(folder, name), text), join(folder, name));
  const [x, z] = [file("x.txt", STEANE), file("z.csv", STEANE.replace(/\d(?=\d)/g, "$&,"))];
  const { stdout } = cli(["distance", x, z]);
  assert.match(stdout, /^\[\[7,1,3\]\] quantum code over GF\(2\)\n.*a logical operator agree/);
  assert.match(stdout, /dX = 3 and dZ = 3\.\nIt is not degenerate/);
  assert.match(stdout, /Logical operator of weight 3\n {2}[IX]{7}\n\nChecks\nXXXXIII\n/);
  assert.match(cli(["eval", x, z, "--format", "pauli"]).stdout, /IIZZIZZ\n# Logical X/);
  assertRefused(["eval", x, file("short", "111100\n011011")], /7 entries, and the Z checks 6/);
  assertRefused(["eval", x, file("ragged", "1111000\n011")], /ragged: Line 2/);
  assertRefused(["weights", x, z], /needs a classical code/);
  assert.ok(json(["formats", "--quantum"]).some(({ name }) => name === "alist-logical-z"));
});

test("the library shards, certifies and checks a quantum code", async (t) => {
  const engine = await engineFor(t, { bounds: "q,n,k,lower\n2,72,12,30\n" });
  const recipe = 'bivariate_bicycle(6, 6, "x^3 + y + y^2", "y^3 + x + x^2")';
  const [x, z] = await Promise.all(
    ["mtx-x", "alist-z"].map((format) => engine.evaluate(recipe, { format })),
  );
  const read = await engine.cssRecipe(x.formatted, z.formatted);
  const part = async (index) => (await engine.distance(read.recipe, { shard: [index, 2] })).part;
  const merged = await engine.merge([await part(1), await part(2)], { certificate: true });
  assert.deepEqual(
    [merged.loaded, merged.brouwer, merged.stabilizer.z],
    [undefined, null, { lower: 6, upper: 6 }],
  );
  assert.match(merged.codetables, /QECC\.php\?q=4&n=72&k=12$/);
  assert.equal(
    (await engine.check(merged.certificate)).summary,
    "Verified: the code is [[72,12,6]] over GF(2).",
  );
  await assert.rejects(engine.cssRecipe(STEANE, "11\n1"), {
    name: "RefusalError",
    part: 1,
    line: 2,
  });
});

test("a thorough job goes on to a side that would take long", async (t) => {
  const engine = await engineFor(t);
  // The heavier side is the even part of a random code, whose distance is out of reach.
  const checks = asDigits(
    randomMatrix(2, 128, 256).map((row) => [...row, row.reduce((a, b) => a ^ b)]),
  );
  const recipe = `css(matrix(2, "${"1".repeat(257)}"), matrix(2, "${checks}"))`;
  const usual = await engine.distance(recipe);
  const thorough = await engine.distance(recipe, { thorough: true, timeLimit: 1 });
  for (const { distance, stabilizer } of [usual, thorough]) {
    assert.deepEqual([distance.lower, distance.upper], [2, 2]);
    assert.ok(stabilizer.x.lower < stabilizer.x.upper);
  }
  assert.deepEqual([usual.finished, thorough.finished], [true, false]);
});
