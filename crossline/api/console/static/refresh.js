// A live page asks for itself again and takes over the parts that changed. It holds no state and
// no connection, so it survives a restart, and many open tabs cannot hold up a Stop button.

import { ask } from "./asking.js";

const PATIENCE = 8000;

function isInUse(part) {
  if (part.dataset.live === "at-once") return false;
  const selection = getSelection();
  const selected = !selection.isCollapsed && part.contains(selection.anchorNode);
  return selected || part.matches(":active") || part.querySelector(".menu[open]");
}

function takeOver(part, fresh) {
  const focused = part.contains(document.activeElement) && document.activeElement;
  // A prompt that is still open stays as it is, with whatever has been typed into it.
  for (const form of fresh.querySelectorAll("form[id]")) {
    form.replaceWith(document.getElementById(form.id) ?? form);
  }
  Object.assign(part.dataset, fresh.dataset);
  part.replaceChildren(...fresh.childNodes);
  if (!focused) return;
  const twins = [...part.querySelectorAll(focused.tagName)];
  const twin = twins.find((node) => node.href === focused.href && node.textContent === focused.textContent);
  (focused.isConnected ? focused : twin)?.focus({ preventScroll: true });
}

export function keepFresh(period, prepare) {
  const away = document.getElementById("away");
  const shown = new Map([...document.querySelectorAll("[data-live]")].map((p) => [p.id, p.outerHTML]));

  async function refresh() {
    const giveUp = new AbortController();
    setTimeout(() => giveUp.abort(), PATIENCE);
    try {
      const text = await (await ask(location.href, { signal: giveUp.signal })).text();
      const page = new DOMParser().parseFromString(text, "text/html");
      if (!page.body.dataset.refresh) return location.reload();
      prepare(page);
      document.title = page.title;
      for (const fresh of page.querySelectorAll("[data-live]")) {
        const part = document.getElementById(fresh.id);
        if (!part || shown.get(fresh.id) === fresh.outerHTML || isInUse(part)) continue;
        shown.set(fresh.id, fresh.outerHTML);
        takeOver(part, fresh);
      }
      away.hidden = true;
      document.dispatchEvent(new Event("refreshed"));
    } catch (error) {
      if (error.status === 401) return location.reload();
      away.hidden = false;
    }
    setTimeout(refresh, document.hidden ? Math.max(period, 3000) : period);
  }
  setTimeout(refresh, period);
}
