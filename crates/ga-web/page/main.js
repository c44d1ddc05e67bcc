// The page's state, and what each event asks of the library.

/** @import { Example, Verdict } from "./protocol.js" */
import { readAddress, writeAddress } from "./address.js";
import { clearProof, startDesigner } from "./design.js";
import { byId, make } from "./dom.js";
import { editor, numberLines } from "./editor.js";
import { lightState, markFiguresStale, showAnalysis } from "./figures.js";
import { showDrawing, showFiguresPending, showLegend } from "./figures.js";
import { Library } from "./library.js";
import { messageInput, restoreButton, showSent, showSymbols } from "./message.js";
import { resetHues } from "./pieces.js";
import { showFrame, slider } from "./stepper.js";
import { showError, showVerdict, showWaiting } from "./verdict.js";

// In milliseconds: the pause in typing before a check, the wait before work counts as slow, and
// how long the link button shows its answer.
const TYPING_PAUSE = 100;
const SLOW_WORK = 400;
const NOTICE_TIME = 2000;

const picker = byId("example", HTMLSelectElement);
const ownOption = byId("own", HTMLOptionElement);
const shareButton = byId("share", HTMLButtonElement);
const cards = byId("cards", HTMLElement);

// Two workers, so that a slow analysis does not hold up a message.
const coder = new Library();
const analyst = new Library();
const listed = coder.ask("examples", {});

/** @type {Example[]} */
let examples = [];
/** @type {{ code: string, verdict: Verdict } | undefined} Unset until the editor's text is checked. */
let checked;
/** Whether the message is the user's own, and so outlives an edit of the code. */
let ownMessage = false;
/** @type {{ code: string, message: string | null }} What was typed last, kept while an example shows. */
let own = { code: "", message: null };
/** The last code that was designed. It can be made again, so it does not replace the user's own. */
let designed = "";
/** @type {number[]} */
let flipped = [];
/** @type {ReturnType<typeof setTimeout>[]} */
let timers = [];

/** @returns {boolean} Whether the address holds the code. */
function saveAddress() {
  /** @type {Record<string, string>} */
  const code = picker.value ? { example: picker.value } : { code: editor.value };
  return writeAddress(ownMessage ? { ...code, message: messageInput.value } : code);
}

/** Keeps a code that is no example, so that the list can bring it back. */
function keepOwn() {
  if (picker.value || !editor.value.trim() || editor.value === designed) return;
  own = { code: editor.value, message: ownMessage ? messageInput.value : null };
  ownOption.hidden = false;
}

/** @param {Verdict | undefined} verdict */
function showCards(verdict) {
  byId("message-card", HTMLElement).hidden = !verdict;
  byId("stepper-card", HTMLElement).hidden = !verdict?.hasSteps;
  byId("machine-card", HTMLElement).hidden = !verdict || verdict.hasSteps;
  byId("analysis-card", HTMLElement).hidden = !verdict || verdict.hasSteps;
  if (verdict?.hasSteps) cards.classList.remove("wide");
}

/** @param {number} pause Milliseconds to wait for more typing. */
function codeChanged(pause) {
  timers.forEach(clearTimeout);
  coder.cancel();
  analyst.cancel();
  clearProof();
  checked = undefined;
  flipped = [];
  numberLines();
  picker.value = examples.find(({ text }) => text === editor.value)?.name ?? "";
  keepOwn();
  cards.ariaBusy = "true";
  timers = [setTimeout(() => void checkCode(editor.value), pause)];
}

/** @param {string} code */
async function checkCode(code) {
  saveAddress();
  const slow = setTimeout(() => {
    showWaiting("busy", "checking…", "You can go on typing. An edit starts the check afresh.");
    showCards(undefined);
  }, SLOW_WORK);
  timers.push(slow);
  const reply = code.trim() ? await coder.ask("check", { code }) : undefined;
  clearTimeout(slow);
  cards.ariaBusy = "false";
  showCards(reply && "value" in reply ? reply.value : undefined);
  if (!reply) return showWaiting("empty", "no code yet", "Type or paste one, or pick one.");
  if ("fault" in reply) return showError(reply.fault);
  const verdict = reply.value;
  checked = { code, verdict };
  resetHues();
  showVerdict(verdict);
  showSymbols(verdict);
  if (!ownMessage) messageInput.value = verdict.message;
  sendMessage();
  if (verdict.hasSteps) return;
  markFiguresStale();
  showLegend(verdict.collision);
  timers.push(setTimeout(showFiguresPending, SLOW_WORK));
  void analyst.ask("draw", { code }).then(showDrawing);
  void analyst.ask("analyze", { code }).then(showAnalysis);
}

function sendMessage() {
  if (!checked) return;
  const question = { code: checked.code, message: messageInput.value, flips: flipped };
  void coder.ask("send", question).then((reply) => showSent(reply, flipLetter));
  askFrame();
}

/** @param {number} offset */
function flipLetter(offset) {
  flipped.push(offset);
  sendMessage();
}

function askFrame() {
  if (!checked?.verdict.hasSteps) return;
  const question = { code: checked.code, message: messageInput.value, step: slider.valueAsNumber };
  void coder.ask("step", question).then(showFrame);
}

/**
 * @param {string} code
 * @param {string | null} message
 */
function openCode(code, message) {
  editor.value = code;
  editor.scrollTo(0, 0);
  ownMessage = message !== null;
  messageInput.value = message ?? "";
  slider.value = "0";
  codeChanged(0);
}

function openAddress() {
  const address = readAddress();
  const example = examples.find(({ name }) => name === address.get("example")) ?? examples[0];
  openCode(address.get("code") ?? example?.text ?? "", address.get("message"));
}

async function copyLink() {
  let notice = "Too long for a link";
  try {
    if (saveAddress())
      notice = await navigator.clipboard.writeText(location.href).then(() => "Copied");
  } catch {
    notice = "Copy the address bar";
  }
  shareButton.textContent = notice;
  setTimeout(() => (shareButton.textContent = "Copy link"), NOTICE_TIME);
}

function fillPicker() {
  for (const label of new Set(examples.map(({ group }) => group))) {
    const members = examples.filter(({ group }) => group === label);
    const options = members.map(({ name, summary }) => new Option(`${name}: ${summary}`, name));
    picker.append(Object.assign(make("optgroup", "", ...options), { label }));
  }
}

async function start() {
  const reply = await listed;
  if ("fault" in reply) return showError(reply.fault);
  examples = reply.value;
  fillPicker();
  startDesigner((code) => openCode((designed = code), null));
  editor.addEventListener("input", () => codeChanged(TYPING_PAUSE));
  picker.addEventListener("change", () => {
    const example = examples.find(({ name }) => name === picker.value);
    openCode(example?.text ?? own.code, example ? null : own.message);
  });
  messageInput.addEventListener("input", () => {
    ownMessage = true;
    flipped = [];
    keepOwn();
    saveAddress();
    sendMessage();
  });
  restoreButton.addEventListener("click", () => {
    flipped = [];
    // The button is about to vanish.
    document.querySelector("#encoded")?.querySelector("button")?.focus();
    sendMessage();
  });
  slider.addEventListener("input", askFrame);
  shareButton.addEventListener("click", () => void copyLink());
  addEventListener("hashchange", openAddress);
  for (const type of ["pointerover", "focusin"]) {
    addEventListener(type, ({ target }) => {
      const piece = target instanceof Element ? target.closest(".piece") : null;
      lightState(piece instanceof HTMLElement ? piece.dataset.state : undefined);
    });
  }
  // Keep what was typed while the library was loading.
  if (editor.value) codeChanged(0);
  else openAddress();
}

void start();
