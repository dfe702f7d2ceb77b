// How scripts talk to the service. A refusal comes back as a note that is ready to show.

export const say = (en, zh) => (document.documentElement.lang === "en" ? en : zh);

export class Refusal extends Error {
  constructor(html, status) {
    super("refused");
    Object.assign(this, { html, status });
  }

  note() {
    const holder = document.createElement("template");
    holder.innerHTML = this.html;
    return holder.content.firstElementChild;
  }
}

const note = (text) => `<div class="note bad" role="alert">${text}</div>`;

export async function ask(url, options = {}) {
  let reply;
  try {
    reply = await fetch(url, { ...options, headers: { "X-Crossline-Script": "1" } });
  } catch {
    throw new Refusal(note(say(
      "The service does not answer, so this may not have been done. Try again when it is back.",
      "服务无响应，操作可能未生效。请待服务恢复后重试。",
    )));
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
  return () => {
    const mine = ++count;
    clearTimeout(timer);
    timer = setTimeout(async () => {
      try {
        const loaded = await load();
        if (mine === count) show(loaded);
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        if (mine === count) refuse(error.note());
      }
    }, delay);
  };
}
