// Whose mind is shown, and where it comes from.
import { playerId, unpack } from "match.js";
import { state, update, watch } from "state.js";

/** @import { Side } from "match.js" */

/** @type {(side: Side) => string} */
export const coachId = (side) => `${side[0]}12`;

/** The chosen player or coach, such as `l7`. */
export const chosenId = () => (state.player ? playerId(state.player) : state.coach ? coachId(state.coach) : null);

/** A replay holds its minds, and a live page asks for them. */
export const minds = {
  /** @type {(id: string) => boolean} */
  has: (id) => document.getElementById(`mind-${id}`) !== null,
  /**
   * Sees to it that `state.mind` becomes this one's. Only one is ever unpacked, which keeps opening fast with 22.
   * @param {string | null} id
   */
  async load(id) {
    const mind = id && minds.has(id) ? await unpack(`mind-${id}`) : null;
    if (mind && chosenId() === id) update({ mind });
  },
};

export function followChosenMind() {
  watch(["player", "coach"], () => {
    update({ mind: null });
    void minds.load(chosenId());
  });
}
