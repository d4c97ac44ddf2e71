import type { Kind } from "covary";
import { game, type Dice } from "../src/main.js";

interface SetKind extends Kind {
  readonly type: ReadonlySet<this["A"]>;
}

/** @given */
const setDice: Dice<SetKind> = { roll: (sides) => new Set([sides]) };

game<SetKind>(); // error: no-given
