// Writes a choice as `if` statements.
// Istanbul calls a line covered if any statement that starts there has run. So an `if` maps from the start of the whole
// match, and only what runs once an arm is chosen starts on that arm's line.
import type ts from "typescript";
import { reachable, type Arm, type Branching, type Operand } from "./choice.js";
import { conjunction, shareSteps, type Branch, type Step, type Tree } from "./condition-steps.js";
import type { Edits } from "./edits.js";
import {
  bindingStatements,
  callExpression,
  inlinableArrow,
  mayFallOff,
  plainArrow,
  type Temporaries,
} from "./inlining.js";
import { blockAt, place, spanOf, statementAt, type Span } from "./places.js";

/** What becomes of the chosen arm's value. Without a label it is returned, and without a variable it is dropped. */
export interface Exit {
  readonly label?: string;
  readonly variable?: string;
  /** An async generator awaits what it returns, which a handler's own `try` or `using` must not see. */
  readonly isAwaited?: boolean;
  /** The end of the block that the match is the last thing in. c8 counts all up to there with the error for no match. */
  readonly end?: number;
}

export interface Writing {
  readonly edits: Edits;
  readonly call: ts.Node;
  readonly temporary: Temporaries;
  /** Statements that take the value of a handler's body to the exit. */
  readonly finish: (body: ts.Expression, exit: Exit) => string[];
}

/** Each read opens a block, and tools recurse on blocks. */
const MAX_READS = 24;

/** `hasInputs` says that something else declares the inputs. */
export function asStatements(writing: Writing, branching: Branching, exit: Exit, hasInputs = false): string[] {
  const { edits, call } = writing;
  const { inputs, stages = [], branches, otherwise } = branching;
  const whole = spanOf(call);
  const routine = (code: string): string => statementAt(whole, code, true);
  const declared = (operands: readonly Operand[]): string[] =>
    operands.map((it) => statementAt({ ...whole, end: it[1].end }, `const ${edits.assignment(...it)}`));
  const opening = hasInputs ? [] : declared(inputs);
  if (stages.length === 0) return [...opening, ...choice(writing, branches, otherwise, exit)];

  // A handler's result waits in a variable.
  const [isDone, variable] = [edits.fresh("done"), edits.fresh("result")];
  const early = stages.flatMap((stage, at) => {
    const label = edits.fresh("arms");
    const missed = routine(`${isDone} = false`);
    const tests = [routine(`${isDone} = true`), ...choice(writing, stage.branches, missed, { label, variable })];
    const head = `${place(whole.start, true)}${at === 0 ? "" : `if (!${isDone}) `}${label}: `;
    return [head + blockAt(edits.file, spanOfAll(stage.branches), tests), ...declared(stage.after)];
  });
  const done = leave(exit, variable, whole, true).join("\n");
  return [
    ...opening,
    routine(`let ${isDone}, ${variable}`),
    ...early,
    `${place(whole.start, true)}if (${isDone}) {\n${done}\n}`,
    ...choice(writing, branches, otherwise, exit),
  ];
}

/** Statements that take a value to the exit. */
export function leave({ label, variable }: Exit, code: string, span: Span, isHidden = false): string[] {
  if (!label) return [statementAt(span, `return ${code}`, isHidden)];
  const kept = statementAt(span, variable ? `${variable} = ${code}` : code, isHidden);
  return [kept, statementAt(span, `break ${label}`, true)];
}

function spanOfAll(trees: readonly Tree<Arm>[]): Span {
  const spans = trees.map((it) => ("result" in it ? it.result.span : spanOfAll(it.inner)));
  return spans.reduce((a, b) => ({ start: Math.min(a.start, b.start), end: Math.max(a.end, b.end) }));
}

