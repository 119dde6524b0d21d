// Turns the replay page into a live one.
import { showBanner } from "banner.js";
import { showDebugging } from "debug.js";
import { followMatch } from "follow.js";
import { SIDES, playerId, players } from "match.js";
import { chosenId, coachId } from "minds.js";
import { choose, state, update, watch } from "state.js";
import { followStream, status } from "stream.js";
import { followSummary } from "summary.js";

function chooseDebuggedAtFirst() {
  let isFirst = true;
  watch(["live"], () => {
    const id = status()?.debugged;
    if (!id || !isFirst) return;
    isFirst = false;
    if (chosenId()) return;
    choose(players.find((player) => playerId(player) === id) ?? null);
    if (!state.player) update({ coach: SIDES.find((side) => coachId(side) === id), tab: "coach" });
  });
}

followStream();
followMatch();
followSummary();
showBanner();
showDebugging();
chooseDebuggedAtFirst();
