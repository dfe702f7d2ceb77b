// How scripts talk to the service. A refusal comes back as a note that is ready to show.

export const say = (en, zh) => (document.documentElement.lang === "en" ? en : zh);

export class Refusal extends Error {
  constructor(html, status) {
    super("refused");
    Object.assign(this, { html, status, isOutage: [0, 502, 504].includes(status) });
  }

  // A note of an outage does not outlast it. `back` may put something else in its place.
  note(back = sayBack) {
    const holder = document.createElement("template");
    holder.innerHTML = this.html;
    const shown = holder.content.firstElementChild;
    if (this.isOutage) awaitService(shown, back);
    return shown;
  }
}

const note = (text) => `<div class="note bad" role="alert">${text}</div>`;
export const refusal = (en, zh) => new Refusal(note(say(en, zh)));

function sayBack(shown) {
  shown.className = "note doubt";
  shown.textContent = say(
    "The service is back. That may not have been done: check, and try again.",
    "服务已恢复。刚才的操作可能未生效，请核对后重试。",
  );
}

function awaitService(shown, back) {
  setTimeout(async () => {
    if (!shown.isConnected) return;
    const reply = await fetch("/static/icon.svg", { cache: "no-store" }).catch(() => null);
    if (reply?.ok) back(shown);
    else awaitService(shown, back);
  }, 1500);
}

export async function ask(url, options = {}) {
  let reply;
  try {
    reply = await fetch(url, { ...options, headers: { "X-Crossline-Script": "1" } });
  } catch {
    throw new Refusal(note(say(
      "The service does not answer, so this may not have been done. Try again when it is back.",
      "服务无响应，操作可能未生效。请待服务恢复后重试。",
    )), 0);
  }
  if (reply.ok) return reply;
  const text = await reply.text();
  if (text.trimStart().startsWith('<div class="note')) throw new Refusal(text, reply.status);
  // It came from a proxy, or from the limit on a request's size.
  throw new Refusal(note(reply.status === 413
    ? say("This is too large. Send less.", "内容过大，请减少后重试。")
    : say(`Error ${reply.status}. Try again shortly.`, `错误 ${reply.status}，请稍后重试。`)), reply.status);
}

// For requests that overtake each other: only the answer to the last one counts.
export function latestOnly(load, show, refuse, delay = 100) {
  let timer, count = 0;
  return function again() {
    const mine = ++count;
    clearTimeout(timer);
    timer = setTimeout(async () => {
      try {
        const loaded = await load();
        if (mine === count) show(loaded);
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        if (mine === count) refuse(error.note(again));
      }
    }, delay);
  };
}
