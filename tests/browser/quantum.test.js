/** Quantum codes in the calculator and in the element. */

import assert from "node:assert/strict";
import { recipeLink, showsResult } from "../support/browser.js";
import { asDigits, randomMatrix } from "../support/matrices.js";
import {
  assertAccessible,
  click,
  downloaded,
  drop,
  enter,
  pageTest,
} from "../support/page-test.js";
import { cli } from "../support/processes.js";

const SHOR =
  "ZZIIIIIII\nIZZIIIIII\nIIIZZIIII\nIIIIZZIII\nIIIIIIZZI\nIIIIIIIZZ\nXXXXXXIII\nIIIXXXXXX";

const commute = (a, b) =>
  [...a].filter((p, i) => p !== "I" && b[i] !== "I" && p !== b[i]).length % 2 === 0;

const rowsOf = (page, id) => page.locator(`#${id} .drawn > div`).allTextContents();

pageTest(
  "Pauli strings give a quantum result, with its operators and exports",
  async (page, site) => {
    await page.goto(site.url + recipeLink(SHOR));
    await showsResult(page, "[[9,1,3]]");
    await page.locator("#summary", { hasText: /dX = 3 and dZ = 3.*It is degenerate/ }).waitFor();
    const checks = await rowsOf(page, "matrix");
    assert.deepEqual(checks.toSorted(), SHOR.split("\n").toSorted());

    await page.locator("#logical .drawn > div").first().waitFor();
    const [x, z] = await rowsOf(page, "logical");
    const witness = await page.locator("#witness .word").textContent();
    assert.equal(witness.replaceAll("I", "").length, 3);
    for (const operator of [x, z, witness]) assert.ok(checks.every((it) => commute(it, operator)));
    assert.ok(!commute(x, z) && !(commute(witness, x) && commute(witness, z)));

    const classical = page.locator("#weights, #properties, #coding, #count-weights, #matrix-role");
    assert.equal(await classical.locator("visible=true").count(), 0);
    await assertAccessible(page);
    assert.equal(
      await downloaded(page, "Download"),
      cli(["eval", "-", "--format", "pauli"], SHOR).stdout,
    );

    await enter(page, "hamming(2, 3)");
    await showsResult(page, "[7,4,3]");
    assert.ok(await page.locator("#weights").isVisible());
    assert.equal(await page.locator("#export-format [value=pauli]").count(), 0);
  },
  { viewport: { width: 360, height: 740 }, colorScheme: "dark" },
);

pageTest("two drops give the X and Z checks of one code", async (page, site) => {
  const [x, z] = ["1111", "1100\n0011"];
  await page.goto(site.url + recipeLink("qr(2, 7)"));
  await showsResult(page, "[7,4,3]");
  await drop(page, "hz.txt", z);
  await showsResult(page, "[4,2,2]");
  await drop(page, "hx.txt", x);
  await showsResult(page, "[[4,1,2]]");
  assert.deepEqual((await rowsOf(page, "matrix")).toSorted(), ["IIZZ", "XXXX", "ZZII"]);

  await drop(page, "first.txt", x);
  await showsResult(page, "[4,1,4]");
  await drop(page, "second.txt", "1000");
  await showsResult(page, "[4,1,1]");
  await click(page, "Open as X and Z checks");
  await page.locator("[role=alert]:not([hidden])", { hasText: /commute/ }).waitFor();
});

pageTest("a side that is still open can be asked for once d is settled", async (page, site) => {
  const even = randomMatrix(2, 128, 256).map((row) => [...row, row.reduce((a, b) => a ^ b)]);
  const recipe = `css(matrix(2, "${"1".repeat(257)}"), matrix(2, "${asDigits(even)}"))`;
  await page.goto(site.url + recipeLink(recipe));
  await showsResult(page, "[[257,128,2]]");
  await page.locator("#distance-time", { hasText: "for dX" }).waitFor();
  await page.locator("#find-distance").click();
  await page.locator("#progress", { hasText: "Raising the lower bound (X type)" }).waitFor();
  await click(page, "Cancel");
  await page.locator("#find-distance:enabled").waitFor();
  assert.match(await page.locator("#summary").textContent(), /\d+ ≤ dX ≤ \d+ and dZ = 2/);
});
