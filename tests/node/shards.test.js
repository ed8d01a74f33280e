/** Jobs that are shared between processes which cannot talk. */

import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { engineFor } from "../support/engines.js";
import { asDigits, randomMatrix, UNSETTLED } from "../support/matrices.js";
import {
  assertRefused,
  CLI,
  cli,
  json,
  lacks,
  ROOT,
  run,
  scratchFile,
} from "../support/processes.js";
import { assertWitness, countWeights, leastWeight } from "../support/reference.js";

const MANY_WORDS = asDigits(randomMatrix(2, 28, 90));

async function partsOf(engine, method, text, count) {
  const shards = Array.from({ length: count }, (_, i) => ({ shard: [i + 1, count] }));
  const results = await Promise.all(shards.map((options) => engine[method](text, options)));
  return results.map(({ part }) => part);
}

const essence = ({ generator, distance: { lower, upper }, weights, finished }) => {
  return { generator, lower, upper, weights, finished };
};

test("merged parts give the answer of one machine, in any order", async (t) => {
  const engine = await engineFor(t);
  for (const [method, text, count] of [
    ["distance", UNSETTLED, 5],
    ["distance", "extend(measured(qr(2, 73)))", 2],
    ["distance", "qr(3, 23)", 7],
    ["weights", MANY_WORDS, 3],
    ["weights", "bch(2, 255, 1..6)", 1],
  ]) {
    const merged = await engine.merge((await partsOf(engine, method, text, count)).reverse());
    assert.deepEqual(essence(merged), essence(await engine[method](text)));
    assertWitness(merged);
  }
});

test("missing parts are named, and nothing is claimed that they would have proven", async (t) => {
  const engine = await engineFor(t);
  const [, second, , , fifth] = await partsOf(engine, "weights", MANY_WORDS, 5);
  // PowerShell writes redirected output as UTF-16.
  const files = [second, Buffer.from(`\uFEFF${fifth}`, "utf16le"), ""].map((part) =>
    scratchFile("part.json", part),
  );
  const { status, stdout, stderr } = cli(["merge", ...files, "--json"]);
  assert.equal(status, 3);
  assert.match(stderr, /is empty.*\nMissing parts: 1, 3–4\./);
  assert.equal(JSON.parse(stdout).weights, undefined);

  const { distance } = await engine.distance(UNSETTLED);
  const partial = await engine.merge((await partsOf(engine, "distance", UNSETTLED, 4)).slice(1));
  assert.deepEqual([partial.finished, partial.missingParts], [false, [1]]);
  assert.ok(partial.distance.lower < distance.lower && distance.upper <= partial.distance.upper);
});

