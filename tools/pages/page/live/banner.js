// How the match stands: a badge beside the score, and remarks above the pitch.
import { byId, element } from "dom.js";
import { goLive } from "follow.js";
import { lastFrame, match, modeAt } from "match.js";
import { order } from "orders.js";
import { state, watch } from "state.js";
import { status } from "stream.js";

const HAND_FRAMES = 50;

/** `l7` as "left 7". @param {string} id */
export const seatName = (id) => id.replace(/^l/, "left ").replace(/^r/, "right ").replace(" 12", " coach");

/** @returns {[string, string]} its words and its class */
function badge() {
  const live = status();
  if (live?.result || modeAt(lastFrame) === "time_over") return ["Match over", "over"];
  if (state.cutOff) return ["Cut off", "over"];
  if (!live?.connected) return ["No server", "over"];
  if (!state.following) return [`Back to ${live.paused ? "the pause" : "live"} · ${match.frames.cycle[lastFrame]}`, "behind"];
  if (live.thinkers.length > 0) return ["Waiting", "paused"];
  return live.paused ? ["Paused", "paused"] : ["Live", "running"];
}

/** Whether the last command by hand is still news. */
function isAboutHand() {
  const { by_hand: hand, stop } = status() ?? {};
  if (!hand || !(hand.pending || hand.outcomes.length > 0)) return false;
  return hand.frame <= state.frame && state.frame <= hand.frame + HAND_FRAMES && !(stop?.frame === state.frame && stop.frame > hand.frame + 1);
}

/** @returns {(string | HTMLElement)[]} */
function remarks() {
  const live = status();
  if (state.remark) return [state.remark.text];
  if (live?.result?.startsWith("Stopped")) return [live.result];
  if (!live || live.result) return [];
  if (state.cutOff) return ["elftal does not answer. What has come so far can still be looked at."];
  if (live.invitation) return [`Everyone waits for ${seatName(live.debugged ?? "")}. Start him with`, element("code", {}, live.invitation)];
  if (live.thinkers.length > 0) {
    const skip = element("button", { id: "skip", onclick: () => order("skip") }, "Skip this cycle");
    return [`Everyone waits for ${live.thinkers.map(seatName).join(", ")}.`, skip];
  }
  if (isAboutHand()) return [live.by_hand.pending ? "At the next step, the server tries your command." : live.by_hand.outcomes.join(" ")];
  if (live.stop?.frame === state.frame && !state.running) return [`Breakpoint: ${live.stop.why}.`];
  if (!live.connected || live.refereed || modeAt(lastFrame) !== "before_kick_off") return [];
  return [element("button", { id: "kick-off", onclick: () => order("kick_off") }, "Kick off")];
}

export function showBanner() {
  const button = element("button", { id: "badge", title: "Go to the newest frame (End)", onclick: goLive });
  const notice = element("div", { id: "notice", role: "status" });
  const corner = element("span", { id: "corner" }, button);
  byId("file").before(corner);
  corner.append(byId("file"));
  byId("stage").before(notice);
  watch(["live", "following", "last", "cutOff"], () => ([button.textContent, button.className] = badge()));
  let shown = "";
  watch(["live", "frame", "frames", "remark", "cutOff", "running"], () => {
    // A button that is replaced between press and release gets no click.
    const next = element("div", {}, ...remarks());
    if (next.textContent === shown) return;
    shown = next.textContent ?? "";
    notice.replaceChildren(...next.childNodes);
    notice.classList.toggle("failed", state.remark ? state.remark.failed : isAboutHand() && status()?.by_hand.failed === true);
  });
}
