// What is wrong with the layout of a page as it stands. Both functions run in the page.

/** Notes where text is drawn on each canvas. It must run before the page does. */
export function watchCanvases() {
  const { fillText, setTransform } = CanvasRenderingContext2D.prototype;
  CanvasRenderingContext2D.prototype.setTransform = function (...values) {
    this.canvas.texts = [];
    return setTransform.apply(this, values);
  };
  CanvasRenderingContext2D.prototype.fillText = function (text, x, y) {
    const [size, matrix] = [this.measureText(text), this.getTransform()];
    const corners = [
      matrix.transformPoint({ x: x - size.actualBoundingBoxLeft, y: y - size.actualBoundingBoxAscent }),
      matrix.transformPoint({ x: x + size.actualBoundingBoxRight, y: y + size.actualBoundingBoxDescent }),
    ];
    const [[left, right], [top, bottom]] = ["x", "y"].map((axis) => corners.map((corner) => corner[axis]).sort((a, b) => a - b));
    this.canvas.texts?.push({ text, left, right, top, bottom });
    return fillText.call(this, text, x, y);
  };
}

/** A line for each fault. */
export function faults() {
  const found = new Set();
  const screen = { left: 0, top: 0, right: document.documentElement.clientWidth, bottom: innerHeight };
  const isAcross = (inner, outer) => inner.left >= outer.left - 1.5 && inner.right <= outer.right + 1.5;
  const isDown = (inner, outer) => inner.top >= outer.top - 3 && inner.bottom <= outer.bottom + 3;
  const isShown = (element) => element.checkVisibility({ visibilityProperty: true }) && !element.closest("select, .math");
  const name = (element) => element.ariaLabel ?? element.dataset.title ?? element.textContent.slice(0, 30);
  const isPageScrolled = getComputedStyle(document.body).height !== `${innerHeight}px`;

  /** The box that a rectangle inside `element` pokes out of, where it cannot be scrolled to. */
  function escaped(rectangle, element) {
    let [across, down] = [true, true];
    for (let box = element; box !== document.body; box = box.parentElement) {
      const style = getComputedStyle(box);
      across &&= !box.matches(".scroller, .cells");
      down &&= style.overflowY !== "auto";
      const holds = style.overflowX !== "visible" || box.matches("button, summary, .panel, .stage, .lesson, .bar, .menu > div");
      const frame = box.getBoundingClientRect();
      if (holds && ((across && !isAcross(rectangle, frame)) || (down && !isDown(rectangle, frame)))) return box.className || box.tagName;
      if (box.matches(".menu > div, dialog, .maximised")) return (across && !isAcross(rectangle, screen)) || (down && !isDown(rectangle, screen)) ? "the window" : null;
    }
    return (across && !isAcross(rectangle, screen)) || (down && !isPageScrolled && !isDown(rectangle, screen)) ? "the window" : null;
  }

  const texts = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
  while (texts.nextNode()) {
    const [node, range] = [texts.currentNode, new Range()];
    if (!node.data.trim() || !isShown(node.parentElement)) continue;
    range.selectNodeContents(node);
    const box = escaped(range.getBoundingClientRect(), node.parentElement);
    if (box) found.add(`clipped text: “${node.data.slice(0, 30)}” by ${box}`);
  }
  for (const control of document.querySelectorAll("button, input, select, textarea, summary")) {
    if (!control.checkVisibility({ visibilityProperty: true })) continue;
    const frame = control.getBoundingClientRect();
    const box = escaped(frame, control.parentElement);
    if (box) found.add(`control outside ${box}: ${name(control)}`);
    if (control.matches("input.number") && control.scrollWidth > control.clientWidth + 1) found.add(`clipped text: ${control.value} in ${name(control)}`);
    const isCovered = () => !control.contains(document.elementFromPoint(frame.left + frame.width / 2, frame.top + frame.height / 2));
    if (control.matches(".menu > div > *") && isCovered()) found.add(`control covered: ${name(control)}`);
  }
  for (const canvas of [...document.querySelectorAll(".chart canvas")].filter(isShown)) {
    const [title, drawn] = [name(canvas.closest(".panel")), canvas.width ? (canvas.texts ?? []) : []];
    const collide = (a, b) => a !== b && a.left < b.right + 2 && b.left < a.right + 2 && a.top < b.bottom && b.top < a.bottom;
    for (const one of drawn) {
      const frame = { left: 0, top: 0, right: canvas.width, bottom: canvas.height };
      if (!isAcross(one, frame) || !isDown(one, frame)) found.add(`clipped text: “${one.text}” in ${title}`);
      const other = /^[−\d.e]+$/.test(one.text) && drawn.find((other) => collide(one, other));
      if (other) found.add(`ticks overlap: ${one.text} and ${other.text} in ${title}`);
    }
    const [width, height] = document.querySelector(".presenting") ? [260, 180] : [200, 110];
    if (canvas.clientWidth < width || canvas.clientHeight < height) found.add(`small chart: ${title} is ${canvas.clientWidth}x${canvas.clientHeight}`);
  }
  return [...found];
}
