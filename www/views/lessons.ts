// The course: its list, and the card of the lesson that belongs to the present preset.
// In lessons.html a section is a chapter, and an article is the lesson of the preset that its id names.

import { hasOwnLesson } from "../own-lesson/card";
import type { Context } from "../ui/context";
import { button, h } from "../ui/dom";
import type { Markup } from "../ui/markup";
import { exampleList } from "../ui/system-bar";
import html from "./lessons.html";
import { type Panel, View } from "./view";

interface Lesson {
  preset: string;
  title: string;
  chapter: string;
  /** The keys that open what it speaks of, from `data-view`. */
  view: string;
  html: Markup[];
  isBeyond: boolean;
  /** The number of the paper's figure that it makes, from `data-figure`. */
  figure: string | undefined;
  /** The keys that it asks the reader to change: by its buttons, or in words, as `data-tries` lists them. */
  tries: string[];
}

function keysOf(link: string): string[] {
  return [...new URLSearchParams(link).keys()];
}

function keysOfButtons(node: Markup): string[] {
  if (typeof node === "string") return [];
  const [, attributes, ...children] = node;
  return [...keysOf(attributes["data-set"] ?? ""), ...children.flatMap(keysOfButtons)];
}

function elements(nodes: Markup[]): Exclude<Markup, string>[] {
  return nodes.filter((node) => typeof node !== "string");
}

const CHAPTERS = elements(html).map(([, { title: chapter = "" }, ...articles]) => ({
  chapter,
  lessons: elements(articles).map(([, attributes, ...content]): Lesson => {
    const { id = "", title = "", "data-view": view = "", "data-tries": inWords = "" } = attributes;
    const tries = [...keysOf(view), ...inWords.split(" "), ...content.flatMap(keysOfButtons)];
    return {
      preset: id,
      title,
      chapter,
      view,
      html: content,
      isBeyond: attributes.class === "beyond",
      figure: attributes["data-figure"],
      tries,
    };
  }),
}));

const LESSONS = CHAPTERS.flatMap(({ lessons }) => lessons);

/**
 * Adds its lesson's view to a link that shows a lesson and does not say where to look.
 * A link that the page wrote has `v`, and says all: its reader may have closed the view.
 */
