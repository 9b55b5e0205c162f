// Links to an element in someone else's page. A bundled element has no page of ours to point to.
// The settings go in the query, since the fragment often holds the host's route or slide.

const OUR_KEY = /^mas-lab(-.*)?=/;

const opened = new WeakSet<HTMLElement>();

/** The host's present address, with these settings for this element and none for any other. */
export function hostPageWith(element: HTMLElement, link: string): string {
  const url = new URL(location.href);
  const theirs = url.search
    .slice(1)
    .split("&")
    .filter((pair) => pair && !OUR_KEY.test(pair));
  const ours = `${encodeURIComponent(keyOf(element))}=${encodeURIComponent(link).replaceAll("%3D", "=")}`;
  url.search = [...theirs, ours].join("&");
  if (linkInFragment()) url.hash = "";
  return url.href;
}

/** The settings that the page's address holds for a bundled element, the first time that it asks. */
export function takeLinkFromHostPage(element: HTMLElement): string | undefined {
  if (!IS_BUNDLED || "preview" in element.dataset || opened.has(element)) return undefined;
  opened.add(element);
  const inQuery = new URLSearchParams(location.search).get(keyOf(element));
  // The fragment serves a page that is another element's `home`.
  const link = inQuery ?? (placeOf(element) === 1 ? linkInFragment() : undefined);
  if (link) element.scrollIntoView({ block: "nearest" });
  return link;
}

function linkInFragment(): string | undefined {
  return /^#v=\d+(&|$)/.test(location.hash) ? location.hash.slice(1) : undefined;
}

function keyOf(element: HTMLElement): string {
  const name = element.id || placeOf(element);
  return name === 1 ? "mas-lab" : `mas-lab-${name}`;
}

function placeOf(element: HTMLElement): number {
  return [...(element.getRootNode() as ParentNode).querySelectorAll<Element>("mas-lab")].indexOf(element) + 1;
}
