// Writes a choice as a conditional expression.
import { Unnameable } from "../printing/scope.js";
import { armCount, reachable, type Arm, type Branching, type Operand } from "./choice.js";
import { conjunction, flattened, shareSteps, type Branch } from "./condition-steps.js";
import type { Edits } from "./edits.js";
import { callExpression, type Temporaries } from "./inlining.js";
import { place } from "./places.js";

/** A conditional expression nests, and every tool that reads it recurses. */
export const MAX_NESTED_CONDITIONALS = 200;

export function asExpression(edits: Edits, branching: Branching, temporary: Temporaries): string {
  if (armCount(branching) > MAX_NESTED_CONDITIONALS) throw new Unnameable("so many arms");
  const calling = ({ does, span, isImpossible }: Arm): string =>
    place(span.start, isImpossible) + (typeof does === "string" ? does : callExpression(edits, does, temporary));
  const conditional = (all: readonly Branch<Arm>[], otherwise: () => string): string => {
    const [branches, certain] = reachable(all);
    const tests = flattened(shareSteps(branches), () => temporary("held"));
    const choice = tests.map(
      (it) => `${place(it.result.span.start)}${conjunction(it.steps)} ? ${calling(it.result)} :`,
    );
    return [...choice, certain ? calling(certain) : otherwise()].join("\n");
  };
  const assigned = (operands: readonly Operand[]): string[] => operands.map((it) => edits.assignment(...it));
  const { inputs, stages = [], branches, otherwise } = branching;
  const last = (): string => conditional(branches, () => calling(otherwise));
  if (stages.length === 0) return `(${[...assigned(inputs), last()].join(", ")})`;

  // A handler's result waits in a variable.
  const [isDone, result] = [temporary("done"), temporary("result")];
  const early = stages.flatMap((stage, at) => {
    const choice = `${result} = (${isDone} = true, ${conditional(stage.branches, () => `${isDone} = false`)})`;
    return [at === 0 ? choice : `${isDone} || (${choice})`, ...assigned(stage.after)];
  });
  return `(${[...assigned(inputs), ...early, `${isDone} ? ${result} : ${last()}`].join(", ")})`;
}