export function withLessonView(link: string): string {
  const given = new URLSearchParams(link.toLowerCase().replace(/[?#]/g, "&"));
  const view = LESSONS.find(({ preset }) => preset === given.get("preset"))?.view;
  const hasCard =
    (given.get("ui") ?? "full") === "full" && given.get("lesson") !== "off" && !/lesson\.\w+=/i.test(link);
  if (!view || !hasCard || ["v", "tab", "time", "zoom"].some((name) => given.has(name))) return link;
  return [link, ...view.split("&").filter((pair) => !given.has(keysOf(pair)[0] ?? ""))].join("&");
}

function start({ model }: Context, lesson: Lesson): void {
  model.open(
    `preset=${lesson.preset}&theme=${model.value("theme")}&ui=${model.value("ui")}&${lesson.view}`,
    "step",
  );
}

/** Opens the lesson `by` places from the preset's, if there is one. From no lesson, or with no `by`, the first. */
export function goToLesson(context: Context, by?: number): void {
  // A link's own lesson is no part of the course, and a slip of the remote control must not lose it.
  if (by !== undefined && hasOwnLesson(context.model)) return;
  const place = LESSONS.findIndex(({ preset }) => preset === context.model.value("preset"));
  const lesson = LESSONS[by === undefined || place < 0 ? 0 : place + by];
  if (lesson) start(context, lesson);
}

/** The title of the preset's lesson, if it has one. */
export function lessonTitle({ model }: Context): string | undefined {
  return LESSONS.find(({ preset }) => preset === model.value("preset"))?.title;
}

function lessonItems(context: Context, lessons: Lesson[]): HTMLElement {
  const item = (lesson: Lesson): HTMLElement =>
    h(
      "li",
      {},
      button(lesson.title, () => start(context, lesson)),
      lesson.isBeyond ? h("small", {}, " beyond the paper") : "",
    );
  const first = LESSONS.findIndex((lesson) => lessons.includes(lesson));
  return h("ol", { start: first + 1 }, ...lessons.map(item));
}

export function lessonsPanel(context: Context): Panel {
  const chapters = CHAPTERS.map(({ chapter, lessons }) =>
    h("section", {}, h("h2", {}, chapter), lessonItems(context, lessons)),
  );
  const intro = h("p", {}, "Each lesson sets up one example, and asks one question.");
  const systems = h("p", { class: "row" }, "Or open a system to edit:", exampleList(context.model));
  return {
    element: h("div", { class: "view" }, intro, h("div", { class: "lessons" }, ...chapters), systems),
  };
}

export class LessonCard {
  readonly element = h("section", { class: "lesson", "aria-label": "Lesson", tabindex: -1, hidden: "" });
  /** The lessons of its chapter, for where there is room to spare. */
  readonly chapter = h("nav", { class: "chapter", "aria-label": "This chapter" });
  private readonly heading = h("h2", { "aria-live": "polite" });
  private readonly body = h("div");
  private readonly changed = h("div", { class: "row caution" });
  // These outlast a lesson and keep their places, so that they can be pressed again and again.
  private readonly previous = button("Previous", () => goToLesson(this.context, -1));
  private readonly next = button("Next", () => goToLesson(this.context, 1));
  private readonly navigation: HTMLElement;
  private lesson: Lesson | undefined;

  /** `onClose` gives the focus a place to go. */
  constructor(
    private readonly context: Context,
    goToView: () => void,
    onClose: () => void,
  ) {
    const reset = (): void => goToLesson(context, 0);
    const close = button("Close", () => {
      context.model.set("lesson", "off");
      onClose();
    });
    this.navigation = h("div", { class: "turner" }, button("Reset", reset), this.previous, this.next, close);
    this.changed.append("The settings now differ from the lesson's.", button("Restore them", reset));
    const onward = button("Go down to the open view", goToView, { class: "onward" });
    const foot = h("div", { class: "foot" }, this.changed, onward);
    this.element.append(h("div", { class: "top" }, this.heading, this.navigation), this.body, foot);
  }

  /** `isAsked` if the reader has just done something, and so expects the page to move. */
  update(isAsked: boolean): void {
    const { model } = this.context;
    const hasRoom = model.has("ui=full") || model.has("ui=present");
    const isWanted = hasRoom && model.has("lesson=on") && !model.has("preset=none") && !hasOwnLesson(model);
    const lesson = isWanted ? LESSONS.find(({ preset }) => preset === model.value("preset")) : undefined;
    this.element.hidden = !lesson;
    this.chapter.hidden = !lesson;
    this.changed.hidden = !lesson || this.isFollowed(lesson);
    if (lesson && lesson !== this.lesson) {
      this.build(lesson);
      if (isAsked && !this.navigation.matches(":focus-within")) this.element.focus({ preventScroll: true });
    }
    this.lesson = lesson;
  }

  /** Whether the runs differ from the lesson's only as it asks. A link holds what differs from its preset. */
  private isFollowed({ tries }: Lesson): boolean {
    const { settings, keys } = this.context.model;
    const free = ["v", "preset", ...tries, ...keys.filter((key) => key.isView).map((key) => key.name)];
    // A further run, such as `scheme.2`, leaves the lesson's own as they are.
    const isFree = (name: string): boolean => free.includes(name) || name.includes(".");
    return settings.isAsPreset || keysOf(settings.link).every(isFree);
  }

  private build(lesson: Lesson): void {
    const place = LESSONS.indexOf(lesson);
    const source = lesson.figure ? `${lesson.chapter} · the paper's figure ${lesson.figure}` : lesson.chapter;
    this.heading.replaceChildren(
      `${place + 1} of ${LESSONS.length}: ${lesson.title} `,
      h("small", {}, source),
    );
    // A button that is disabled outright would lose the focus.
    this.previous.setAttribute("aria-disabled", String(place === 0));
    this.next.setAttribute("aria-disabled", String(place === LESSONS.length - 1));
    const neighbours = LESSONS.filter(({ chapter }) => chapter === lesson.chapter);
    this.chapter.replaceChildren(h("h2", {}, "In this chapter"), lessonItems(this.context, neighbours));
    this.body.replaceChildren(new View(this.context, lesson.html).element);
  }
}
