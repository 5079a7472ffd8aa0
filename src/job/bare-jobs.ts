import type { DialectName } from "../media/dialect-names.js";
import type { MediaFile } from "../media/media-file.js";
import { nameFromFile } from "./control-reader.js";
import {
  type Attributes,
  type DataDefinition,
  HIGHEST_WARNING,
  type Job,
  type JobStep,
  type Place,
  unlessAbove,
} from "./model.js";

/** A bare source has no PARM field in which to ask for ASSIST's macros, or for OS/4 to take LA 1,35 without a USING. */
const BARE_PARMS: Partial<Record<DialectName, string>> = { assist: "ASSIST,MACRO=F", os4: "OS4,R0$=YES" };

/** One of Deckflow's own programs, as a step named after it. */
export function plainStep(program: string, place: Place, details: Partial<JobStep> = {}): JobStep {
  return { name: program, program, parm: "", dds: [], conditions: [], place, ...details };
}

export function inStreamDd(name: string, file: MediaFile, place: Place, attributes: Attributes = {}): DataDefinition {
  return { name, parts: [{ type: "in-stream", file, attributes, place }] };
}

/** The job that a file stands for when it has no job control. */
export class BareJobs {
  private readonly place: Place;

  constructor(private readonly deck: MediaFile) {
    this.place = { file: deck.name, line: 0, column: 0 };
  }

  source(dialect: DialectName): Job {
    const parm = BARE_PARMS[dialect] ?? dialect.toUpperCase();
    return this.job(
      this.reading("PHASE1", "SYSIN", parm),
      plainStep("PHASE2", this.place, { conditions: [unlessAbove(12, 1)] }),
      plainStep("LOAD", this.place, { conditions: [unlessAbove(HIGHEST_WARNING, 2)] }),
      plainStep("EXECUTE", this.place, { conditions: [unlessAbove(HIGHEST_WARNING, 3)] }),
    );
  }

  objectDeck(): Job {
    const execute = plainStep("EXECUTE", this.place, { conditions: [unlessAbove(HIGHEST_WARNING, 1)] });
    return this.job(this.reading("LOAD", "SYSLIN"), execute);
  }

  coreImage(): Job {
    return this.job(this.reading("EXECUTE", "SYSCORE"));
  }

  selfLoading(unit: string): Job {
    return this.job(this.reading("IPL", "SYSRES", unit, { unit }));
  }

  assistBatch(): Job {
    return this.job(this.reading("ASSIST", "SYSIN", "BATCH"));
  }

  private reading(program: string, dd: string, parm = "", attributes?: Attributes): JobStep {
    return plainStep(program, this.place, { parm, dds: [inStreamDd(dd, this.deck, this.place, attributes)] });
  }

  private job(...steps: JobStep[]): Job {
    return { name: nameFromFile(this.deck.name), deck: this.deck, steps, diagnostics: [] };
  }
}
