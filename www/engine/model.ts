// One element's settings, and the way from its controls to the lab.

import type { Choice, FieldState, Key, Lab, LawKind, PageSettings } from "../generated/glue.js";
import { type Engine, isTrap } from "./engine";
import { type Listeners, Player } from "./player";

export class Model {
  readonly lab: Lab;
  readonly keys: Key[];
  readonly player: Player;
  settings: PageSettings;
  /** Counts up whenever a link replaces the settings, and with them any text that is being typed. */
  linksOpened = 0;
  private readonly reducedMotion = matchMedia("(prefers-reduced-motion: reduce)");

  /** Throws if a link is refused. */
  constructor(engine: Engine, builtIn: string, link: string, listeners: Listeners, onTrap: () => void) {
    this.keys = engine.keyTable();
    this.lab = watchForTraps(new engine.Lab(builtIn), onTrap);
    this.lab.reduceMotion(this.reducedMotion.matches);
    this.lab.open(link, true);
    // The element announces this first change itself, once it has an interface.
    this.lab.afterInput();
    this.settings = settingsOf(this.lab);
    this.player = new Player(this.lab, listeners);
  }

  value(key: string): string {
    return this.settings.values[key] ?? "";
  }

  /** What a key's control shows: its value, or for the step, the one that the time has chosen. */
  shown(key: string): string {
    return key === "step" && this.has("step=none")
      ? String(this.player.progress.step ?? "")
      : this.value(key);
  }

  /** What the draft holds for a key's field. */
  field(key: string): FieldState {
    const state = this.settings.fields.find((field) => field.key === key);
    return state ?? { key, text: this.shown(key), error: "", doubts: "" };
  }

  /** Whether a key has an effect, or has a text to edit, as a named law's flux does. */
  hasField(key: string): boolean {
    return Boolean(this.settings.matters[key]) || this.settings.fields.some((field) => field.key === key);
  }

  key(name: string): Key {
    const key = this.findKey(name);
    if (!key) throw new Error(`The settings have no key ${name}.`);
    return key;
  }

  /** A key of the table, or a member of one of its families, such as `flux.h`. */
  findKey(name: string): Key | undefined {
    const own = this.keys.find((key) => key.name === name);
    const [, prefix, member] = name.match(/^(\w+)\.([a-z]\w*)$/) ?? [];
    const family = this.keys.find((key) => key.name === `${prefix}.NAME`);
    if (own || !family) return own;
    return { ...family, name, label: family.isFormula ? `${family.label} of ${member}` : `${member} =` };
  }

  /** Whether the law can take this choice of a key. */
  offers(key: string, { name, only }: Choice): boolean {
    const pair = `${key.replace(/\.\d$/, "")}=${name}`;
    return (only ?? this.law) === this.law && !this.settings.unsuitable.includes(pair);
  }

  /** Whether every pair of `a=1&b=2` is set. */
  has(keys: string): boolean {
    return keys.split("&").every((pair) => {
      const [key = "", value] = pair.split("=");
      return this.value(key) === value;
    });
  }

  get law(): LawKind {
    return this.settings.variables.length > 1 ? "system" : "scalar";
  }

  choices(name: string): Choice[] {
    return this.keys.find((key) => key.name === name)?.choices ?? [];
  }

  /** Uses one of the lab's controls, and shows what came of it. Throws what the control throws. */
  act(control: (lab: Lab) => void): void {
    this.lab.reduceMotion(this.reducedMotion.matches);
    try {
      control(this.lab);
    } catch (error) {
      // The draft keeps a value that is refused, and the page shows it.
      if (!isTrap(error)) this.showOutcome();
      throw error;
    }
    this.showOutcome();
  }

  private showOutcome(): void {
    this.settings = settingsOf(this.lab);
    this.player.respond();
  }

  /** Replaces every setting. Throws if the link is refused. */
  open(link: string, kind: "host" | "step"): void {
    this.linksOpened++;
    this.act((lab) => lab.open(link, kind === "host"));
  }

  /** Throws, with a message for the user, if the value cannot be used. */
  set(key: string, value: string, isSliding = false): void {
    this.act((lab) => lab.set(key, value, isSliding));
  }

  /** Hands a field's text to the draft, which keeps it whether or not it can be used. */
  enter(key: string, text: string, isSliding: boolean): void {
    this.act((lab) => lab.enter(key, text, isSliding));
  }

  /** Sets each pair of `a=1&b=2`, as one change. For the project's own keys, which need no decoding. */
  apply(keys: string): void {
    this.act((lab) => lab.apply(keys));
  }

  /** Shows a text in the previews, and leaves the runs alone. Returns why it would be refused, if it would. */
  preview(key: string, text: string): string | undefined {
    const refusal = this.lab.preview(key, text);
    this.player.refresh();
    return refusal;
  }

  /** As `apply`, but a change of the method keeps the curves from before as a further run. */
  applyAndKeep(keys: string): void {
    this.act((lab) => lab.applyAndKeep(keys));
  }

  /** The items of a key that takes a list. */
  list(key: string): string[] {
    return this.has(`${key}=none`) ? [] : this.value(key).split(";");
  }

  /** Adds an item to such a key, or takes it out. */
  toggle(key: string, item: string): void {
    const items = this.list(key);
    const toggled = items.includes(item) ? items.filter((other) => other !== item) : [...items, item];
    this.set(key, toggled.join(";"));
  }

  seek(time: number): void {
    this.act((lab) => lab.seek(time));
  }

  step(by = 1): void {
    this.act((lab) => lab.step(by));
  }

  /** A link that opens at the very time shown, even in playback. A figure prints it, so it leaves out a lesson. */
  linkToPicture(): string {
    return this.lab.linkWith("time", String(this.player.progress.time)).replace(/&lesson\.[^&]*/g, "");
  }
}

/** With each further run's values under keys such as `scheme.2`, and the named values, where controls look for them. */
function settingsOf(lab: Lab): PageSettings {
  const settings = lab.settings();
  for (const { run, values, matters } of settings.further) {
    for (const [key, value] of Object.entries(values)) {
      settings.values[`${key}.${run}`] = value;
      settings.matters[`${key}.${run}`] = matters[key] ?? false;
    }
  }
  for (const { name, text } of settings.namedValues) {
    settings.values[`let.${name}`] = text;
    settings.matters[`let.${name}`] = true;
  }
  for (const key of settings.ownVariables.flatMap(({ keys }) => keys)) settings.matters[key] = true;
  return settings;
}

/** Reports a trap in any call to `lab`, whichever listener or frame made the call. */
function watchForTraps(lab: Lab, onTrap: () => void): Lab {
  return new Proxy(lab, {
    get:
      (target, name) =>
      (...parameters: unknown[]): unknown => {
        try {
          return Reflect.apply(Reflect.get(target, name), target, parameters);
        } catch (error) {
          if (isTrap(error)) onTrap();
          throw error;
        }
      },
  });
}
