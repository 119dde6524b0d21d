// Keeping the title, statistics, events, markers and Coach tab up to date.
import { lastFrame, match } from "match.js";
import { call } from "server.js";
import { state, update, watch } from "state.js";
import { status } from "stream.js";

const LEAST_REST_MS = 3000;
/** Summing a long match takes a while, so in open play it may take only this share of the time. */
const SHARE = 0.05;

/** All that a summary depends on. */
const revision = () => String([lastFrame, status()?.coaching, status()?.result]);

/** When any of this changes, the summary cannot wait. */
function urgency() {
  const live = status();
  const goals = match.frames.goals.map((team) => team[lastFrame]);
  const atRest = live?.standing || live?.result || !live?.connected ? revision() : "";
  return String([goals, atRest, state.following, state.tab, state.tab === "coach" && live?.coaching]);
}

export function followSummary() {
  let [summed, urged, isFetching, restEnds] = ["", "", false, 0];
  async function refresh() {
    if (isFetching || state.cutOff || !status() || summed === revision()) return;
    const began = performance.now();
    if (urged === urgency() && began < restEnds) return;
    [summed, urged, isFetching] = [revision(), urgency(), true];
    Object.assign(match, await call("summary").catch(() => null));
    update({ summary: {}, summed });
    isFetching = false;
    restEnds = performance.now() + Math.max(LEAST_REST_MS, (performance.now() - began) / SHARE);
    void refresh();
  }
  watch(["last", "tab", "live", "following"], refresh);
}
