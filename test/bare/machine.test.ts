import { describe, expect, test } from "vitest";
import { DEFAULT_LIMITS } from "../../src/diagnostics/limits.js";
import { writeAws } from "../../src/media/aws.js";
import { parseHex } from "../../src/media/bytes.js";
import { encode } from "../../src/media/ebcdic.js";
import { MemoryJob } from "../support/memory-step.js";
import { execute, io, loaded, program, typed } from "./programs.js";

const limited = (limits) => ({ limits: { ...DEFAULT_LIMITS, ...limits } });

describe("the step ends", () => {
  test("at a disabled wait, from the PSW at 0 of raw storage", async () => {
    const job = new MemoryJob();
    const core = parseHex("00000000 00000010 00020000 00000ABC 4130002A 82000008");
    expect(await job.run("EXECUTE", "", { SYSCORE: core })).toMatchObject({ returnCode: 0, instructions: 2 });
    expect(job.log).toEqual(["disabled wait; PSW 00020000 00000ABC"]);
    expect(job.file("SYSSTOR").bytes).toEqual(core);
  });

  test("only once the devices have finished", async () => {
    const { job } = await execute(`
 LA 1,TWO
 ST 1,72
 SIO X'00E'
 LPSW DONE
TWO CCW 9,TEXT,X'40',1
 CCW 9,TEXT+1,0,1
TEXT DC C'AB'`);
    expect(job.printed()).toEqual([" A", " B"]);
  });

  test("at a wait that nothing can end", async () => {
    const { outcome, ending } = await execute(" LPSW WAIT");
    expect([outcome.returnCode, ending]).toEqual([0, "a wait that nothing can end; PSW FF020000 00000000"]);
  });

  test("when the console wants a reply and has none", async () => {
    const { ending } = await execute(`${io("009", "ASK")}\n LPSW DONE\nASK CCW 10,X'800',X'20',8`);
    expect(ending).toMatch(/^the console at 009 wants a reply and has none; PSW /);
  });

  test.each([
    ["instructions", " B *", "more than 5000 instructions"],
    ["psw-changes", " SSM =X'00'\n B *-4", "more than 5000 interruptions"],
    ["program-interruptions", " MVC 108(4),=A(AGAIN)\nAGAIN NOPR 0\n DC H'0'", "more than 5000 program interruptions"],
    ["channel-commands", " SIO X'0F7'\n BNZ *-4", "unit 0F7, where no device is attached"],
  ])("at the limit on %s", async (limit, body, message) => {
    const { job, outcome } = await execute(body, {}, limited({ [limit]: 5000 }));
    expect(outcome.abend).toBe("S322");
    expect(JSON.stringify(job.diagnostics)).toContain(message);
  });

  test.each([
    ["channel-commands", "00E", "3,0"],
    ["lines", "00E", "9,0"],
    ["lines", "00D", "1,0"],
    ["output-bytes", "180", "1,0"],
    ["tape-motion", "180", "X'1F',0"],
  ])("when a chain on its own passes the limit on %s", async (limit, unit, command) => {
    const body = `${io(unit, "LOOP")}\nLOOP CCW ${command},X'60',80\n CCW 8,LOOP,0,1`;
    await expect(execute(body, { TAPE: { unit: "180" } }, limited({ [limit]: 100 }))).rejects.toMatchObject({
      diagnostic: { code: `limit-${limit}` },
    });
  });

  test.each([
    [" DP N,=P'0'", "S0CB", 4],
    [" SVC 7", "S0C1", 4],
  ])("with an abend if %s meets no new PSW", async (body, abend, line) => {
    const { job, outcome } = await execute(`${body}\nN DC PL4'100'`);
    expect(outcome.abend).toBe(abend);
    expect(job.diagnostics.at(-1)).toMatchObject({ code: abend, line });
  });
});

describe("interruptions", () => {
  test("reach the program's SVC and program-check handlers", async () => {
    const { outcome } = await execute(`
 MVC 100(4),=A(CALLED)
 MVC 108(4),=A(FAILED)
 SVC 42
CALLED LH 2,34
 DC H'0'
FAILED LH 3,42
 LPSW DONE`);
    expect(outcome.registers.slice(2, 4)).toEqual([42, 1]);
  });

  test("arrive while the CPU runs", async () => {
    const { outcome } = await execute(`
 MVC 124(4),=A(ENDED)
 MVC 72(4),=A(LINE)
 SIO X'00E'
 SSM =X'80'
 B *
ENDED LH 2,58
 LH 3,68
 LPSW DONE
LINE CCW 9,TEXT,0,1
TEXT DC C'A'`);
    expect(outcome.registers.slice(2, 4)).toEqual([0x00e, 0x0c00]);
  });

  const TIMED = " MVC 92(4),=A(RANG)\n MVC 80(4),=F'76800'\n SSM =X'01'\n%\nRANG LH 2,26\n L 3,80\n LPSW DONE";

  test.each([true, false])(
    "come from the timer after a second of instructions (translating: %s)",
    async (translate) => {
      const { outcome } = await execute(TIMED.replace("%", " B *"), {}, { translate });
      // 76,800 units are 60 ticks, and the next one turns the timer negative.
      expect(outcome.instructions).toBe(61 * 16_667 + 3);
      expect(outcome.registers.slice(2, 4)).toEqual([0x80, -1280 >>> 0]);
    },
  );

  test("come from the timer in a wait, which takes no instructions", async () => {
    const { outcome } = await execute(TIMED.replace("%", " LPSW WAIT"));
    expect([outcome.instructions, outcome.registers[2]]).toEqual([8, 0x80]);
  });

  test("from a timer that is only ever set again do not keep the machine alive", async () => {
    const { ending } = await execute(" MVC 92(4),=A(AGAIN)\nAGAIN MVC 80(4),=X'01000000'\n LPSW WAIT");
    expect(ending).toMatch(/^a wait that nothing can end/);
  });
});

