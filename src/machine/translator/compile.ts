import { logicalDifferenceCode, logicalSumCode } from "../arithmetic/binary.js";
import { RESULT } from "../arithmetic/short-decimal.js";
import type { Cpu } from "../cpu.js";
import type { CodeMap } from "./code-map.js";
import { codeOf } from "./lazy-code.js";
import type { Plan } from "./plan.js";
import { interrupted, RegionSource } from "./region-source.js";
import type { Conditions } from "./writer.js";

export type RegionFunction = (entry: number) => void;

/** What a region's code shares with the translator. */
export interface Watcher {
  readonly code: CodeMap;
  /** Set when a store has changed translated code. */
  readonly isDisturbed: boolean;
}

/** Throws an EvalError where the host forbids generated code. */
export function compile(cpu: Cpu, plan: Plan, conditions: Conditions, translator: Watcher): RegionFunction {
  const source = new RegionSource(cpu, plan, conditions);
  const text = source.text();
  const { storage, registers, history } = cpu;
  const scope = {
    ...{
      cpu,
      storage,
      registers,
      floats: cpu.floatRegisters,
      bytes: storage.bytes,
      view: storage.view,
      keys: storage.keys,
    },
    ...{ translator, code: translator.code, codeBits: translator.code.view },
    ...{ branchRing: history?.branchRing, branches: history?.branchRing.entries },
    ...{ instructionRing: history?.instructionRing, instructions: history?.instructionRing.entries },
    ...{
      imul: Math.imul,
      result: RESULT,
      codeOf,
      logicalSumCode,
      logicalDifferenceCode,
      interrupted: interrupted.bind(undefined, cpu),
    },
    ...Object.fromEntries(source.out.functions.map((each, index) => [`f${index}`, each])),
  };
  // As constants of the closure, V8 builds these into the optimised code.
  return new Function("scope", `"use strict";const {${Object.keys(scope).join()}}=scope;return(${text})`)(scope);
}
