// Loaded as a module, so that its names do not clash with the window's, which include every element's id.

const PRESENCE_MS = 10000;
// A page that is left open and untouched stops calling, so that the interview's clock stops.
const UNTOUCHED_MS = 3 * 60000;
const RETRY_MS = 2000;
const PATIENCE_MS = 15000;
// A second tap must not land on the button that has just appeared under the finger.
const SETTLE_MS = 400;

const token = location.hash.slice(1);
const draftKey = `draft-${token.slice(0, 8)}`;
const historyKey = `history-${token.slice(0, 8)}`;
const words = document.body.dataset;
const [talk, problem, form, answer, choices, help, earlier] = [
  "talk", "problem", "form", "answer", "choices", "help", "earlier",
].map((id) => document.getElementById(id));
const [switcher, callPanel, status, hearing, heard] = [
  "switch", "call", "status", "hearing", "heard",
].map((id) => document.getElementById(id));
let shown = null;
// The view of the turn before. A spoken answer can be reported after the next question has been drawn.
let shownBefore = null;
let canTalk = false;
let talking = null; // talk.js, once it has been offered and loaded
let call = null;
let switchedAt = -Infinity;
let shownAt = 0;
let sending = false;
let closed = false;
let touchedAt = Date.now();
// What was sent from the box and not yet acknowledged. A reload sends it again.
let unconfirmed = null;

function keepDraft() {
  try {
    if (answer.value) localStorage.setItem(draftKey, JSON.stringify({ text: answer.value, unconfirmed }));
    else localStorage.removeItem(draftKey);
  } catch {
    // Some private windows have no storage. The text is still in the box.
  }
}

function storedDraft() {
  try {
    return JSON.parse(localStorage.getItem(draftKey));
  } catch {
    return null;
  }
}

function element(tag, text, className = "") {
  return Object.assign(document.createElement(tag), { textContent: text, className, dir: "auto" });
}

// The server never gives out earlier answers, since anyone with the link could read them. This window keeps its own.
function storedHistory() {
  try {
    return JSON.parse(sessionStorage.getItem(historyKey)) || [];
  } catch {
    return [];
  }
}
const exchanges = storedHistory();

function showExchange({ said, text }) {
  earlier.append(...said.map((line) => element("p", line)), element("p", text, "mine"));
  earlier.hidden = false;
}

function remember(turn, text) {
  if (closed || exchanges.some((one) => one.turn === turn)) return;
  const view = [shown, shownBefore].find((one) => one && one.turn === turn);
  // While it asks for more, the question is in the history already.
  const said = !view ? [] : [...view.said, view.stage === "question" && view.question].filter(Boolean);
  exchanges.push({ turn, said, text });
  showExchange({ said, text });
  try {
    sessionStorage.setItem(historyKey, JSON.stringify(exchanges));
  } catch {
    // It is still on the page.
  }
}

function looks(view) {
  return JSON.stringify([view.stage, view.said, view.question, view.buttons, view.part, view.parts]);
}

// In a call, what is said can change within a turn.
function show(view, evenInSameTurn = false) {
  if ("can_talk" in view) canTalk = view.can_talk;
  offerTalking();
  const isNewTurn = !shown || view.turn > shown.turn;
  const hasChanged = evenInSameTurn && shown && view.turn === shown.turn && looks(view) !== looks(shown);
  if (closed || !(isNewTurn || hasChanged)) return;
  if (!shown || (call && isNewTurn)) problem.textContent = "";
  if (isNewTurn) shownBefore = shown;
  const wasOnChoice = choices.contains(document.activeElement);
  shown = view;
  shownAt = performance.now();
  const asking = view.question !== null;
  const lines = view.stage === "again" ? [view.question, ...view.said] : [...view.said, view.question];
  const texts = lines.filter(Boolean);
  const endsInQuestion = asking || texts[texts.length - 1]?.endsWith("?");
  // Whoever has said no is not nudged towards yes.
  const leadsOn = !asking && (endsInQuestion || view.stage === "away");
  talk.replaceChildren(...texts.map((text, n) => element("p", text, endsInQuestion && n === texts.length - 1 ? "question" : "")));
  talk.querySelector(".question")?.setAttribute("data-meanwhile", words.stillListening);
  choices.replaceChildren(...view.buttons.map((label, n) => choice(label, leadsOn && n === 0)));
  form.hidden = !asking;
  document.body.classList.toggle("asking", asking);
  document.body.classList.toggle("opening", view.stage === "consent" && texts.length > 1);
  document.body.classList.toggle("safety", view.stage === "safety");
  document.getElementById("position").hidden = view.stage === "consent" || view.stage === "done";
  document.getElementById("part").textContent = words.progress.replace("{part}", view.part).replace("{parts}", view.parts);
  Object.assign(document.getElementById("progress"), { max: view.parts + 1, value: view.part });
  // In a call the box is left alone, or a phone's keyboard would come up at every question.
  if (!call) focusOnTurn();
  else if (wasOnChoice) talk.focus({ preventScroll: true });
  earlier.scrollTop = earlier.scrollHeight;
  scrollTo(0, 0);
  // What is said during a call's goodbye can lead to more questions.
  if (view.stage === "done" && !call) forget();
}

