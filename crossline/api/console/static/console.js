// What every page does: local times, finding rows, menus, and sending forms.

import { ask, Refusal, refusal, say } from "./asking.js";
import { keepFresh } from "./refresh.js";

const all = (selector, root = document) => [...root.querySelectorAll(selector)];
const two = (number) => String(number).padStart(2, "0");
const zone = Intl.DateTimeFormat().resolvedOptions().timeZone;

const dayOf = (at) => `${two(at.getMonth() + 1)}-${two(at.getDate())} ${two(at.getHours())}:${two(at.getMinutes())}`;
const IN_UTC = /(\d{4}-\d\d-\d\d) (\d\d:\d\d) UTC/g;

// Messages are stored with their times in UTC.
function localiseMessages(root) {
  const walker = document.createTreeWalker(root, NodeFilter.SHOW_TEXT);
  while (walker.nextNode()) {
    const node = walker.currentNode;
    if (!node.data.includes(" UTC") || node.parentElement.closest("pre, code, textarea, option")) continue;
    node.data = node.data.replace(IN_UTC, (text, day, time) => {
      const at = new Date(`${day}T${time}Z`);
      return isNaN(at) ? text : `${at.getFullYear()}-${dayOf(at)}`;
    });
  }
}

// By the service's clock, since a lab's computers seldom agree.
const ahead = Number(document.body.dataset.now) * 1000 - Date.now();
function countDown() {
  for (const node of all("[data-until]")) {
    const left = Math.max(0, Math.floor(node.dataset.until - (Date.now() + ahead) / 1000));
    node.textContent = `${Math.floor(left / 60)}:${two(left % 60)}`;
  }
}

function localise(root) {
  for (const node of all("time[datetime], [data-moment]", root)) {
    const at = new Date(node.dataset.moment ?? node.dateTime);
    const text = dayOf(at);
    node.textContent = node.dataset.moment ? text : `${at.getFullYear()}-${text}`;
    node.setAttribute("title", `${node.textContent}:${two(at.getSeconds())} ${zone}`);
  }
  localiseMessages(root);
}

function filter(input) {
  const words = input.value.toLowerCase().split(/\s+/).filter(Boolean);
  const list = document.querySelector(input.dataset.filter);
  if (!list) return;
  for (const row of all("[data-row]", list)) {
    const text = `${row.textContent} ${row.dataset.row} ${row.closest("[data-group]")?.dataset.group ?? ""}`.toLowerCase();
    row.hidden = !words.every((word) => text.includes(word));
  }
  for (const group of all("[data-group]", list)) {
    group.hidden = words.length > 0 && !group.querySelector("[data-row]:not([hidden])");
    for (const details of all("details", group)) details.open = words.length > 0;
  }
  list.parentElement.querySelector(".nothing")?.remove();
  if (words.length && !list.querySelector("[data-row]:not([hidden])")) {
    const textContent = say("Nothing matches. Try fewer words.", "没有匹配项，请减少关键词。");
    list.after(Object.assign(document.createElement("p"), { className: "empty nothing", textContent }));
  }
}

function countTicks() {
  for (const button of all("[data-ticks]")) {
    const [least, most] = button.dataset.ticks.split(" ").map(Number);
    const ticked = all(":checked", button.form).length;
    button.disabled = ticked < least || ticked > most;
  }
}

// A browser will not send a file that has been saved again since it was chosen.
async function requireReadable(form) {
  for (const input of all("[type=file]", form)) {
    try {
      await Promise.all([...input.files].map((file) => file.slice(0, 1).arrayBuffer()));
    } catch {
      input.value = "";
      throw refusal("The file has changed since you chose it. Choose it again.", "该文件在选择之后已被修改，请重新选择。");
    }
  }
}

async function post(form, fields) {
  await requireReadable(form);
  const body = form.enctype === "multipart/form-data" ? fields : new URLSearchParams(fields);
  location.assign((await ask(form.action, { method: "POST", body })).headers.get("Location"));
}

async function download(form, fields) {
  const reply = await ask(`${form.action}?${new URLSearchParams(fields)}`);
  const name = /filename="(.*)"/.exec(reply.headers.get("Content-Disposition"))[1];
  const href = URL.createObjectURL(await reply.blob());
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60000);
}

// The page stays while a form is under way, so a refusal loses nothing that was typed.
async function submit(event) {
  const { target: form, submitter: button } = event;
  // Not form.method, which a field named "method" would hide.
  const send = "download" in form.dataset ? download : form.getAttribute("method") === "post" && post;
  if (!send || "plain" in form.dataset) return;
  event.preventDefault();
  if (button.getAttribute("aria-busy")) return;
  const fields = new FormData(form), label = button.textContent;
  if (button.name) fields.append(button.name, button.value);
  form.querySelector("[role=alert]")?.remove();
  button.setAttribute("aria-busy", "true");
  const slow = setTimeout(() => (button.textContent = say("Working…", "处理中…")), 400);
  try {
    await send(form, fields);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    const note = error.note();
    localise(note);
    (form.querySelector("[data-notes]") ?? form).append(note);
    note.scrollIntoView({ block: "nearest" });
  } finally {
    clearTimeout(slow);
    button.removeAttribute("aria-busy");
    button.textContent = label;
  }
}

function click({ target }) {
  for (const menu of all(".menu[open]")) menu.open = menu.contains(target);
  const button = target.closest("[data-copy], [data-find]");
  if (button?.dataset.copy) {
    // The clipboard API needs HTTPS, which a lab's network seldom has.
    getSelection().selectAllChildren(document.querySelector(button.dataset.copy));
    if (document.execCommand("copy")) button.textContent = say("Copied", "已复制");
  } else if (button) {
    const input = document.querySelector("[data-filter]");
    input.value = input.value === button.dataset.find ? "" : button.dataset.find;
    filter(input);
  }
}

function press(event) {
  const menu = document.querySelector(".menu[open]");
  if (event.key === "Escape" && menu) {
    menu.open = false;
    menu.querySelector("summary").focus();
  } else if (event.key === "Enter" && event.target.matches("[data-filter], #selection input")) {
    event.preventDefault(); // Enter in a field must not energise a rig
  }
}

localise(document);
countTicks();
for (const input of all("[data-zone]")) input.value ||= zone;
document.addEventListener("submit", submit);
document.addEventListener("click", click);
document.addEventListener("keydown", press);
document.addEventListener("change", countTicks);
document.addEventListener("input", ({ target }) => target.dataset.filter && filter(target));
addEventListener("pageshow", ({ persisted }) => persisted && location.reload());
if (document.body.dataset.now) setInterval(countDown, 250);
if (document.body.dataset.refresh) keepFresh(Number(document.body.dataset.refresh), localise);
