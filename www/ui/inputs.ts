// The native inputs that a field can be: a text box, a list, or a row of radio buttons.

import type { Choice, Key } from "../generated/glue.js";
import { h } from "./dom";

/** Letters typed into a list within this time of each other spell one word. */
const TYPING_GAP_MS = 1000;

export interface Input {
  /** It fires `change`. */
  readonly element: HTMLElement;
  value: string;
  /** Offers only the choices that suit the law. */
  offer?(suits: (choice: Choice) => boolean): void;
}

export function inputFor(key: Key): Input {
  return key.choices ? list(key.name, key.choices) : textBox(key);
}

function textBox(key: Key): Input {
  const element = h("input", {
    type: "text",
    name: key.name,
    placeholder: key.isOptional ? "none" : "",
    autocomplete: "off",
    autocapitalize: "off",
    spellcheck: "false",
  });
  return withValueOf(element);
}

function list(name: string, choices: Choice[]): Input {
  const headings = new Set(choices.map(({ group }) => group));
  const parts = [...headings].flatMap((heading): HTMLElement[] => {
    const options = choices
      .filter(({ group }) => group === heading)
      .map(({ name, label, only }) => h("option", { value: name, "data-only": only ?? "" }, label));
    return heading ? [h("optgroup", { label: heading }, ...options)] : options;
  });
  const element = h("select", { name }, ...parts);
  findSecondNames(element);
  // Safari lists an option that is hidden.
  return Object.assign(withValueOf(element), {
    offer(suits: (choice: Choice) => boolean) {
      const suitable = choices.filter(suits).map((choice) => choice.name);
      for (const option of element.options) option.disabled = !suitable.includes(option.value);
    },
  });
}

export function radioButtons(key: Key): Input {
  const choices = (key.choices ?? []).map((choice) => {
    const { name, label } = choice;
    const button = h("input", { type: "radio", name: key.name, value: name });
    // What follows a colon goes on a line of its own.
    const [title = "", ...gloss] = label.split(": ");
    const face = h("span", {}, title, ...gloss.flatMap((text) => [" ", h("small", {}, text)]));
    return { button, choice, label: h("label", {}, button, face) };
  });
  return {
    element: h("span", { class: "radios", role: "radiogroup" }, ...choices.map(({ label }) => label)),
    get value() {
      return choices.find(({ button }) => button.checked)?.button.value ?? "";
    },
    set value(name) {
      for (const { button } of choices) button.checked = button.value === name;
    },
    offer(suits) {
      for (const { label, choice } of choices) label.hidden = !suits(choice);
    },
  };
}

function withValueOf(element: HTMLInputElement | HTMLSelectElement): Input {
  return {
    element,
    get value() {
      return element.value;
    },
    set value(text) {
      element.value = text;
    },
  };
}

/** A list finds what is typed only at the start of a label. This finds the name in brackets too. */
function findSecondNames(list: HTMLSelectElement): void {
  let typed = "";
  let typedAt = 0;
  list.addEventListener("keypress", (event) => {
    typed = (event.timeStamp - typedAt < TYPING_GAP_MS ? typed : "") + event.key.toLowerCase();
    typedAt = event.timeStamp;
    const offered = [...list.options].filter((option) => !option.disabled);
    if (offered.some(({ text }) => text.toLowerCase().startsWith(typed))) return;
    const found = offered.find(({ text }) => text.toLowerCase().includes(`(${typed}`));
    if (!found) return;
    event.preventDefault();
    if (found.selected) return;
    found.selected = true;
    list.dispatchEvent(new Event("change", { bubbles: true }));
  });
}
