import fc from "fast-check";
import { expect, test } from "vitest";
import { disassemble } from "../../src/isa/disassemble.js";
import { MODELS } from "../../src/isa/models.js";
import { readCoreImage } from "../../src/loader/core-image.js";
import { hexBytes, readNumber } from "../../src/media/bytes.js";
import { deckMeaning } from "../support/ibm-decks.js";
import { cards, runJob } from "../support/jobs.js";

const SEEDED = { seed: 360, numRuns: 40 };
const LABELS = 12;
const label = fc.nat(LABELS - 1).map((n) => `L${n}`);
const statement = fc.oneof(
  fc
    .tuple(fc.constantFrom("L", "ST", "A", "LA"), fc.nat(15), label)
    .map(([operation, r, to]) => `LA ${r},${to}+${operation.length}`),
  fc.tuple(label, label).map(([to, from]) => `MVC ${to}(2),${from}`),
  label.map((to) => `DC A(${to})`),
  label.map((to) => `DC AL3(${to}+1)`),
  fc.integer().map((n) => `DC F'${n}'`),
  fc.stringMatching(/^[A-Z ]{1,9}$/).map((text) => `DC C'${text}'`),
  fc.nat(9).map((n) => `DS ${n}H`),
);
/** In the language that every dialect has. */
const sources = fc
  .array(statement, { minLength: LABELS, maxLength: LABELS })
  .map((statements) => cards(`P START 0; USING P,15;${statements.map((each, n) => `L${n} ${each}`).join(";")}; END`));

test("deferred assembly equals immediate, on tape and on cards", () =>
  fc.assert(
    fc.asyncProperty(
      sources,
      fc.constantFrom("BPS", "ASSIST", "OS", "9020", "OS4"),
      fc.constantFrom("2400", "2540"),
      async (SYSIN, dialect, unit) => {
        const [one, two] = [
          `//ONE EXEC PGM=PHASE1,PARM='${dialect}'\n//SYSUT1 DD UNIT=${unit}\n`,
          "//TWO EXEC PGM=PHASE2\n",
        ];
        const atOnce = await runJob(one + two, { dd: { SYSIN } });
        const later = await runJob(two, {
          dd: { SYSUT1: atOnce.file("intermediate"), SYSSYM: atOnce.file("symbols") },
        });
        // The 9020 alone tells of an instruction that it has had to align.
        expect(atOnce.status).toMatch(dialect === "9020" ? /^(ok|warnings)$/ : /^ok$/);
        expect([later.status, later.file("object"), later.printout]).toEqual([
          atOnce.status,
          atOnce.file("object"),
          atOnce.printout,
        ]);
      },
    ),
    SEEDED,
  ));

test("loading elsewhere, by way of a load module or not, differs only at RLD items", () =>
  fc.assert(
    fc.asyncProperty(
      sources,
      fc.integer({ min: 1, max: 9999 }),
      fc.boolean(),
      async (source, doublewords, linksFirst) => {
        const deck = (await runJob(source, { dialect: "os", to: "PHASE2" })).file("object");
        const SYSLIN = linksFirst
          ? (await runJob("//L EXEC PGM=IEWL\n", { dd: { SYSLIN: deck } })).file("module")
          : deck;
        const loaded = async (origin: number) => {
          const job = await runJob(`//L EXEC PGM=LOAD,PARM='ORIGIN=${origin.toString(16)}'\n`, { dd: { SYSLIN } });
          return Buffer.from(readCoreImage({ name: "", bytes: job.file("core") }).storage.subarray(origin));
        };
        const [expected, moved] = [await loaded(0), await loaded(8 * doublewords)];
        for (const [, address, flags] of deckMeaning(deck).rld.map((item) => /^(\w+) flags (\w+)/.exec(item))) {
          const [at, length] = [Number.parseInt(address, 16), ((Number.parseInt(flags, 16) >> 2) & 3) + 1];
          expected.writeUIntBE(readNumber(expected, at, length) + 8 * doublewords, at, length);
        }
        expect(moved).toEqual(expected);
      },
    ),
    SEEDED,
  ));

test("a disassembled instruction assembles to its bytes", () => {
  const { instructions } = MODELS.s370;
  const codes = fc.tuple(fc.constantFrom(...instructions), fc.uint8Array({ minLength: 5, maxLength: 5 }));
  return fc.assert(
    fc.asyncProperty(fc.array(codes, { minLength: 30, maxLength: 30 }), async (samples) => {
      const shown = samples.map(([{ opcode }, rest]) =>
        disassemble(instructions, Uint8Array.of(opcode, ...rest.map((byte, at) => (at ? byte : byte & 0x44))), 0),
      );
      const source = cards(`${shown.map(({ mnemonic, operands }) => ` ${mnemonic} ${operands}`).join(";")}; END`);
      const { storage } = readCoreImage({
        name: "",
        bytes: (await runJob(source, { dialect: "os", to: "LOAD" })).file("core"),
      });
      let at = 0x10000;
      for (const { mnemonic, operands, length } of shown) {
        expect(disassemble(instructions, storage, at), hexBytes(storage.subarray(at, at + length))).toMatchObject({
          mnemonic,
          operands,
        });
        at += length;
      }
    }),
    SEEDED,
  );
});
