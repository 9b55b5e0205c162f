// The sizes that the page is laid out for, and whether a part of it can be seen.

export const SCREENS = {
  phone: { width: 390, height: 844 },
  "phone on its side": { width: 844, height: 390 },
  laptop: { width: 1366, height: 768 },
  projector: { width: 1920, height: 1080 },
};

/** Whether an element is in the window from its top to its bottom, neither clipped nor covered. */
export function isUncovered(locator) {
  return locator.evaluate((element) => {
    const { x, width, top, bottom } = element.getBoundingClientRect();
    const isSeenAt = (y) => element.contains(element.getRootNode().elementFromPoint(x + width / 2, y));
    return [top + 7, (top + bottom) / 2, bottom - 7].every(isSeenAt);
  });
}
