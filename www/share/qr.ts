import { correction, generate } from "lean-qr/nano";
import { h, svg } from "../ui/dom";

/** Readers need a blank border of four modules. */
const QUIET_ZONE = 4;

/** Black on white in either theme, as readers expect. */
export function qrCode(link: string): Element {
  let code: ReturnType<typeof generate>;
  try {
    code = generate(link, { minCorrectionLevel: correction.L });
  } catch {
    return h("p", {}, "This link is too long for a QR code, which holds about 2,900 characters.");
  }
  let modules = "";
  for (let y = 0; y < code.size; y++) {
    for (let x = 0; x < code.size; x++) {
      if (code.get(x, y)) modules += `M${x + QUIET_ZONE} ${y + QUIET_ZONE}h1v1h-1z`;
    }
  }
  const size = code.size + 2 * QUIET_ZONE;
  const label = { role: "img", "aria-label": "QR code of the link" };
  return svg(
    "svg",
    {
      ...label,
      viewBox: `0 0 ${size} ${size}`,
      width: 8 * size,
      height: 8 * size,
      "shape-rendering": "crispEdges",
    },
    svg("rect", { width: size, height: size, fill: "#fff" }),
    svg("path", { d: modules, fill: "#000" }),
  );
}