test("duplicate, foreign and damaged parts are refused by name", async (t) => {
  const engine = await engineFor(t);
  const [first, second] = await partsOf(engine, "weights", "qr(2, 23)", 2);
  const other = async (...job) => (await partsOf(engine, ...job))[1];
  for (const [part, message] of [
    [first, /part 1 .*twice/],
    [await other("weights", "qr(2, 31)", 2), /another/],
    [await other("distance", "qr(2, 23)", 2), /another/],
    [await other("weights", "qr(2, 23)", 3), /3 shards.*2/],
    [second.replace(/(?<="data":".{8})..../, "AAAA"), /damaged/],
    ["qr(2, 23)", /not a part/],
  ]) {
    const files = [scratchFile("good.json", first), scratchFile("bad.json", part)];
    assert.match(assertRefused(["merge", ...files], message), /Cannot merge .*bad\.json/);
  }
  assertRefused(["merge"], /Name the parts/);
  assertRefused(["weights", "-e", "qr(2, 23)", "--shard", "0/4"], /--shard must be I and N/);
  assertRefused(["weights", "-e", "qr(2, 23)", "--shard", "half"], /--shard must be I\/N/);
});

test("a shard that is stopped writes no part", () => {
  const { status, stdout } = cli(
    ["weights", "-", "--shard", "1/2", "--time-limit", "0"],
    UNSETTLED,
  );
  assert.deepEqual([status, stdout], [3, ""]);
});

test("the GNU parallel line of the docs", { skip: lacks("parallel") }, () => {
  const docs = readFileSync(new URL("../../docs/long-jobs.md", import.meta.url), "utf8");
  const [line] = docs.match(/^parallel .*/m);
  const cwd = dirname(scratchFile("code.txt", UNSETTLED));
  const env = { ...process.env, PARALLEL_HOME: cwd };
  const { status, stderr } = run("bash", ["-c", line.replace("codetailor", `"${CLI}"`)], {
    cwd,
    env,
  });
  assert.equal(status, 0, stderr);
  const parts = readdirSync(cwd).filter((name) => name.startsWith("part-"));
  assert.equal(parts.length, 8);
  const merged = json(["merge", ...parts.map((name) => join(cwd, name))]);
  assert.deepEqual(essence(merged), essence(json(["distance", "-"], UNSETTLED)));
});

test("the GNU parallel line for a hunt", { skip: lacks("parallel") }, () => {
  const docs = readFileSync(new URL("../../docs/search.md", import.meta.url), "utf8");
  const line = docs
    .match(/^parallel .*/m)[0]
    .replace("codetailor hunt 4", `"${CLI}" hunt 11`)
    .replace("--time-limit 3600", "--pieces 4");
  const rows = Array.from({ length: 16 }, (_, i) => `11,${20 + i},5,10\n`);
  const cwd = dirname(scratchFile("bounds.csv", `q,n,k,lower\n${rows.join("")}`));
  const env = { ...process.env, PARALLEL_HOME: cwd, XDG_STATE_HOME: cwd };
  const { status, stderr } = run("bash", ["-c", line], { cwd, env });
  assert.equal(status, 0, stderr);
  const parts = readdirSync(cwd).filter((name) => name.startsWith("part-"));
  assert.equal(parts.length, 8);
  const merged = cli(["merge", ...parts.map((name) => join(cwd, name)), "--json"]);
  const finds = merged.stdout.trim().split("\n").map(JSON.parse);
  assert.ok(finds.length > 1, merged.stderr);
  for (const { n, d, recipe } of finds.slice(0, 2)) {
    const code = json(["eval", "-"], recipe);
    assert.deepEqual([code.n, leastWeight(countWeights(11, code.generator))], [n, d]);
  }
});

test("the Slurm script reaches shards past the end of an array by an offset", () => {
  const cwd = dirname(scratchFile("code.txt", "qr(2, 23)"));
  const task = (id, ...options) =>
    run(
      "bash",
      [join(ROOT, "cluster/shard.sbatch"), ...options, "3", "parts", "weights", "code.txt"],
      {
        cwd,
        env: { ...process.env, CODETAILOR: CLI, SLURM_ARRAY_TASK_ID: `${id}` },
      },
    ).status;
  const statuses = [task(1), task(2), task(1, "--offset", "2"), task(2, "--offset", "2")];
  assert.deepEqual(statuses, [0, 0, 0, 0]);
  const parts = readdirSync(join(cwd, "parts")).filter((name) => !name.startsWith("checkpoint"));
  assert.deepEqual(parts, ["part-1.json", "part-2.json", "part-3.json"]);
  assert.equal(json(["merge", ...parts.map((name) => join(cwd, "parts", name))]).weights[7], "253");
  assert.equal(task(1, "--offset", "1e3"), 2);
});

test("a search and a nonlinear code are sharded like any other job", () => {
  const merged = (line) => {
    const part = (i) => scratchFile("part.json", cli([...line, "--shard", `${i}/2`]).stdout);
    return json(["merge", part(1), part(2)]);
  };
  const { search, distance } = merged(["search", "5", "40", "6", "--pieces", "3"]);
  assert.ok(search.d > search.start);
  assert.deepEqual([search.pieces, distance.lower], [6, search.d]);
  const { weights } = merged(["weights", "-e", "extend(preparata(4))"]);
  assert.deepEqual(weights, { 0: "1", 6: "112", 8: "30", 10: "112", 16: "1" });
});
