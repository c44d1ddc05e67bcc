// Each feature of the page, as a user meets it. Expected values are the paper's, or from the tables.

/** @import { Page } from "playwright-core" */
import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { address, lists, pageTest, paste, screenshot, shows } from "./browser.js";

/** @type {(page: Page, selector: string, property: string) => Promise<string[]>} */
const styles = (page, selector, property) =>
  page.$$eval(
    selector,
    (all, name) => all.map((e) => getComputedStyle(e).getPropertyValue(name)),
    property,
  );

/** @type {(page: Page) => Promise<void>} */
async function assertAligned(page) {
  /** @type {(selector: string) => Promise<number[]>} */
  const middles = (selector) =>
    page.$$eval(selector, (all) =>
      all.map((e) => e.getBoundingClientRect()).map((box) => box.x + box.width / 2),
    );
  const [upper, lower] = [await middles(".upper .letter"), await middles(".lower .letter")];
  assert(upper.length > 1 && upper.length === lower.length);
  upper.forEach((x, at) => assert(Math.abs(x - (lower[at] ?? 0)) < 1, `letter ${at}`));
}

pageTest("a collision is two aligned parses, coloured by codeword", async (page) => {
  await shows(page, "#verdict", /not injective.*babb and bbaa both become 1000100/);
  await lists(page, ".upper .word", "1 0 001 00");
  await lists(page, ".lower .word", "1 00 0 100");
  await assertAligned(page);
  const colours = await styles(page, ".parses .word", "background-color");
  assert.deepEqual(
    colours.map((colour) => colours.indexOf(colour)),
    [0, 1, 2, 3, 0, 3, 1, 7],
  );
  await shows(page, "#machine svg", "b / 001");
  await lists(page, "#legend code", "babb bbaa");
  await screenshot(page, "collision");

  await paste(
    page,
    "state,symbol,codeword,next\nwaiting,long name,0,waiting\nwaiting,b,00,waiting",
  );
  await shows(page, "#verdict", "long name");
  await assertAligned(page);
});

pageTest("the verdict follows each key, with the delay", async (page) => {
  await page.fill("#code", "");
  await shows(page, "#verdict", "no code yet");
  await page.keyboard.type("0, 01");
  await shows(page, "#verdict", /not a prefix code.*delay1 letter/);
  await page.keyboard.type(", 11");
  await shows(page, "#verdict", "delayunbounded");
  await screenshot(page, "delay");
  await page.keyboard.press("Backspace");
  await page.keyboard.type("0");
  await shows(page, "#verdict", "ac and ba both become 010");
});

pageTest("cells from a spreadsheet paste, and an error points at its line", async (page) => {
  await paste(page, "\tλ\ta\tb\r\na\t00\t0\t1\r\nb\t11\t10\t00\r\n");
  await shows(page, "#verdict", "injective, and a prefix code");
  await page.fill("#message", "abaa");
  await lists(page, "#encoded .word", "00 10 1 0");

  await page.fill("#code", "kind = 'adaptive'\norder = 0\ncontexts.''.a = ''\n");
  await shows(page, "#verdict", /line 3, column 17.*cannot be empty/);
  assert(await page.isHidden("#message"));
  const [mark, gutter] = await Promise.all(
    ["#mark", "#gutter"].map((id) => page.locator(id).boundingBox()),
  );
  assert(mark && gutter && Math.round((mark.y - gutter.y) / mark.height) === 2);
  await page.click("text=Go to line 3");
  await screenshot(page, "error");
  await page.keyboard.press("ArrowRight");
  await page.keyboard.type("0");
  await shows(page, "#verdict", "injective, and a prefix code");
  assert(await page.isHidden("#mark"));

  await page.fill("#code", "symbol,codeword\na,10\nb,1O\nc,0");
  await shows(page, "#verdict .warning", "line 3");
});

pageTest("every code in the list opens and encodes", async (page) => {
  const names = await page.$$eval("optgroup option", (all) =>
    all.map((e) => e.getAttribute("value") ?? ""),
  );
  assert(["8b10b", "morse", "paper-pq"].every((name) => names.includes(name)));
  for (const name of names) {
    await page.selectOption("#example", name);
    await page.waitForFunction(() => !document.querySelector("[aria-busy=true]"));
    const collides = ["collision", "five-words", "morse"].includes(name);
    const status = await page.getAttribute("#verdict", "data-status");
    assert.equal(status, collides ? "collision" : "injective", name);
    await page.locator("svg:visible").waitFor();
    await shows(page, "#outcome", /message back|cannot choose/);
    await screenshot(page, `example-${name}`);
  }
});

