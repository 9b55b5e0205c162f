// The app's own page: one <mas-lab>, kept in step with the address bar and, in a frame, with its host.

import "../mas";
import { followAddress } from "./address-bar";
import { serveParent } from "./frame-bridge";

const lab = document.querySelector("mas-lab");
if (lab) {
  const isFramed = parent !== window;
  lab.dataset.page = isFramed ? "frame" : "top";
  followAddress(lab, isFramed);
  if (isFramed) serveParent(lab);
}