function focusOnTurn() {
  (form.hidden ? talk : answer).focus({ preventScroll: true });
}

function offerTalking() {
  switcher.hidden = closed || !(call || (canTalk && talking));
  if (!canTalk || talking) return;
  import("./talk.js").then(
    (module) => {
      talking = module;
      offerTalking();
    },
    () => {}, // typing still works
  );
}

function drawCall() {
  document.body.classList.toggle("talking", Boolean(call));
  switcher.textContent = call ? words.typeInstead : words.talk;
  callPanel.hidden = !call;
  // A screen reader would talk over the voice, and into the microphone.
  talk.setAttribute("aria-live", call ? "off" : "polite");
  showFromCall({ status: "thinking", heard: "", question: "" });
  offerTalking();
}

function showFromCall(content) {
  if (content.logged) remember(content.logged.turn, content.logged.text);
  if (content.view) show(content.view, true);
  if (content.logged) earlier.scrollTop = earlier.scrollHeight;
  if (typeof content.question === "string") talk.classList.toggle("waits", content.question === "waits");
  if (typeof content.heard === "string") {
    heard.textContent = content.heard;
    hearing.hidden = !content.heard;
    heard.scrollTop = heard.scrollHeight;
  }
  if (["listening", "speaking", "thinking"].includes(content.status)) {
    status.textContent = words[content.status];
    status.className = content.status;
  }
  if (content.error) complain(content.error);
}

function startTalking() {
  problem.textContent = "";
  call = new talking.Call(token, showFromCall, backToTyping);
  drawCall();
}

async function backToTyping(why) {
  call = null;
  touchedAt = Date.now();
  drawCall();
  if (shown?.stage === "done") forget();
  if (closed || why === "closed") return;
  focusOnTurn();
  if (why === "microphone") complain(words.noMicrophone);
  // If the server has said why, that stays.
  const cause = why === "ended" && problem.textContent;
  const notice = () => why === "ended" && (cause || afterTheCall());
  if (notice()) complain(notice());
  const view = await exchangeUntilHeard();
  if (!view || call) return;
  show(view, true);
  if (closed) problem.textContent = "";
  else if (notice()) complain(notice()); // the view may have changed, or being offline replaced it
}

// It names only what is on the page, and does not nudge somebody who has said no.
function afterTheCall() {
  if (!shown || shown.question !== null) return words.callEnded;
  if (shown.stage === "away") return words.callEndedAtBreak;
  const isAsked = shown.said.some((sentence) => sentence.includes("?"));
  return isAsked && shown.buttons.length ? words.callEndedAtChoice : words.callOver;
}

function choice(label, isMain) {
  const button = element("button", label, isMain ? "main" : "");
  button.addEventListener("click", (event) => {
    const isKeyPress = event.detail === 0;
    if (isKeyPress || performance.now() - shownAt > SETTLE_MS) send(label, shown.turn);
  });
  return button;
}

function forget() {
  closed = true;
  switcher.hidden = true;
  answer.value = "";
  keepDraft();
  earlier.replaceChildren();
  earlier.hidden = true;
  try {
    sessionStorage.removeItem(historyKey);
  } catch {
    // There was nothing to remove.
  }
}

function close(...sentences) {
  forget();
  call?.end("closed");
  talk.replaceChildren(...sentences.map((sentence) => element("p", sentence)));
  choices.replaceChildren();
  problem.textContent = "";
  form.hidden = document.getElementById("position").hidden = true;
  document.body.classList.remove("safety");
  help.open = true;
}

function complain(sentence) {
  if (problem.textContent === sentence) return; // a screen reader would say it at every retry
  problem.textContent = sentence;
  problem.scrollIntoView({ block: "center" });
}

// What has not arrived may be a disclosure, and then no safety message will come.
function complainWithHelp(sentence) {
  if (problem.textContent !== sentence) help.open = true;
  complain(sentence);
}

