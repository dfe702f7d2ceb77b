// The frames beside the timeline. They follow its cursor.

import { ask, latestOnly } from "./asking.js";

export function followWithFrames(panel, url) {
  let at = 0, stream = "";
  const refresh = latestOnly(
    async () => (await ask(`${url}&${new URLSearchParams({ at, stream })}`)).text(),
    (html) => {
      const wasChoosing = document.activeElement.id === "stream";
      panel.innerHTML = html;
      const list = panel.querySelector(".list"), cursor = list.querySelector(".cursor");
      if (cursor) list.scrollTop = cursor.offsetTop - list.clientHeight * 0.7;
      if (wasChoosing) panel.querySelector("select").focus();
    },
    (note) => panel.replaceChildren(note),
    150,
  );
  panel.addEventListener("change", ({ target }) => {
    stream = target.value;
    refresh();
  });
  return (moment) => {
    at = moment;
    refresh();
  };
}
