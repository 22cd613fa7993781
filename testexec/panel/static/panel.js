// Fetches the page's parts, which the PC has drawn and escaped, and posts answers. Nothing is judged here.
"use strict";

const POLL_MS = 500;
const PATIENCE_MS = 5000;
const GUARD_MS = 400; // so that the second half of a double tap cannot answer the next request
const CHIME_EVERY_MS = 30000;

const byId = (id) => document.getElementById(id);
const shown = {};
let openRequest = null;
let chimedAt = 0;
let audio = null;
let timer = 0;
let asked = 0;

async function send(path, options) {
  const abort = new AbortController();
  const giveUp = setTimeout(() => abort.abort(), PATIENCE_MS);
  try {
    const response = await fetch(path + location.search, { ...options, signal: abort.signal });
    return { ok: response.ok, text: await response.text() };
  } catch {
    return { ok: false, text: byId("lost").textContent };
  } finally {
    clearTimeout(giveUp);
  }
}

async function refresh() {
  clearTimeout(timer);
  const mine = ++asked;
  const reply = await send("state");
  if (mine !== asked) return; // a later one is on its way
  byId("lost").hidden = reply.ok;
  document.body.classList.toggle("lost", !reply.ok);
  if (reply.ok) {
    const state = JSON.parse(reply.text);
    show(state);
    if (state.state === "ended" || state.state === "stopped") return chime();
  }
  timer = setTimeout(refresh, POLL_MS);
}

function show(state) {
  for (const [id, html] of Object.entries(state.parts)) {
    if (shown[id] !== html) byId(id).innerHTML = shown[id] = html;
  }
  byId("asking").hidden = state.request === null;
  document.title = (state.request === null ? "" : "● ") + document.querySelector(".state").textContent + " – testexec";
  if (state.request !== openRequest) {
    openRequest = state.request;
    byId("refusal").textContent = "";
    chimedAt = 0;
    if (openRequest !== null) scrollTo(0, 0);
    const controls = document.querySelector("fieldset");
    if (controls) setTimeout(() => enable(controls), GUARD_MS);
  }
  if (openRequest !== null && Date.now() - chimedAt > CHIME_EVERY_MS) chime();
}

function enable(controls) {
  controls.disabled = false;
  controls.querySelector("input")?.focus();
}

function chime() {
  if (!audio) return;
  chimedAt = Date.now();
  audio.resume();
  [880, 660, 880].forEach((hertz, index) => {
    const tone = new OscillatorNode(audio, { frequency: hertz });
    tone.connect(new GainNode(audio, { gain: 0.3 })).connect(audio.destination);
    tone.start(audio.currentTime + 0.2 * index);
    tone.stop(audio.currentTime + 0.2 * index + 0.16);
  });
}

async function post(path, message) {
  const headers = { "Content-Type": "application/json" };
  const reply = await send(path, { method: "POST", headers, body: JSON.stringify(message) });
  byId("refusal").textContent = reply.ok ? "" : reply.text;
  setTimeout(refresh, 100);
}

function answer(form, value) {
  post("answer", { request: Number(form.dataset.request), answer: value });
}

// A browser plays nothing until it has been touched, so the sound has to be turned on.
function toggleSound() {
  audio?.close();
  audio = audio ? null : new AudioContext();
  byId("sound").setAttribute("aria-pressed", audio !== null);
  chime();
}

document.addEventListener("click", (event) => {
  const button = event.target.closest("button");
  if (!button) return;
  if (button.id === "sound") toggleSound();
  if ("halt" in button.dataset) post("halt", {});
  if ("answer" in button.dataset) answer(button.form, JSON.parse(button.dataset.answer));
});

document.addEventListener("submit", (event) => {
  event.preventDefault();
  const field = event.target.elements.typed;
  answer(event.target, field.value.trim());
  field.select();
});

refresh();
