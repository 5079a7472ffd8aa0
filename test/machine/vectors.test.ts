import { expect, test } from "vitest";
import { MODELS } from "../../src/isa/models.js";
import { Cpu } from "../../src/machine/cpu.js";
import { differences, readVectors } from "./vectors.js";

const vectors = readVectors("cpu-vectors");

test.each([
  ["interpreter", false],
  ["translator", "always"],
] as const)("the %s gives Hercules' answer to every case", (_, translate) => {
  const cpu = new Cpu(MODELS.s370, { translate });
  expect(vectors).toHaveLength(21_000);
  expect(vectors.flatMap((vector) => differences(cpu, vector)).slice(0, 30)).toEqual([]);
});
