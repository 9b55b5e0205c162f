import { defineElement } from "./element";

export { check } from "./check";
export { solve } from "./solve";

if (typeof customElements !== "undefined" && !customElements.get("mas-lab")) defineElement();