/** `fallback` is an arm, or a statement. */
function choice(writing: Writing, all: readonly Branch<Arm>[], fallback: Arm | string, exit: Exit): string[] {
  const { edits, call } = writing;
  const [branches, certain] = reachable(all);
  const last = certain ?? fallback;
  const isExhaustive = typeof last !== "string" && last.isImpossible === true;
  const whole = spanOf(call);

  const leaf = ({ steps, result }: Branch<Arm>): string[] => {
    const statements = armStatements(writing, result, exit);
    const hasBlock = steps.length > 0 && !steps.at(-1)?.binds;
    // Its parameters could hide names that the tests use.
    const declares = typeof result.does !== "string" && !!plainArrow(edits, result.does.callee)?.parameters.length;
    return declares && !hasBlock ? [blockAt(edits.file, result.span, statements)] : statements;
  };
  const written = (trees: readonly Tree<Arm>[], isOutermost: boolean, isDecided: boolean): string[] =>
    trees.flatMap((tree, at) => {
      // No test could make the last choice of an exhaustive match fail.
      const isSure = isExhaustive && at === trees.length - 1;
      const span = { ...spanOfAll([tree]), ...(isSure && isOutermost && { end: exit.end ?? whole.end }) };
      const decides = tree.steps.some((it) => !it.isRoutine);
      const isAllRoutine = "result" in tree && !isDecided && !decides;
      const groups = groupsOf(tree.steps);
      const onlyReads = tree.steps.every((it) => it.binds);
      const inner =
        "result" in tree ? leaf(tree) : written(tree.inner, isSure && isOutermost && onlyReads, isDecided || decides);
      const statements = groups.reduceRight((rest, steps): string[] => {
        const [first] = steps;
        if (first?.binds && steps.length === 1)
          return [statementAt(whole, `const ${first.binds.join(" = ")}`, true), ...rest];
        const isHidden = isSure || (!isAllRoutine && steps.every((it) => it.isRoutine));
        const test = `${place(whole.start, isHidden)}if (${place(span.start, isHidden)}${conjunction(steps).replace(/^\(([^(),]*)\)$/, "$1")})`;
        return [`${test} ${blockAt(edits.file, span, rest, isHidden)}`];
      }, inner);
      // Another arm may read the same part, under the same name.
      return trees.length > 1 && tree.steps[0]?.binds ? [`{\n${statements.join("\n")}\n}`] : statements;
    });

  const tests = written(shareSteps(branches), true, false);
  if (typeof last === "string") return [...tests, last];
  return [...tests, ...leaf({ steps: [], result: last })];
}

/** Each is one read, or the steps of one `if`. */
function groupsOf(steps: readonly Step[]): Step[][] {
  if (steps.filter((it) => it.binds).length > MAX_READS) return [[...steps]];
  const groups: Step[][] = [];
  for (const it of steps) {
    const group = groups.at(-1);
    const joins = !it.binds && !group?.[0]?.binds && group?.[0]?.isRoutine === it.isRoutine;
    if (group && joins && groups.length > 0) group.push(it);
    else groups.push([it]);
  }
  return groups;
}

function armStatements(
  { edits, call, temporary, finish }: Writing,
  { does, span, isImpossible }: Arm,
  exit: Exit,
): string[] {
  // It keeps a place, for the error's stack.
  if (typeof does === "string" && isImpossible)
    return [`/* istanbul ignore next */ ${statementAt(spanOf(call), `${exit.label ? "" : "return "}${does}`)}`];
  if (typeof does === "string") return leave(exit, does, span);
  const arrow = inlinableArrow(edits, does, exit.label === undefined && !exit.isAwaited);
  if (!arrow) return leave(exit, callExpression(edits, does, temporary), span);
  edits.inlined.add(arrow);
  const bindings = bindingStatements(edits, arrow, does.inputs).map((it) => statementAt(span, it, true));
  const { body } = arrow;
  const jump = exit.label ? `break ${exit.label}` : exit.isAwaited ? "return void 0" : "return";
  const rest = edits.cx.ts.isBlock(body)
    ? [`${edits.embed(body)};`, ...(mayFallOff(edits, body) ? [statementAt(span, jump, true)] : [])]
    : finish(body, { ...exit, end: span.end });
  return [...bindings, ...rest];
}
