// The tabs of the side panel.
import { byId, element } from "dom.js";
import { state, update, watch } from "state.js";

/**
 * Adds a tab, and gives its panel, which has that id. Draw in it only while `state.tab` is the id.
 * @param {string} id
 * @param {string} [before] the id of the tab that it goes before
 */
export function addTab(id, before = "keys") {
  const panel = document.getElementById(id) ?? element("section", { id, role: "tabpanel" });
  const tab = element("button", { role: "tab", "aria-controls": id, onclick: () => update({ tab: id }) }, id);
  byId("tabs").insertBefore(tab, document.querySelector(`[aria-controls=${before}]`));
  byId("tabs").after(panel);
  watch(["tab"], () => {
    panel.hidden = state.tab !== id;
    tab.setAttribute("aria-selected", String(!panel.hidden));
  });
  return panel;
}
