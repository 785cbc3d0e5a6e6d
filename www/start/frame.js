// What the page needs when it is in a frame of another.

/**
 * A sandbox drops a download or a printout without a word, and a frame cannot read another site's sandbox.
 * @param {string} permission As a sandbox names it: "allow-downloads".
 * @returns {boolean}
 */
export function mayLack(permission) {
  if (origin === "null") return self !== top || location.protocol !== "file:";
  // A tab that a sandboxed frame opens may be in that sandbox too. Other tabs are spared the test below.
  if (self === top && !document.referrer.startsWith(origin)) return false;
  const frame = /** @type {HTMLIFrameElement | null} */ (frameElement);
  if (frame && parent === top) return frame.hasAttribute("sandbox") && !frame.sandbox.contains(permission);
  try {
    // Every sandbox forbids this, whatever it allows.
    document.domain = location.hostname;
    return false;
  } catch {
    return true;
  }
}

/**
 * Scrolls no further than it takes to show `element`. `scrollIntoView` would scroll the page around the frame too.
 * @param {Element} element
 */
export function revealInFrame(element) {
  for (let box = element.parentElement; box; box = box.parentElement) {
    const style = getComputedStyle(box);
    const room = box.parentElement ? box.getBoundingClientRect() : { top: 0, bottom: innerHeight };
    const place = element.getBoundingClientRect();
    const pastTop = place.top - room.top - (parseFloat(style.scrollPaddingTop) || 0);
    const pastBottom = place.bottom - room.bottom + (parseFloat(style.scrollPaddingBottom) || 0);
    if (pastTop < 0 && pastBottom < 0) box.scrollTop += Math.max(pastTop, pastBottom);
    if (pastTop > 0 && pastBottom > 0) box.scrollTop += Math.min(pastTop, pastBottom);
  }
}
