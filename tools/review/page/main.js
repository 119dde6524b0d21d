// Puts the page together.
import { showCoach } from "coach.js";
import { showControls } from "controls.js";
import { byId, words } from "dom.js";
import { showDrawings } from "drawings.js";
import { latestEpisode, showEpisodes } from "episodes.js";
import { showEvents } from "events.js";
import { showMaps } from "maps.js";
import { SIDES, lastFrame, match, modeAt, teamName } from "match.js";
import { followChosenMind } from "minds.js";
import { showPitch } from "pitch.js";
import { showPlayer } from "player.js";
import { followAddress, state, watch } from "state.js";
import { showStatistics } from "statistics.js";
import { addTab } from "tabs.js";
import { showTimeline } from "timeline.js";

function showHeader() {
  watch(["summary"], () => (document.title = match.headline));
  watch(["names"], () => SIDES.forEach((side) => (byId(`name-${side}`).textContent = teamName(side))));
  byId("warnings").textContent = match.report.warnings.join("\n");
  byId("warnings").hidden = match.report.warnings.length === 0;
  watch(["frame", "frames"], () => {
    const { frame } = state;
    const { cycle, stopped, goals, penalties } = match.frames;
    const score = (pair) => `${pair[0][frame]} – ${pair[1][frame]}`;
    const shootOut = penalties.some((team) => team[frame] > 0);
    const lot = match.report.by_lot && frame === lastFrame ? `, ${teamName(match.report.winner)} wins by lot` : "";
    byId("score").textContent = score(goals) + (shootOut || lot ? ` (${score(penalties)}${lot})` : "");
    const episode = match.episodes[latestEpisode(cycle[frame])];
    byId("file").textContent = cycle[frame] <= episode?.to ? episode.name : match.file;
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
showDrawings();
watch(["summary"], showStatistics);
watch(["summary"], showEvents);
showEpisodes();
showMaps();
showPlayer();
showCoach();
