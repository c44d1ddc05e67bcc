// The constraint: designing a code for it, checking one against it, and downloading the code.

/** @import { Reply } from "./protocol.js" */
import { byId, make } from "./dom.js";
import { editor } from "./editor.js";
import { Library } from "./library.js";

const designer = new Library();
const constraintInput = byId("constraint", HTMLInputElement);
const reportBox = byId("design-report", HTMLPreElement);

/** @param {Reply<{ report: string }>} reply */
function showReport(reply) {
  reportBox.className = "fault" in reply ? "fault sentence" : "";
  reportBox.textContent = "fault" in reply ? reply.fault.text : reply.value.report;
}

/** Drops the report and any that is under way, since it would be about another code. */
export function clearProof() {
  designer.cancel();
  showReport({ value: { report: "" } });
}

function startWork() {
  designer.cancel();
  showReport({ value: { report: "Working…" } });
  return { code: editor.value, options: constraintInput.value };
}

/** @param {string} extension */
async function downloadCode(extension) {
  const reply = await designer.ask("download", { code: editor.value, options: extension });
  if ("fault" in reply) return showReport(reply);
  const href = URL.createObjectURL(new Blob([reply.value], { type: "application/octet-stream" }));
  Object.assign(make("a", ""), { href, download: `code.${extension}` }).click();
  URL.revokeObjectURL(href);
}

/** @param {(code: string) => void} open Puts a designed code in the editor. */
export function startDesigner(open) {
  byId("designer", HTMLFormElement).addEventListener("submit", (event) => {
    event.preventDefault();
    void designer.ask("design", startWork()).then((reply) => {
      if ("value" in reply) open(reply.value.code);
      showReport(reply);
    });
  });
  byId("prove", HTMLButtonElement).addEventListener("click", () => {
    void designer.ask("prove", startWork()).then(showReport);
  });
  for (const button of byId("downloads", HTMLDivElement).querySelectorAll("button")) {
    button.addEventListener("click", () => void downloadCode(button.value));
  }
}
