// One match on a pair takes the place of a visitor, and every pair of cases has to be covered.
import { match, P, sealed } from "covary";

@sealed
export abstract class Node {}

export class Text extends Node {
  constructor(readonly text: string) {
    super();
  }
}

export class Gap extends Node {
  constructor(readonly lines: number) {
    super();
  }
}

export class Rule extends Node {}

function join(first: Node, second: Node): string {
  return match([first, second])
    .with([Text, Text], ([a, b]) => `one text, "${a.text} ${b.text}"`)
    .with([Gap, Gap], ([a, b]) => `one gap of ${Math.max(a.lines, b.lines)} lines`)
    .with([Rule, P.union(Rule, Gap)], [Gap, Rule], () => "one rule")
    .with([Text, P.not(Text)], [P.not(Text), Text], () => "kept apart")
    .exhaustive();
}

export function run(): void {
  console.log(join(new Text("good"), new Text("morning")));
  console.log(join(new Gap(1), new Gap(2)));
  console.log(join(new Gap(1), new Rule()));
  console.log(join(new Rule(), new Text("end")));
}
