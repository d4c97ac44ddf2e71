// Projects that another imports as source. Only its analysis shows which they are, and it reads what they generate.
import { remember } from "../../core/compiler/context.js";
import { LiveProject, type Outcome, type Request } from "./outcome.js";

/**
 * Brings these projects and all that they link to up to date, and gives their outcomes, those that others use first.
 * Those in `done` are left out.
 */
export function withLinked(
  names: readonly string[],
  update: (configName: string) => Outcome,
  done: readonly string[] = [],
): Outcome[] {
  const [seen, outcomes] = [new Set(done), new Array<Outcome>()];
  const visit = (name: string): void => {
    if (seen.has(name)) return;
    seen.add(name);
    const first = update(name);
    let outcome = first;
    // A generated file may bring in a further project.
    for (let open = first.linked; open.length > 0; open = outcome.linked.filter((it) => !seen.has(it))) {
      for (const it of open) visit(it);
      outcome = update(name);
    }
    outcomes.push(outcome === first ? first : { ...outcome, changes: new Map([...first.changes, ...outcome.changes]) });
  };
  for (const it of names) visit(it);
  return outcomes;
}

/** For a host that asks once. */
export function outcomesWithLinked(names: readonly string[], request: Request, done?: readonly string[]): Outcome[] {
  const projects = new Map<string, LiveProject>();
  return withLinked(names, (name) => remember(projects, name, () => new LiveProject(name, request)).update(), done);
}