describe("the console", () => {
  const ECHO = `
 MVC 124(4),=A(KEY)
IDLE LPSW WAIT
KEY CLI 68,X'80'
 BNE DONE
${io("01F", "ECHO")}
 B IDLE
ECHO CCW 10,X'800',X'60',3
 CCW 9,X'800',0,3`;

  test("gets the request key while replies remain, and its DD is left as it was", async () => {
    const { job, ending } = await execute(ECHO, { KEYS: { unit: "01F", data: "ONE\nTWO\n" } });
    expect(typed(job)).toEqual(["> ONE", "ONE", "> TWO", "TWO"]);
    expect(job.outputs.map(({ dd }) => dd)).not.toContain("KEYS");
    expect(ending).toMatch(/^a wait that nothing can end/);
  });

  test("turns to the terminal when its DD has no more", async () => {
    const [seen, replies] = [[], ["TWO"]];
    const operator = { type: (line) => seen.push(line), reply: () => replies.shift() };
    await execute(ECHO, { CONSOLE: "ONE\n" }, {}, { operator });
    expect(seen).toEqual(["> ONE", "ONE", "TWO"]);
  });

  test("gives up on a program that ignores the request key", async () => {
    const { outcome, ending } = await execute(" MVC 124(4),=A(IDLE)\nIDLE LPSW WAIT", { CONSOLE: "ONE\n" });
    expect([outcome.returnCode, ending]).toEqual([0, expect.stringMatching(/^a wait that nothing can end/)]);
  });
});

describe("DD statements", () => {
  const COPY = (from, to) =>
    `${io(from, "IN")}\n${io(to, "OUT")}\n LPSW DONE\nIN CCW 2,X'800',0,80\nOUT CCW 1,X'800',0,80`;
  const card = (text) => encode(text, 80);

  test("put any device on any unit", async () => {
    const dds = { A: { unit: "012", device: "READER", data: "CARD\n" }, B: { unit: "2F0", device: "PUNCH" } };
    const { job } = await execute(COPY("012", "2F0"), dds);
    expect(job.file("B")).toMatchObject({ kind: "punch", bytes: card("CARD") });
  });

  test("position a tape by LABEL, and keep only a tape that was written on", async () => {
    const data = writeAws([card("ONE"), null, card("TWO"), null]);
    const { job } = await execute(COPY("180", "181"), { A: { unit: "180", data, fileNumber: 2 }, B: { unit: "181" } });
    expect(job.outputs.filter(({ format, kind }) => format === "aws" && kind === "data")).toMatchObject([
      { dd: "B", bytes: writeAws([card("TWO")]) },
    ]);
  });

  test.each([
    [{ A: { unit: "00E" }, B: { unit: "00E" } }, "A and B are both on unit 00E"],
    [{ A: { unit: "0F7" } }, "A is on unit 0F7, which has no usual device"],
    [{ A: { unit: "0F7", device: "DISK" } }, "DEVICE=DISK"],
    [{ A: { unit: "180", data: "NO TAPE\n" } }, "this is not a tape image"],
  ])("that make no sense are refused", async (dds, message) => {
    await expect(execute(" LPSW DONE", dds)).rejects.toThrow(message);
  });

  test("REGION is the size of storage", async () => {
    expect((await execute(" L 1,=F'8192'\n L 1,0(1)", {}, {}, { region: 8192 })).outcome.abend).toBe("S0C5");
    await expect(execute(" LPSW DONE", {}, {}, { region: 4096 })).rejects.toThrow("needs 5K of storage, and has 4K");
  });
});

test("PARM punches the carriage tape and stops the timer", async () => {
  const body = `${io("00E", "LINE")}\n LH 2,68\n L 3,=F'20000'\n BCT 3,*\n L 3,80\n LPSW DONE\nLINE CCW 9,0,0,1`;
  const job = await loaded(program(body));
  expect((await job.run("EXECUTE", "CHANNEL12=2,NOTIMER")).registers.slice(2, 4)).toEqual([0x0d00, 0]);
  expect((await job.run("EXECUTE")).registers.slice(2, 4)).toEqual([0x0c00, -1280 >>> 0]);
  await expect(job.run("EXECUTE", "CHANNEL12=99")).rejects.toThrow("needs a line from 1 to 66");
});
