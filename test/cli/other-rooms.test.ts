import { describe, expect, test } from "vitest";
import { example, workspace } from "../support/command.js";
import { cards } from "../support/jobs.js";

describe.each([
  {
    dialect: "9020",
    deck: "ibm-9020.jcl",
    symbol: "COUNT",
    echo: (length: number) =>
      `P START 0; USING P,15; LA 1,CARD; SVC SYSRDS; LA 0,${length}; SVC SYSPRS; SVC SYSEOJ;CARD DS CL80; END`,
  },
  {
    dialect: "os4",
    deck: "univac-os4.jcl",
    symbol: "AMOUNT",
    echo: (length: number) => `P START 0; USING P,15; READ CARD; PRNT CARD,${length}; EOJ;CARD DS CL80; END`,
  },
])("$dialect", ({ dialect, deck, symbol, echo }) => {
  test("a job that is stopped after Phase I goes on to the same files", async () => {
    const { job } = workspace({ deck: example(deck) });
    const whole = await job("deck");
    await job("deck --to PHASE1");
    const ended = await job("deck --from PHASE2");
    expect([ended.status, ended.contents()]).toEqual(["ok", whole.contents()]);
  });

  test("inspect and report know its files", async () => {
    const { job, deckflow, read } = workspace({ deck: example(deck) });
    const { pathOf, spool } = await job("deck");
    for (const kind of ["intermediate", "symbols"])
      expect((await deckflow(`inspect ${pathOf(kind)}`)).stdout).toContain(symbol);
    expect(await deckflow(`report ${spool} --out report.html`)).toMatchObject({ exitCode: 0 });
    expect(read("report.html").toString()).toContain("<title>");
  });

  test("a lab grades bare sources", async () => {
    const { deckflow } = workspace({
      "lab.yaml": `dialect: "${dialect}"\ncases:\n  - name: echo\n    input: data\n    expect: { print: { matches: [^HELLO$] } }\n`,
      data: " HELLO\n",
      "right.asm": cards(echo(6)),
      "wrong.asm": cards(echo(3)),
    });
    const status = async (file: string) => (await deckflow(`lab lab.yaml ${file}`)).exitCode;
    expect([await status("right.asm"), await status("wrong.asm")]).toEqual([0, 1]);
  });
});
