// Typesets a formula that a stranger may have written. Temml builds nodes, not markup, so Trusted Types need no policy.

import temml from "temml";
import { messageOf } from "../engine/engine";

// Together these bound the work. Each is far beyond a formula that fits on a page.
const MAX_LENGTH = 1000;
const MAX_DEPTH = 12;
const MAX_EXPANSIONS = 300;
const MAX_ELEMENTS = 3000;
/** Of any space or rule, in em and in points. */
const MAX_SIZE: [number, number] = [10, 120];

/** A definition can multiply a formula at each use, and `alignat` makes as many columns as it is told to. */
const UNBOUNDED = /\\(?:[egx]?def|let|futurelet|(?:new|renew|provide)command)(?![a-z])|align(?:ed)?at/i;

/** Throws, with a message for the formula's author, if it cannot be shown. */
export function typeset(tex: string, isDisplay: boolean): Element {
  if (tex.length > MAX_LENGTH) throw new Error(`It is longer than ${MAX_LENGTH} characters.`);
  if (depthOf(tex) > MAX_DEPTH) throw new Error(`It is nested more than ${MAX_DEPTH} deep.`);
  const [unbounded] = tex.match(UNBOUNDED) ?? [];
  if (unbounded) throw new Error(`A lesson cannot use ${unbounded}.`);

  const math = render(tex, isDisplay);
  // The root counts too: for a lone \ref, it is the link.
  const elements = [math, ...math.querySelectorAll("*")];
  if (elements.some((element) => element.matches("a, img, [href]")))
    throw new Error("A lesson cannot hold links or pictures.");
  if (elements.length > MAX_ELEMENTS) throw new Error("It is too large.");
  // A \label could take the id of one of our controls.
  for (const element of elements) element.removeAttribute("id");
  return math;
}

function render(tex: string, displayMode: boolean): Element {
  const options = { displayMode, throwOnError: true, maxExpand: MAX_EXPANSIONS, maxSize: MAX_SIZE };
  try {
    // `temml.render` refuses to work in a host's page that has no doctype.
    return temml.__renderToMathMLTree(tex, options).toNode();
  } catch (error) {
    if (!(error instanceof temml.ParseError)) throw new Error("It could not be read.");
    const [cause = ""] = messageOf(error).split(/ at (?:position|end of input)/);
    throw new Error(`${cause.trim().replace(/\.$/, "")}.`);
  }
}

function depthOf(tex: string): number {
  let depth = 0;
  let deepest = 0;
  for (const [token] of tex.matchAll(/\\[a-z]+|\\.|[{}]/gi)) {
    if (["{", "\\left", "\\begin", "\\bgroup"].includes(token)) depth++;
    if (["}", "\\right", "\\end", "\\egroup"].includes(token)) depth--;
    deepest = Math.max(deepest, depth);
  }
  return deepest;
}
