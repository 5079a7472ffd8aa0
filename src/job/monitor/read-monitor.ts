import { COMPOOLS, CompoolUse, framing } from "../../assembler/dialects/9020/compool.js";
import { balStatement } from "../../assembler/dialects/9020/read.js";
import { attempt } from "../../assembler/macro/faults.js";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { utf8 } from "../../media/bytes.js";
import { readDeck } from "../../media/deck.js";
import type { MediaFile } from "../../media/media-file.js";
import { inStreamDd, plainStep } from "../bare-jobs.js";
import { type CardGroup, cardGroups, strayCard } from "../control-groups.js";
import { type ControlReader, nameFromFile, type ReadingHost } from "../control-reader.js";
import type { Condition, DataPart, Job, JobStep, Place } from "../model.js";
import { HIGHEST_WARNING } from "../model.js";

const CONTROL_CARD = /^\$(JOB|BAL|OBJ|JOV|DATA|END|EOF)(\s|$)|^\$[A-Z]{3,4}( {9}|\s*$)/i;

/** The 9020 monitor's control cards: $JOB, $BAL, $OBJ, $DATA and $END. */
export const readMonitorJobs: ControlReader = (deck, lines, host) => {
  const jobs: MonitorJob[] = [];
  let isOpen = false;
  const groups = cardGroups(deck, lines, (card) => CONTROL_CARD.test(card));
  for (const group of groups) {
    const [verb, operand = ""] = group.card.split(/ +/);
    if (verb === "$END" || verb === "$EOF") isOpen = false;
    else {
      if (verb === "$JOB" || !isOpen)
        jobs.push(new MonitorJob(deck, (verb === "$JOB" && operand.split(",")[0]) || nameFromFile(deck.name), host));
      isOpen = true;
      jobs[jobs.length - 1].add(verb, operand, group);
    }
    if (["$JOB", "$END", "$EOF"].includes(verb)) jobs.at(-1)?.refuseStrays(group.place.line + 1, group.cards);
  }
  jobs[0]?.refuseStrays(1, lines.lines.slice(0, groups[0].place.line - 1));
  return jobs.map((job) => job.finish());
};

class MonitorJob {
  private readonly steps: JobStep[] = [];
  private readonly diagnostics: Diagnostic[] = [];
  private readonly decks: DataPart[] = [];
  private readonly data: DataPart[] = [];
  /** The steps whose serious errors suppress loading. */
  private readonly critical: number[] = [];
  private readonly segments = new Set<string>();

  constructor(
    private readonly deck: MediaFile,
    private readonly name: string,
    private readonly host: ReadingHost,
  ) {}

  add(verb: string, operand: string, group: CardGroup): void {
    const { place, file } = group;
    const part: DataPart = { type: "in-stream", file, attributes: {}, place };
    if (verb === "$BAL") this.assemble(operand.split(",").filter(Boolean), group);
    else if (verb === "$OBJ") this.decks.push(part);
    else if (verb === "$DATA") this.data.push(part);
    else if (verb === "$JOV")
      this.diagnostics.push({
        ...place,
        severity: "error",
        code: "no-compiler",
        message: "there is no JOVIAL compiler here",
      });
    else if (verb !== "$JOB") {
      const hint = "the cards are $JOB, $BAL, $OBJ, $DATA and $END";
      this.diagnostics.push({
        ...place,
        severity: "warning",
        code: "unknown-card",
        message: `${verb} has no effect here`,
        hint,
      });
    }
  }

  refuseStrays(line: number, cards: readonly string[]): void {
    this.diagnostics.push(
      ...strayCard(this.deck.name, line, cards, "a source follows $BAL, an object deck $OBJ, and data $DATA"),
    );
  }

  finish(): Job {
    const { name, deck, steps, diagnostics, decks, data, critical } = this;
    if (decks.length === 0) return { name, deck, steps, diagnostics };
    const { place } = decks[0];
    const after = (earlier: number[]): Condition[] => [
      {
        test: { ask: "not", test: { ask: "any-code", steps: earlier, is: "GT", value: HIGHEST_WARNING } },
        otherwise: "there were serious errors",
      },
    ];
    const load = plainStep("LOAD", place, {
      parm: "9020",
      dds: [{ name: "SYSLIN", parts: decks }],
      conditions: after(critical),
    });
    const dds = data.length > 0 ? [{ name: "SYSIN", parts: data }] : [];
    return {
      name,
      deck,
      diagnostics,
      steps: [...steps, load, plainStep("EXECUTE", place, { dds, conditions: after([...critical, steps.length]) })],
    };
  }

  private assemble(options: readonly string[], { file, cards, place }: CardGroup): void {
    this.addAssembly(file, options, place);
    const compool = this.compoolUse(cards);
    const isListed = options.includes("LISTP") || compool.assembles === "listed";
    if (!isListed && !options.includes("PUNCHC") && compool.assembles === "no") return;
    for (const segment of compool.included.filter((each) => !this.segments.has(each))) {
      const [before, after] = framing(segment, "program");
      const source = [...before, ...(compool.segments.get(segment)?.cards ?? []), ...after];
      const own = [...(isListed ? ["LIST", "ANALYZ"] : []), ...options.filter((option) => option === "PUNCH")];
      this.segments.add(segment);
      this.addAssembly({ name: `segment ${segment}`, bytes: utf8(`${source.join("\n")}\n`) }, own, place);
    }
  }

  /** Phase I will tell of whatever is wrong. */
  private compoolUse(cards: readonly string[]): CompoolUse {
    const compool = new CompoolUse((name) => {
      const file = this.host.library([COMPOOLS]).member(name);
      return file && readDeck(file);
    });
    for (const card of cards) attempt(() => compool.note(balStatement(card, "", 0)));
    return compool;
  }

  private addAssembly(source: MediaFile, options: readonly string[], place: Place): void {
    const { steps } = this;
    const prefix = steps.length === 0 ? "" : `BAL${steps.length / 2 + 1}.`;
    const parm = ["9020", "NOLIST", "AUXIL", ...options].join();
    steps.push(
      plainStep("PHASE1", place, { name: `${prefix}PHASE1`, parm, dds: [inStreamDd("SYSIN", source, place)] }),
    );
    steps.push(plainStep("PHASE2", place, { name: `${prefix}PHASE2` }));
    if (!options.includes("LOAD")) this.critical.push(steps.length - 1);
    this.decks.push({ type: "step-file", step: steps.length - 1, dd: "AUXIL", attributes: {}, place });
  }
}
