/** How the page and the command write quantum codes and their operators. */

import { generatorRows } from "../engine/result.js";

/** @import { Report } from "../engine/protocol.js" */
/** @import { Range } from "../engine/types.js" */

/** @typedef {{ x: ArrayLike<number>, z: ArrayLike<number> }} Operator */

/**
 * "[[144,12,12]]", or "[[144,12,9–12]]" while the bounds differ.
 * @param {Pick<Report, "n" | "k" | "distance">} report
 */
export function quantumParameters({ n, k, distance }) {
  const d = new Set([distance?.lower, distance?.upper]);
  return `[[${n},${k},${[...d].join("–")}]]`;
}

/**
 * A Pauli string for qubits, and else the entries of (X | Z).
 * @param {Operator} operator
 * @param {number} q
 */
export function operatorText({ x, z }, q) {
  if (q === 2) return Array.from(x, (entry, at) => "IXZY"[entry + 2 * z[at]]).join("");
  return [x, z].map((half) => Array.from(half).join(q > 10 ? " " : "")).join(" | ");
}

/**
 * The n − k independent checks.
 * @param {Pick<Report, "generator" | "n" | "quantum">} report
 */
export const checkOperators = (report) =>
  generatorRows(report).map((row) => ({ x: row.subarray(0, report.n), z: row.subarray(report.n) }));

/** @type {(name: string, range: Range) => string} */
const statement = (name, { lower, upper }) =>
  lower === upper ? `${name} = ${lower}` : `${lower} ≤ ${name} ≤ ${upper}`;

/**
 * Sentences on the two distances of a CSS code, and on degeneracy.
 * @param {Pick<Report, "k" | "stabilizer">} report
 */
export function quantumLines({ k, stabilizer }) {
  if (!stabilizer) return [];
  const { x, z, degenerate } = stabilizer;
  const sides = x && z && `It is a CSS code with ${statement("dX", x)} and ${statement("dZ", z)}.`;
  let purity = "Whether it is degenerate is not yet known.";
  if (k === 0) purity = "For k = 0, d is the least weight of a stabilizer other than 1.";
  else if (degenerate) purity = "It is degenerate: some stabilizer weighs less than d.";
  else if (degenerate === false)
    purity = "It is not degenerate: no stabilizer but 1 weighs less than d.";
  return sides ? [sides, purity] : [purity];
}

/**
 * What a thorough job would add once d is settled, if anything.
 * @param {Report["stabilizer"]} [stabilizer]
 */
export function openBesidesDistance(stabilizer) {
  if (!stabilizer) return undefined;
  const { x, z, degenerate } = stabilizer;
  if (x && x.lower < x.upper) return "for dX";
  if (z && z.lower < z.upper) return "for dZ";
  return degenerate === null ? "for degeneracy" : undefined;
}
