/** The buttons that start long work, the time that it will take, and its progress. */

import { openBesidesDistance } from "../../text/quantum.js";
import { distanceTimeText, durationText, isHopeless, progressText } from "../../text/time.js";
import { byId, showText } from "../dom.js";
import { progressPanel } from "./progress.js";

/** @import { Calculator, State } from "../calculator/calculator.js" */

/** Work that ends sooner shows no progress, which would only flicker. */
const QUIET_MS = 400;

const HOPELESS = "This job is hopeless on one machine. Cancel keeps the bounds found so far.";

/** @param {State["report"]} report */
const isSettled = (report) => report?.distance?.lower === report?.distance?.upper;

/**
 * @param {Calculator} calculator
 * @param {() => void} onContinue
 */
export function jobView(calculator, onContinue) {
  const panel = byId("progress");
  const progress = progressPanel(panel, () => calculator.cancel());
  const findDistance = byId("find-distance", HTMLButtonElement);
  const countWeights = byId("count-weights", HTMLButtonElement);
  let cores = 1;
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  let revealTimer;

  /** @type {(starter: HTMLElement, goal: "distance" | "weights") => void} */
  const startOnClick = (starter, goal) =>
    starter.addEventListener("click", () => {
      const thorough = goal === "distance" && isSettled(calculator.state.report);
      calculator.measure({ goal, thorough });
      // The button is now disabled, and would leave the keyboard nowhere.
      progress.cancel.focus({ preventScroll: true });
    });
  startOnClick(findDistance, "distance");
  startOnClick(countWeights, "weights");
  byId("continue").addEventListener("click", onContinue);

  /** @param {State} state */
  function showButtons({ status, report, job, outcome }) {
    const idle = status === "ready" && !job?.asked;
    const rest = openBesidesDistance(report?.stabilizer);
    const weights = report?.expectedSeconds.weights ?? null;
    findDistance.disabled = !idle || (isSettled(report) && !rest);
    countWeights.disabled = !idle || Boolean(report?.weights) || weights === null;
    byId("distance-time").textContent = !report
      ? ""
      : isSettled(report)
        ? (rest ?? "settled")
        : (distanceTimeText(report, cores) ?? "time not yet known");
    byId("weights-time").textContent = !report
      ? ""
      : report.weights
        ? "counted"
        : weights === null
          ? "too many words"
          : durationText(weights / cores);

    const isHopelessNow = job?.progress && isHopeless(job.progress);
    showText(byId("job-outcome"), isHopelessNow ? HOPELESS : outcome);
    byId("continue").hidden = !(status === "paused" || (idle && !job && !report?.finished));
  }

  /** @param {State} state */
  function showProgress({ status, job }) {
    if (job?.asked) {
      panel.hidden = false;
    } else if (job || status === "building") {
      revealTimer ??= setTimeout(() => (panel.hidden = false), QUIET_MS);
    } else {
      clearTimeout(revealTimer);
      revealTimer = undefined;
      if (document.activeElement === progress.cancel) {
        const next = [findDistance, countWeights].find(({ disabled }) => !disabled);
        next?.focus({ preventScroll: true });
      }
      panel.hidden = true;
    }
    if (job?.progress) {
      const { phase, fraction, isTimeUnknown } = job.progress;
      progress.show(phase, isTimeUnknown ? undefined : fraction, progressText(job.progress));
    } else {
      progress.show(job ? "Starting" : "Building the code");
    }
  }

  return {
    /** @param {State} state */
    show(state) {
      showButtons(state);
      showProgress(state);
    },
    /** @param {number} count */
    setCores(count) {
      cores = count;
      showButtons(calculator.state);
    },
  };
}
