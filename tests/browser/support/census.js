// What a visitor is faced with. These functions run in the page.

/** The controls, pictures and words below the top bar, whether or not they are scrolled into sight. */
export function census() {
  const shown = (selector) => [...document.querySelectorAll(`main :is(${selector})`)].filter((element) => element.checkVisibility({ visibilityProperty: true }));
  const name = (element) => element.ariaLabel ?? element.textContent;
  const canvases = shown("canvas");
  const drawn = canvases.flatMap((canvas) => canvas.texts ?? []).map(({ text }) => text);
  const chosen = shown("select").map((list) => list.selectedOptions[0].text);
  // The formula is in the user's own letters, which the sliders' names spell out.
  const hidden = shown("math, select").map((element) => [element, element.style.display]);
  for (const [element] of hidden) element.style.display = "none";
  const written = document.querySelector("main").innerText;
  for (const [element, display] of hidden) element.style.display = display;
  return {
    controls: shown("button, input, select, textarea, summary, a[href], [role=button], [role=application]").map(name),
    sliders: shown("input[type=range]").map(name),
    heights: canvases.map((canvas) => canvas.clientHeight),
    words: [written, ...drawn, ...chosen].join("\n"),
  };
}

/** How many of the elements that match `selector` are wholly on the screen, and not behind anything. */
export function countInSight(selector) {
  const isInSight = (element) => {
    const { left, right, top, bottom } = element.getBoundingClientRect();
    const isTopmost = (y) => element.parentElement.contains(document.elementFromPoint((left + right) / 2, y));
    return top >= 0 && bottom <= innerHeight && bottom > top && isTopmost(top + 2) && isTopmost(bottom - 2);
  };
  return [...document.querySelectorAll(selector)].filter(isInSight).length;
}