// Resolves to the view, or to null once the page has said why there is none. Rejects when offline.
async function exchange(message) {
  const abort = new AbortController();
  const timer = setTimeout(() => abort.abort(), PATIENCE_MS);
  try {
    const response = await fetch("conversation", {
      method: message ? "POST" : "GET",
      headers: { Authorization: `Bearer ${token}`, "Content-Type": "application/json" },
      body: message && JSON.stringify(message),
      signal: abort.signal,
    });
    const content = await response.json();
    const isClosed = content.error === words.closed;
    // A proxy's own 404 must not close the page and drop the draft.
    if (!response.ok && !isClosed && (!content.error || response.status === 404)) throw new Error("not our reply");
    if (problem.textContent === words.offline) problem.textContent = "";
    if (response.ok) return content;
    // The interview has just ended in the call, which has yet to say goodbye.
    if (call && !message && response.status === 410) return null;
    if (!isClosed) complainWithHelp(content.error);
    else if (content.said) close(...content.said, words.closed);
    else if (response.status === 404 && answer.value.trim()) close(words.notSent, words.closed);
    else close(words.closed);
    return null;
  } finally {
    clearTimeout(timer);
  }
}

// The server logs a turn once, so sending it again is always safe.
async function exchangeUntilHeard(message) {
  for (;;) {
    try {
      return await exchange(message);
    } catch {
      complainWithHelp(words.offline);
      await new Promise((resolve) => setTimeout(resolve, RETRY_MS));
    }
  }
}

async function send(text, turn, fromBox = false) {
  if (sending || !text.trim()) return;
  // Checked here too: a huge upload that is cut off would look like a lost connection.
  if ([...text].length > Number(words.longest)) return complainWithHelp(words.tooLong);
  sending = true;
  problem.textContent = "";
  document.body.classList.add("busy");
  unconfirmed = fromBox ? { text, turn } : null;
  keepDraft();
  const view = await exchangeUntilHeard({ turn, text });
  sending = false;
  unconfirmed = null;
  document.body.classList.remove("busy");
  if (view && view.logged && fromBox && answer.value.startsWith(text)) answer.value = answer.value.slice(text.length);
  // Words that were withheld must not wait in the box under the next question.
  if (view && view.logged && text === words.decline) answer.value = "";
  keepDraft();
  if (view && view.logged) remember(turn, text);
  if (view) help.open = false; // it would push the next question off a small screen
  if (view) show(view);
  if (view && !view.logged) complain(answer.value ? words.movedOn : words.movedOnNoDraft);
}

async function stayPresent() {
  const isUnattended = !call && (document.hidden || Date.now() - touchedAt > UNTOUCHED_MS);
  if (closed || sending || isUnattended) return;
  const view = await exchange().catch(() => null);
  if (!view || sending) return;
  if (!call && shown && view.turn > shown.turn && answer.value) complain(words.movedOn);
  show(view);
}

async function start() {
  if (!/^[\w-]+$/.test(token)) return close(words.closed);
  exchanges.forEach(showExchange);
  const draft = storedDraft();
  answer.value = draft ? draft.text : "";
  const view = await exchangeUntilHeard();
  if (view) show(view);
  if (view && draft && draft.unconfirmed) await send(draft.unconfirmed.text, draft.unconfirmed.turn, true);
  setInterval(stayPresent, PRESENCE_MS);
}

form.addEventListener("submit", (event) => {
  event.preventDefault();
  send(answer.value, shown.turn, true);
});
answer.addEventListener("keydown", (event) => {
  // Safari marks the Enter that confirms a composed word only by this code.
  const isComposing = event.isComposing || event.keyCode === 229;
  if (event.key === "Enter" && !event.shiftKey && !isComposing) {
    event.preventDefault();
    send(answer.value, shown.turn, true);
  }
});
switcher.addEventListener("click", (event) => {
  const isKeyPress = event.detail === 0;
  if (!isKeyPress && performance.now() - switchedAt < SETTLE_MS) return; // a double tap would undo itself
  switchedAt = performance.now();
  if (call) call.end("typing");
  else startTalking();
});
answer.addEventListener("input", () => keepDraft());
for (const kind of ["input", "keydown", "pointerdown", "scroll", "visibilitychange"]) {
  document.addEventListener(kind, () => (touchedAt = Date.now()));
}
document.addEventListener("visibilitychange", stayPresent);
help.firstElementChild.addEventListener("click", () => scrollTo(0, 0));
// An unclear answer about self-harm raises an alert if its writer leaves without clarifying it.
addEventListener("pagehide", () => {
  call?.end("closed");
  if (shown && shown.stage === "again") {
    fetch("left", { method: "POST", headers: { Authorization: `Bearer ${token}` }, keepalive: true }).catch(() => {});
  }
});
addEventListener("hashchange", () => location.reload());
start();
