import { useState } from "preact/hooks";
import { typedValue } from "../../inspect/values.js";
import { counted } from "../../inspect/words.js";
import { hex, hexBytes, parseHex } from "../../media/bytes.js";
import type { Moment, ReportRun, RunField, Store } from "../model.js";
import { type Playback, writesArea, writesRegister } from "./playback.js";
import { itemAt } from "./unpack.js";
import { VirtualList } from "./virtual-list.js";

const GENERAL_REGISTERS = 16;
const FLOAT_REGISTERS = [0, 2, 4, 6];
const MOST_STORES_SHOWN = 3;
const MOST_BYTES_SHOWN = 16;
const MOST_FIELD_BYTES = 133;

interface Props {
  readonly run: ReportRun;
  readonly playback: Playback;
  /** Goes to the last instruction that wrote `name`. */
  jumpBack(test: (moment: Moment) => boolean, name: string): void;
}

export function MachineState(props: Props) {
  const { address, instruction, conditionCode, stores, hex: code } = props.playback.moment;
  return (
    <aside class="pane machine-state" aria-label="The machine">
      <header>
        <code class="instruction">
          <span class="faint">{`${hex(address, 6)} ${code}`}</span> {instruction}
        </code>
        <output class="condition-code" aria-label="Condition code">
          CC {conditionCode}
        </output>
      </header>
      <h3>
        Registers <small>after this instruction; choose one to go to its last write</small>
      </h3>
      <Registers {...props} />
      <h3>Storage changed</h3>
      <ul class="stores" aria-label="Storage changed">
        {stores.slice(0, MOST_STORES_SHOWN).map((store, key) => (
          <StoreChange key={key} store={store} />
        ))}
        {stores.length > MOST_STORES_SHOWN && <li>and {counted(stores.length - MOST_STORES_SHOWN, "other")}</li>}
        {stores.length === 0 && <li class="faint">None</li>}
      </ul>
      {props.run.fields.length > 0 && <Fields {...props} />}
    </aside>
  );
}

function Registers({ playback, jumpBack }: Props) {
  const values = playback.registers();
  const usesFloats = playback.stretch.moments.some(({ registers }) =>
    registers.some(([at]) => at >= GENERAL_REGISTERS),
  );
  const register = (name: string, first: number, words: number, type: string) => {
    const digits = values.slice(first, first + words).map((word) => hex(word, 8));
    const writes = (moment: Moment): boolean => digits.some((_, word) => writesRegister(first + word)(moment));
    const classes = `${words > 1 ? "wide" : ""} ${writes(playback.moment) ? "written" : ""}`;
    return (
      <button key={name} type="button" class={classes} onClick={() => jumpBack(writes, name)}>
        <b>{name}</b> <code>{digits.join(" ")}</code> <small>{typedValue(parseHex(digits.join("")), type)}</small>
      </button>
    );
  };
  return (
    <div class="registers">
      {values.slice(0, GENERAL_REGISTERS).map((_, number) => register(`R${number}`, number, 1, "F"))}
      {usesFloats && FLOAT_REGISTERS.map((number) => register(`F${number}`, GENERAL_REGISTERS + number, 2, "D"))}
    </div>
  );
}

function StoreChange({ store: { name, address, length, before, after } }: { store: Store }) {
  const shortened = (digits: string): string =>
    `${digits.slice(0, 2 * MOST_BYTES_SHOWN)}${length > MOST_BYTES_SHOWN ? "…" : ""}`;
  return (
    <li>
      <b>{name ?? hex(address, 6)}</b> <del>{shortened(before)}</del> → <mark>{shortened(after)}</mark>
    </li>
  );
}

function Fields({ run, playback, jumpBack }: Props) {
  const [selected, setSelected] = useState<number>();
  const jump = (index: number): void => {
    const field = itemAt(run.fields, index);
    setSelected(index);
    jumpBack(writesArea(field), field.name);
  };
  return (
    <>
      <h3>
        Fields <small>choose one to go to its last write</small>
      </h3>
      <VirtualList
        label="Fields"
        class="records field-list"
        length={run.fields.length}
        selected={selected}
        onSelect={setSelected}
        onActivate={jump}
        rowClass={(index) => (writesArea(itemAt(run.fields, index))(playback.moment) ? "written" : "")}
        row={(index) => fieldRow(itemAt(run.fields, index), playback)}
      />
    </>
  );
}

function fieldRow({ name, address, length, type }: RunField, playback: Playback) {
  const bytes = playback.bytesOf({ address, length: Math.min(length, MOST_FIELD_BYTES) });
  return (
    <>
      <b>{name}</b>
      <span class="address">{hex(address, 6)}</span>
      <span>{bytes ? typedValue(bytes, type) : "not recorded"}</span>
      {bytes && type !== "X" && <span class="faint">{hexBytes(bytes)}</span>}
    </>
  );
}