pageTest("a message shows its contexts, in the machine too, beside the analysis", async (page) => {
  await page.selectOption("#example", "paper-order-2");
  await lists(page, "#encoded .context", "λ a ab ba ac cc");
  await lists(page, "#encoded .word", "00 10 1 11 11 0");
  await lists(page, "#machine rect[id]", " ".repeat(12));
  await page.fill("#message", "abz");
  await shows(page, "#message-fault", '"z" at offset 2');

  await page.selectOption("#example", "mfm");
  await shows(page, ".figure", /runs of 0.*1 to 3/);
  await page.click("#symbols >> text=1");
  await lists(page, "#encoded .symbol", "1 0 0 1 1 0 1");
  await page.hover("#encoded .piece");
  assert.equal(await page.getAttribute("#machine .lit", "id"), "s0");
});

pageTest("a flipped letter is misread or noticed", async (page) => {
  await page.fill("#code", "0, 10, 11");
  await page.fill("#message", "abca");
  await lists(page, "#encoded .word", "0 10 11 0");
  await page.click("#encoded button >> nth=1");
  await lists(page, "#readings .symbol", "a a a c a");
  await lists(page, "#readings .wrong .symbol", "a a");
  await shows(page, "#outcome", "notices nothing");
  await page.click("#encoded button >> nth=5");
  await shows(page, "#outcome", "cut short");
  await screenshot(page, "flips");
  await page.click("#restore");
  await shows(page, "#outcome", "gets the message back");
});

pageTest("the paper's Huffman trees and LZ78 blocks go step by step", async (page) => {
  await page.selectOption("#example", "paper-adaptive-huffman");
  // Leaves from right to left, as the drawing holds them.
  for (const [step, leaves] of ["dcba", "bcda", "bcda", "bcad", "bcad", "bcad"].entries()) {
    await shows(page, "#caption", `Tree T${"₀₁₂₃₄₅"[step]}`);
    assert.equal((await page.locator("#tree .name").allTextContents()).join(""), leaves);
    if (step === 3) await screenshot(page, "huffman");
    if (step < 5) await page.click("#next");
  }
  await page.click("#back");
  await lists(page, "#encoded .current .word", "00");

  await page.selectOption("#example", "paper-lz78");
  await shows(page, "#caption", "after 0 of 4");
  await page.press("#step", "End");
  await lists(page, "#blocks td:nth-child(2)", "b c c7 ba");
  await lists(page, "#blocks td:nth-child(5)", "1011 01100 100001 010111");
  await screenshot(page, "lz78");
});

pageTest("the address holds the code and the message", async (page) => {
  const code = "symbol,codeword\nλ,0\n&,10\n#,11\n";
  await paste(page, code);
  await shows(page, "#verdict", "a prefix code");
  await page.fill("#message", "&#λ");
  await page.click("#share");
  await shows(page, "#share", "Copied");
  const link = await page.evaluate(() => navigator.clipboard.readText());
  assert.equal(link, page.url());

  const other = await page.context().newPage();
  await other.goto(link);
  await lists(other, "#encoded .word", "10 11 0");
  assert.equal(await other.inputValue("#code"), code);
  await other.goto(`${address}#example=ami`);
  await lists(other, "#encoded .word", "+ 0 - + 0 0");
  await other.goto(`${address}#code=+-,-+,0&message=abc`);
  await lists(other, "#encoded .word", "+- -+ 0");
  // As a form encodes it, a plus sign is a space.
  await other.goto(`${address}#code=0%2C+10%2C+%2B&message=cb`);
  await lists(other, "#encoded .word", "+ 10");
  await other.goto(`${address}#code=%E0%A4%A&message=%`);
  await shows(other, "#verdict", "not a code yet");
});

pageTest("a typed code can be had back after an example", async (page) => {
  await page.fill("#code", "0, 10, 11");
  await page.fill("#message", "cab");
  await page.focus("#code");
  await page.keyboard.press("Shift+Tab");
  await page.keyboard.press("ArrowDown");
  await shows(page, "#verdict", "not injective");
  await page.keyboard.press("ArrowUp");
  await lists(page, "#encoded .word", "11 0 10");
  assert.equal(await page.inputValue("#code"), "0, 10, 11");
});

pageTest("markup that is typed stays text", async (page) => {
  const markup = "<i>x</i><img>&lt;";
  const assertNoElements = async () => assert.equal(await page.locator("i, img").count(), 0);
  const rows = [
    `${markup},${markup},<i>,${markup}`,
    `${markup},b,<i><i>,other`,
    "other,b,<i>,other",
  ];
  await page.fill("#code", ["state,symbol,codeword,next", ...rows].join("\n"));
  for (const part of ["#verdict", "#symbols", "#encoded", "#machine svg", "#analysis"]) {
    await shows(page, part, markup);
  }
  await assertNoElements();
  await page.fill("#message", "<img>");
  await shows(page, "#message-fault", "<img>");
  await page.fill("#code", "symbol,codeword\n<img>&lt;,<i>\nb,0");
  await shows(page, "#machine svg", "<img>&lt; / <i>");
  await assertNoElements();
  await page.fill("#code", `kind = "${markup}"`);
  await shows(page, "#verdict .fault", markup);
  await assertNoElements();
  await page.fill("#code", `kind = "lz78"\nseparator = " "\nalphabet = "${markup} b"`);
  await page.fill("#message", markup);
  await shows(page, "#caption", "0 of 1");
  await page.click("#next");
  for (const part of ["#caption", "#tree", "#blocks"]) await shows(page, part, markup);
  await assertNoElements();
});

