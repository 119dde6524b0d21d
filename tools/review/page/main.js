// Puts the page together.
import { followChosenMind } from "beliefs.js";
import { showControls } from "controls.js";
import { byId, words } from "dom.js";
import { showEvents } from "events.js";
import { showMaps } from "maps.js";
import { SIDES, match, modeAt, teamName } from "match.js";
import { showPitch } from "pitch.js";
import { showPlayer } from "player.js";
import { followAddress, state, watch } from "state.js";
import { showStatistics } from "statistics.js";
import { addTab } from "tabs.js";
import { showTimeline } from "timeline.js";

function showHeader() {
  document.title = match.headline;
  for (const side of SIDES) byId(`name-${side}`).textContent = teamName(side);
  byId("warnings").textContent = match.report.warnings.join("\n");
  byId("warnings").hidden = match.report.warnings.length === 0;
  watch(["frame"], () => {
    const { frame } = state;
    const { cycle, stopped, goals, penalties } = match.frames;
    const score = (pair) => `${pair[0][frame]} – ${pair[1][frame]}`;
    const shootOut = penalties.some((team) => team[frame] > 0);
    byId("score").textContent = score(goals) + (shootOut ? ` (${score(penalties)})` : "");
    const episode = match.episodes.findLast(({ from, to }) => from <= cycle[frame] && cycle[frame] <= to);
    byId("file").textContent = episode?.name ?? match.file;
    byId("cycle").textContent = cycle[frame] + (stopped[frame] ? `+${stopped[frame]}` : "");
    byId("mode").textContent = words(modeAt(frame).replace(/_l$/, " (left)").replace(/_r$/, " (right)"));
  });
}

followAddress();
followChosenMind();
showHeader();
for (const id of ["statistics", "events", "maps", "player", "keys"]) addTab(id);
showControls();
showTimeline();
showPitch();
showStatistics();
showEvents();
showMaps();
showPlayer();
