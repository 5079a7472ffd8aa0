import type { AssemblyMap } from "../diagnostics/assembly-map.js";
import { Refusal } from "../diagnostics/diagnostic.js";
import { type Placement, SourceMap } from "../diagnostics/source-map.js";
import { MediaError } from "../media/media-file.js";
import { mapAssembly } from "./assembly-maps.js";
import type { Step } from "./step.js";

/**
 * Maps the sections that this job assembled; the rest stay without source. It replays Phase II, so callers load this
 * file with `import()`, and only when they need it.
 */
export function sourceMapOf(step: Step, sections: readonly Placement[]): SourceMap {
  return new SourceMap(latestAssemblies(step), sections);
}

function* latestAssemblies({ files }: Step): Generator<AssemblyMap> {
  const [texts, symbolDecks] = [files.written("intermediate"), files.written("symbols")];
  for (let back = 1; back <= Math.min(texts.length, symbolDecks.length); back++) {
    try {
      yield mapAssembly(texts[texts.length - back], symbolDecks[symbolDecks.length - back]);
    } catch (error) {
      // Phase II has already had its say about a pair of files that cannot be assembled.
      if (!(error instanceof Refusal || error instanceof MediaError)) throw error;
    }
  }
}