pageTest("a slow check leaves the page alive, and an edit ends it", async (page) => {
  // Two readings of 0111… stay apart, and between them reach millions of pairs of states.
  const states = 4001;
  const rows = Array.from({ length: states }, (_, state) =>
    ["0", "01", "11"].map(
      (word, at) =>
        `s${state},${"abc"[at]},${word},s${(word === "01" ? 2 * state : state + 1) % states}`,
    ),
  );
  await page.waitForFunction(() => !document.querySelector("[aria-busy=true]"));
  const ended = Promise.any(page.workers().map((worker) => worker.waitForEvent("close")));
  // All in the page, so that the check cannot finish between two steps of the test.
  const statuses = await page.evaluate(
    async (code) => {
      const editor = /** @type {HTMLTextAreaElement} */ (document.getElementById("code"));
      /** @type {(value: string) => boolean} */
      const type = (value) => Object.assign(editor, { value }).dispatchEvent(new Event("input"));
      const status = async () => {
        await new Promise(requestAnimationFrame);
        return document.getElementById("verdict")?.dataset.status;
      };
      type(code);
      while ((await status()) === "collision");
      const during = [await status(), await status()];
      type("0, 1");
      return during;
    },
    ["state,symbol,codeword,next", ...rows.flat()].join("\n"),
  );
  assert.deepEqual(statuses, ["busy", "busy"]);
  await shows(page, "#verdict", "injective, and a prefix code");
  await ended;
});

pageTest("the keyboard alone does it all", async (page) => {
  /** @type {(keys: string) => Promise<string | undefined>} */
  const press = async (keys) => {
    for (const key of keys.split(" ")) await page.keyboard.press(key);
    return page.evaluate(() => document.activeElement?.closest("[id]")?.id);
  };
  assert.equal(await press("Tab"), "share");
  assert.equal(await press("Tab ArrowDown ArrowDown ArrowDown ArrowDown"), "example");
  await lists(page, "#encoded .word", "01 10 00 11 00");
  assert.equal(await press("Tab"), "code");
  assert.equal(await press("Tab"), "message");
  assert.equal(await press("Tab End Enter"), "symbols");
  await lists(page, "#encoded .symbol", "b c a b d d");
  assert.equal(await press("Tab ArrowRight Space"), "encoded");
  await lists(page, "#encoded [aria-pressed=true]:focus", "0");
  assert.equal(await press("Tab"), "restore");
  assert.equal(await press("Enter"), "encoded");
  await shows(page, "#outcome", "gets the message back");
  assert.equal(await press("Tab Tab ArrowRight Tab Enter"), "next");
  await shows(page, "#caption", "Tree T₂");
});

pageTest("dark follows the system", async (page) => {
  /** @type {(property: string) => Promise<number>} */
  const red = async (property) => Number((await styles(page, "body", property))[0]?.match(/\d+/));
  assert((await red("background-color")) > (await red("color")));
  await page.emulateMedia({ colorScheme: "dark" });
  assert((await red("background-color")) < (await red("color")));
  await shows(page, "#machine svg", "(start)");
  const [text] = await styles(page, "body", "color");
  assert((await styles(page, '#machine text[fill="#000000"]', "fill")).includes(text ?? ""));
  await screenshot(page, "dark");
});

pageTest(
  "a phone never scrolls sideways",
  async (page) => {
    for (const name of ["collision", "five-words", "hpack", "paper-order-2", "paper-lz78"]) {
      await page.selectOption("#example", name);
      await page.waitForFunction(() => !document.querySelector("[aria-busy=true]"));
      await page.tap("#encoded button");
      await page.locator("#restore").waitFor();
      assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360, name);
      await screenshot(page, `phone-${name}`);
    }
  },
  { viewport: { width: 360, height: 740 }, isMobile: true, hasTouch: true },
);

pageTest("a typed constraint gives a code, its picture, a proof and files", async (page) => {
  await page.fill("#constraint", "--rll 0,1 --rate 2:3");
  await page.keyboard.press("Enter");
  await shows(page, "#design-report", /capacity: 0.694242[^]*states: 2/);
  await shows(page, "#verdict", "a decoder with look-ahead");
  await shows(page, "#machine svg", "s1");
  await screenshot(page, "design");
  const [download] = await Promise.all([page.waitForEvent("download"), page.click("[value=v]")]);
  assert.equal(download.suggestedFilename(), "code.v");
  assert.match(await readFile(await download.path(), "utf8"), /module code_decoder/);

  await page.fill("#constraint", "max-run 4");
  await page.click("#prove");
  await shows(page, "#design-report", "an encoding has a run of 5");
  await page.fill("#constraint", "--rll 2,7 --rate 2:3");
  await page.keyboard.press("Enter");
  await shows(page, "#design-report.fault", "above the capacity");
});
