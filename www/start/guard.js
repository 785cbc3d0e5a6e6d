// The one script inside the page itself, where no update can remove it. It notices that the others never ran.

import { rescue } from "./rescue.js";

addEventListener("DOMContentLoaded", () => {
  if (!("alleeHost" in window)) rescue("Its first script is missing.");
});
