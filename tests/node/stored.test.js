/** What users have stored with version 2 of the formats: one sample for each kind of work. */

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { engineFor } from "../support/engines.js";

const { checkpoints, hunt, search, quantumParts, quantumCertificates } = JSON.parse(
  readFileSync(new URL("samples/stored-2.json", import.meta.url), "utf8"),
);

test("a checkpoint of each kind of round opens with its work kept", async (t) => {
  const engine = await engineFor(t);
  for (const { name, job, text, options, checkpoint, fraction, lower } of checkpoints) {
    const stop = new AbortController();
    let first;
    const onProgress = (progress) => stop.abort((first ??= progress));
    const settings = { ...options, resume: checkpoint, onProgress, signal: stop.signal };
    await assert.rejects(engine[job](text, settings), (reason) => reason === first);
    assert.ok(first.fraction >= fraction && first.lower >= lower, `${name}: ${first.fraction}`);
  }
});

test("a search and a hunt go on from their checkpoints, and the hunt's parts merge", async (t) => {
  const engine = await engineFor(t, { bounds: hunt.bounds });
  const searched = await engine.search(...search.cell, { pieces: 0, resume: search.checkpoint });
  assert.equal(searched.distance.lower, search.d);
  const cells = ({ finds }) => finds.map(({ n, k, d }) => [n, k, d]);
  const hunted = await engine.hunt(11, { pieces: 0, resume: hunt.checkpoint });
  assert.deepEqual(cells(hunted), hunt.finds);
  assert.deepEqual(cells(await engine.mergeHunt(hunt.parts)), hunt.merged);
});

test("the parts of a quantum code merge, and its certificates are verified", async (t) => {
  const engine = await engineFor(t);
  const { n, k, distance } = await engine.merge(quantumParts);
  assert.deepEqual([n, k, distance.lower, distance.upper], [144, 12, 12, 12]);
  for (const certificate of quantumCertificates) {
    assert.equal((await engine.check(certificate)).verdict, "verified");
  }
});
