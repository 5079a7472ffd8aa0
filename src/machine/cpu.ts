import type { Model } from "../isa/models.js";

export class Cpu {
  constructor(readonly model: Model) {}
}
