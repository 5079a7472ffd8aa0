import { counted } from "../../inspect/words.js";
import type { Packed, TapeBlock } from "../model.js";
import { indexesBetween, itemAt } from "./unpack.js";

const BLOCKS_IN_VIEW = 9;

interface Props {
  readonly blocks: Packed<TapeBlock>;
  readonly current: number;
  onPick(record: number): void;
}

/** The length of tape around the current block. */
export function TapeStrip({ blocks, current, onPick }: Props) {
  const start = Math.max(Math.min(current - (BLOCKS_IN_VIEW >> 1), blocks.length - BLOCKS_IN_VIEW), 0);
  return (
    <div class="tape">
      {start === 0 ? <span class="load-point" title="Load point" /> : <span class="more">…</span>}
      {indexesBetween(start, start + BLOCKS_IN_VIEW, blocks.length).map((index) => {
        const { length, firstRecord } = itemAt(blocks, index);
        return (
          <button
            key={index}
            type="button"
            class={length === 0 ? "tape-mark" : "block"}
            style={{ flexGrow: Math.log2(length + 1) }}
            aria-label={length === 0 ? "Tape mark" : `Block of ${counted(length, "byte")}`}
            aria-current={index === current}
            onClick={() => onPick(firstRecord)}
          >
            <span>{length || "TM"}</span>
          </button>
        );
      })}
      {start + BLOCKS_IN_VIEW < blocks.length && <span class="more">…</span>}
    </div>
  );
}
