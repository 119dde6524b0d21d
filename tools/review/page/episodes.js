// The episodes panel: a drill's tries, by number and by outcome.
import { csvButton } from "csv.js";
import { chip, element } from "dom.js";
import { frameAt, match } from "match.js";
import { seek, state, update, watch } from "state.js";
import { addTab } from "tabs.js";

/** @import { Episode } from "match.js" */

const PAGE = 200;

/** A drill calls its episodes like `12: success, our-goal`. @param {Episode} episode */
const outcome = ({ name }) => name.replace(/^\d+: /, "");

/** @type {(episode: Episode) => "success" | "failure" | undefined} */
export const verdict = (episode) => /** @type {const} */ (["success", "failure"]).find((word) => outcome(episode).startsWith(word));

/** Whether it has the outcome that the user has narrowed the list to. @param {Episode} episode */
export const isListed = (episode) => !state.outcome || [outcome(episode), verdict(episode)].includes(state.outcome);

/** The index of the last episode that has begun by this cycle, or -1. @param {number} cycle */
export function latestEpisode(cycle) {
  let [low, high] = [0, match.episodes.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (match.episodes[middle].from <= cycle) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}

/** @param {Episode | undefined} episode */
const goTo = (episode) => episode && seek(frameAt(episode.from));

function outcomeChips() {
  const { episodes } = match;
  const groups = [...Map.groupBy(episodes, (episode) => verdict(episode) ?? ""), ...Map.groupBy(episodes, outcome)];
  const chips = groups.filter(([name]) => name).slice(0, 24).map(([name, members]) => {
    const onclick = () => update({ outcome: state.outcome === name ? null : name });
    return chip(`${name} ${members.length}`, state.outcome === name, onclick, verdict(members[0]));
  });
  return element("div", { class: "group", id: "outcomes" }, chip(`all ${episodes.length}`, !state.outcome, () => update({ outcome: null })), ...chips);
}

/** @param {number} current the index of the episode that is shown */
function grid(current) {
  const listed = [...match.episodes.entries()].filter(([, episode]) => isListed(episode));
  const place = Math.max(0, listed.findLastIndex(([index]) => index <= current));
  const first = place - (place % PAGE);
  const cells = listed.slice(first, first + PAGE).map(([index, episode]) => {
    const properties = { class: verdict(episode) ?? "", title: episode.name, "aria-pressed": index === current, onclick: () => goTo(episode) };
    return element("button", properties, index + 1);
  });
  const pages = listed.filter((_, rank) => rank % PAGE === 0 && listed.length > PAGE && Math.abs(rank - first) <= 5 * PAGE);
  const turners = pages.map(([index, episode]) => chip(`${index + 1}…`, index === listed[first][0], () => goTo(episode)));
  return [element("div", { class: "group", id: "episode-pages" }, ...turners), element("div", { id: "episode-grid" }, ...cells)];
}

function addPanel() {
  const panel = addTab("episodes", "statistics");
  const number = element("input", { id: "go-to-episode", type: "number", min: 1, placeholder: "episode", "aria-label": "Go to episode" });
  number.addEventListener("change", () => (goTo(match.episodes[number.valueAsNumber - 1]), (number.value = ""), number.blur()));
  const table = () => [["episode", "outcome", "from", "to"], ...match.episodes.flatMap((episode, index) => (isListed(episode) ? [[index + 1, outcome(episode), episode.from, episode.to]] : []))];
  const list = element("div", {});
  panel.append(element("div", { class: "group" }, number, csvButton("Save as CSV", "episodes", table)), list);
  watch(["frame", "episodes"], () => update({ episode: latestEpisode(match.frames.cycle[state.frame]) }));
  watch(["tab", "episode", "episodes", "outcome"], () => {
    if (state.tab !== "episodes") return;
    const successes = match.episodes.filter((episode) => verdict(episode) === "success").length;
    const shown = match.episodes[state.episode];
    list.replaceChildren(
      element("h2", {}, `${((100 * successes) / match.episodes.length).toFixed(1)}% succeeded`),
      outcomeChips(),
      element("h2", {}, shown ? `${shown.name}, ${shown.to - shown.from} cycles` : "Before the first episode"),
      ...grid(state.episode),
    );
  });
  if (state.tab === "statistics") update({ tab: "episodes" });
}

export function showEpisodes() {
  watch(["episodes"], () => match.episodes.length > 0 && !document.getElementById("episodes") && addPanel());
}
