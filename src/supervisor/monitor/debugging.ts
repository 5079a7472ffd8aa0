import { Refusal } from "../../diagnostics/diagnostic.js";
import type { Cpu } from "../../machine/cpu.js";
import { ADDRESS_MASK } from "../../machine/storage.js";
import { hex, split } from "../../media/bytes.js";
import { CARD_WIDTH } from "../../media/deck.js";
import { readDebugRequest, readMonitorCard } from "../../media/monitor-cards.js";
import { formatted, registerLine } from "./dumps.js";
import type { MonitorDevices } from "./monitor.js";

interface Request {
  readonly name: string;
  readonly fields: readonly string[];
  /** How often its instruction has been reached. */
  reached: number;
}

const addressIn = (field = ""): number => Number.parseInt(field.slice(1), 16) || 0;

/** What the DBG cards ask for while the program runs, and when it ends. */
export class Debugging {
  private readonly requests: Request[];

  constructor(
    private readonly cpu: Cpu,
    cards: readonly string[],
    private readonly devices: MonitorDevices,
  ) {
    this.requests = cards.map((card, index) => {
      const request = readDebugRequest(readMonitorCard(card)?.text ?? "");
      if (!request) throw new Refusal("bad-debug-card", `card ${index + 1} of the debugging requests is damaged`);
      return { ...request, reached: 0 };
    });
  }

  /** Whether the program must be run an instruction at a time. */
  get isWatching(): boolean {
    return this.requests.some(({ name }) => /^(DUMP[CR]?|TRAC[EB])$/.test(name));
  }

  before(): void {
    for (const request of this.requests) {
      if (!/^DUMP[CR]?$/.test(request.name) || addressIn(request.fields[0]) !== this.cpu.address) continue;
      request.reached++;
      if (this.isDue(request)) this.dump(request.fields.slice(1));
    }
  }

  after(): void {
    const { cpu } = this;
    const { instructionAddress: address, storage } = cpu;
    const hasBranched = cpu.address !== address + 2 * cpu.lengthCode;
    for (const { name, fields } of this.requests) {
      const [label, from, to] = fields;
      if (
        (name !== "TRACE" && !(name === "TRACB" && hasBranched)) ||
        address < addressIn(from) ||
        address > addressIn(to)
      )
        continue;
      const [line] = formatted(
        "HEXI",
        storage.bytes.subarray(address, address + 2 * cpu.lengthCode),
        address,
        cpu.model.instructions,
      );
      const first = storage.bytes[address + 1] >> 4;
      const result = hasBranched ? `TO ${hex(cpu.address, 6)}` : `R${first} ${hex(cpu.registers[first], 8)}`;
      this.devices.print(` ${label.padEnd(8)}${line.padEnd(54)}CC ${cpu.conditionCode}  ${result}`);
    }
  }

  atEnd(hasFailed: boolean): void {
    for (const { name, fields } of this.requests) {
      if (name === "DUMPE" && hasFailed) this.dump(fields);
      else if (name === "TDMPP" || name === "TDMPL") this.dumpTape(fields, name === "TDMPL");
    }
  }

  private isDue({ name, fields, reached }: Request): boolean {
    const conditions = fields.slice(5);
    if (name === "DUMP") return true;
    if (name === "DUMPC") {
      const [first = 1, last = Infinity, every = 1] = conditions.map(Number);
      return reached >= first && reached <= last && (reached - first) % (every || 1) === 0;
    }
    const [condition, register, place] = conditions;
    const [own, other] = [this.cpu.registers[+register], this.cpu.storage.wordAt(addressIn(place) & ADDRESS_MASK)];
    return { E: own === other, N: own !== other, L: own < other, G: own > other, Z: own === 0 }[condition] ?? false;
  }

  /** The byte at the last address is included. */
  private dump([format, label, from, to]: readonly string[]): void {
    const { cpu, devices } = this;
    const bytes = cpu.storage.bytes.subarray(addressIn(from), addressIn(to) + 1);
    const head = [`0${label.padEnd(8)} DUMP AT ${hex(cpu.address, 6)}`, registerLine(cpu, 0), registerLine(cpu, 8)];
    for (const line of head) devices.print(line);
    for (const line of formatted(format, bytes, addressIn(from), cpu.model.instructions)) devices.print(line);
  }

  /** A logical record is a card image, where the block is a whole number of them. */
  private dumpTape([format, label, ...numbers]: readonly string[], isLogical: boolean): void {
    const { devices } = this;
    const [drive, firstFile, firstRecord, lastFile, lastRecord, count] = numbers.map(Number);
    const files = devices.tape(drive);
    devices.print(`0${label.padEnd(8)} DUMP OF TAPE ${drive}${files ? "" : ", WHICH IS NOT MOUNTED"}`);
    for (const [index, blocks] of (files ?? []).entries()) {
      const file = index + 1;
      const records = blocks.flatMap((block) =>
        isLogical && block.length % CARD_WIDTH === 0 ? split(block, CARD_WIDTH) : [block],
      );
      for (const [at, record] of file < firstFile || file > lastFile ? [] : records.entries()) {
        if ((file === firstFile && at + 1 < firstRecord) || (file === lastFile && at + 1 > lastRecord)) continue;
        devices.print(` FILE ${file} RECORD ${at + 1}`);
        for (const line of formatted(format, record.subarray(0, count), 0, this.cpu.model.instructions))
          devices.print(line);
      }
    }
  }
}
