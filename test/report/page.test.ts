import { existsSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { example, workspace } from "../support/command.js";
import { program } from "../support/jobs.js";

const executablePath = ["chromium", "chromium-browser", "google-chrome"]
  .map((name) => `/usr/bin/${name}`)
  .find(existsSync);
if (!executablePath) console.warn("Chromium is not installed, so the report's page is not tested.");

describe.skipIf(!executablePath)("the report in Chromium", () => {
  let browser: Awaited<ReturnType<typeof chromium.launch>>;
  beforeAll(async () => {
    browser = await chromium.launch({ executablePath, args: ["--no-sandbox"] });
  }, 60_000);
  afterAll(() => browser.close());

  async function open(deck: string, options = {}) {
    const { job, deckflow, at } = workspace({ deck });
    await deckflow(`report ${(await job("deck")).spool} --out page.html`);
    const page = await browser.newPage({ offline: true, ...options });
    const faults = [];
    page.on("pageerror", (error) => faults.push(error.message));
    onTestFinished(() => void expect(faults).toEqual([]));
    await page.goto(pathToFileURL(at("page.html")).href);
    const button = (name) => page.getByRole("button", { name }).first();
    const shows = (pattern) =>
      expect
        .poll(
          () =>
            page
              .locator("main")
              .innerText()
              .then((text) => text.replace(/\n+/g, " ")),
          { timeout: 5000 },
        )
        .toMatch(pattern);
    return { page, button, shows, row: (name) => page.getByRole("option", { name }).first() };
  }

  test("follows a BPS statement from its card to storage, and back from its text", async () => {
    const { row, button, shows } = await open(example("bps-tape.jcl"));
    await row(/MVC/).click();
    await shows(
      /Statement 6[\s\S]*SYSUT1, block 6[\s\S]*uses LINE[\s\S]*D204 C028 C022[\s\S]*columns 19-24[\s\S]*SYSCORE, 001000/,
    );
    await button("SYSUT1 intermediate").click();
    await row(/APRINT +DC/).click();
    await shows(/deck:17[\s\S]*Relocation/);
  });

  test("shows what a macro call became", async () => {
    const { row, shows } = await open(example("labs/7-macros/solution.asm"));
    await row(/MAX +3,/).click();
    await shows(/C +3,B[\s\S]*BNL +M00022/);
  });

  test("opens an abend at its statement, steps by keyboard, and finds the last write", async () => {
    const { page, row, button, shows } = await open(example("abend.asm"));
    const current = () =>
      page.getByRole("listbox", { name: "Source lines" }).getByRole("option", { selected: true }).innerText();
    await shows(/S0C7\s+TOTAL is not a valid packed number/);
    expect(await current()).toMatch(/1×[\s\S]*AP +TOTAL,PAY/);
    await page.keyboard.press("ArrowLeft");
    await expect.poll(current).toMatch(/MP +PAY,RATE/);
    await button(/^R3 /).click();
    await expect.poll(current).toMatch(/LA +3,3/);
    await button(/^End$/).click();
    await row(/^PAY /).click();
    await expect.poll(current).toMatch(/MP +PAY,RATE/);
  });

  test("keeps a deck's text as text, in the dark and at a phone's width", async () => {
    const deck = `* </script><script>document.title='lost'</script><!--\n${program(" SR 1,1")}`;
    const { page, shows } = await open(deck, { viewport: { width: 375, height: 700 }, colorScheme: "dark" });
    await shows(/<\/script><script>document/);
    expect(await page.title()).toBe("DECK - Deckflow");
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(375);
    expect(await page.evaluate(() => getComputedStyle(document.body).backgroundColor)).toMatch(
      /^rgb\(\d\d, \d\d, \d\d\)/,
    );
  });

  test("draws only what is in view of 20,000 cards", async () => {
    const { page, shows } = await open(program(" LR 1,2;".repeat(20_000)));
    await shows(/20,005 cards/);
    expect(await page.getByRole("option").count()).toBeLessThan(200);
  });
});
