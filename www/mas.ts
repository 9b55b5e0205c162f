import { defineElement } from "./element";

export { solve } from "./solve";

if (typeof customElements !== "undefined" && !customElements.get("mas-lab")) defineElement();
