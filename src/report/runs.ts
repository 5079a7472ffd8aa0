import type { AssemblyMap } from "../diagnostics/assembly-map.js";
import { Refusal } from "../diagnostics/diagnostic.js";
import { SourceMap } from "../diagnostics/source-map.js";
import type { JobRecord } from "../job/job-record.js";
import { replayStep } from "../job/replay.js";
import type { JobFolder } from "../job/spool.js";
import { MediaError } from "../media/media-file.js";
import { type Census, censusTaker } from "./census.js";
import type { ReportRun, RunField, RunLine } from "./model.js";
import { pack } from "./pack.js";
import { type Recording, recorder } from "./recorder.js";
import type { Trails } from "./trails.js";

/** Replays a step twice: once to count its instructions, and once to record its first and last. */
export async function recordStep(folder: JobFolder, job: JobRecord, index: number): Promise<Recording[]> {
  const censuses: Census[] = [];
  const recordings: Recording[] = [];
  for (const driver of [censusTaker(censuses), recorder(censuses, recordings)]) {
    try {
      await replayStep(folder, job, index, driver);
    } catch (error) {
      // The job's own run met the same refusal, and what was recorded before it stands.
      if (!(error instanceof Refusal || error instanceof MediaError)) throw error;
    }
  }
  return recordings;
}

/** `maps` come latest first. */
export function reportRun(
  step: string,
  recording: Recording,
  maps: readonly AssemblyMap[],
  trails: Trails,
  explanation?: number,
): ReportRun {
  const { census, stretches, sections, ending } = recording;
  const source = new SourceMap(maps, sections);
  const placedStatements = source.statements();
  const addresses = new Map(placedStatements.map(({ statement, address }) => [statement, address]));
  const used = new Set(placedStatements.map(({ assembly }) => assembly));
  const statements = maps.toReversed().flatMap((map) => (used.has(map) ? map.statements : []));
  const lineOf = new Map(statements.map((statement, line) => [statement, line]));
  const lines = statements.map((statement): RunLine => {
    const address = addresses.get(statement);
    const count =
      address === undefined
        ? undefined
        : (census.counts.get(address) ?? (statement.type === "instruction" ? 0 : undefined));
    return { statement: trails.indexOf(statement) ?? 0, address, count };
  });
  const fields = source.symbolNames().flatMap((name): RunField[] => {
    const placed = source.symbolNamed(name);
    const isData =
      placed &&
      !"IJ".includes(placed.symbol.type) &&
      name[0] !== "=" &&
      source.statementAt(placed.address)?.statement.type !== "instruction";
    return isData ? [{ name, address: placed.address, length: placed.symbol.length, type: placed.symbol.type }] : [];
  });
  const named = stretches.map((stretch) => ({
    ...stretch,
    moments: stretch.moments.map((moment) => {
      const placed = source.statementAt(moment.address);
      const stores = moment.stores.map((store) => ({ ...store, name: source.nameAt(store.address, store.length) }));
      return { ...moment, line: placed && lineOf.get(placed.statement), stores };
    }),
  }));
  return {
    ...{ step, instructions: census.instructions, counted: census.counted, abend: ending?.abend },
    explanation: ending?.abend ? explanation : undefined,
    highestCount: lines.reduce((highest, { count = 0 }) => Math.max(highest, count), 0),
    ...{ lines: pack(lines), fields: pack(fields), stretches: pack(named) },
  };
}
