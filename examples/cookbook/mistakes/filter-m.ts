import type { Kind } from "covary";
import { filterM } from "../src/filter-m.js";

interface SetKind extends Kind {
  readonly type: ReadonlySet<this["A"]>;
}

// Nothing has made sets a monad.
filterM<SetKind, number>([1, 2], () => new Set([true, false])); // error: no-given
