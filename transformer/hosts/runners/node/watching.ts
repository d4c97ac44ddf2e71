// A watcher restarts for the files that were loaded. A rewrite or an error also depends on those that hold only types.
import type { Outcome } from "../../common/outcome.js";
import type { Project } from "../compiling/units.js";

const noted = new WeakSet<Outcome>();
let listener: ((names: readonly string[]) => void) | undefined;

export function onInputs(given: (names: readonly string[]) => void): void {
  listener = given;
}

export function noteInputs({ session, outcome }: Project): void {
  if (!listener || noted.has(outcome)) return;
  noted.add(outcome);
  listener(session.inputs());
}
