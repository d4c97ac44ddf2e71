// Has `tsc` infer the rest of a call's type arguments once its kinds are chosen. No call can write only some, so a copy
// of the file calls a function that is generic in the rest: `$call(<A, B>(_: $Seen<[…]>) => lift<SetKind, A, B>)({}, …)`.
import type ts from "typescript";
import type { Context } from "../../core/compiler/context.js";
import { constraintOf } from "../../core/compiler/internals.js";
import { withFileText } from "../../core/compiler/program-internals.js";
import { walk, type CallOrNew } from "../../core/compiler/syntax.js";
import { angled } from "../../core/compiler/text.js";
import { typeArguments } from "../../core/compiler/types.js";
import { importLines } from "../../core/diagnostics/type-imports.js";
import { exact, type Bounds } from "../../core/printing/bounds.js";
import { ifNameable } from "../../core/printing/scope.js";
import type { Candidate } from "./candidates.js";
import type { KindCall } from "./kind-calls.js";
import { Spelling, type WantedImport } from "./spelling.js";

/** A candidate for each of a call's kinds. */
export type Choice = ReadonlyMap<ts.Type, Candidate>;

export interface Outcome {
  readonly text: string;
  readonly imports: readonly WantedImport[];
  /** How near to the call `tsc` still has an error: none, in its statement, in a callback's body, or in the call itself. */
  readonly faults: 0 | 1 | 2 | 3;
}

const HELPERS = `
interface $covarySeen<T> {}
declare function $covaryCall<S, P extends unknown[], R>(f: (seen: S) => (...all: P) => R): (seen: S, ...all: P) => R;
declare function $covaryNew<S, P extends unknown[], R>(f: (seen: S) => new (...all: P) => R): (seen: S, ...all: P) => R;`;

type Insertion = readonly [position: number, text: string];

export function probe(
  cx: Context,
  file: ts.SourceFile,
  choices: ReadonlyMap<KindCall, Choice>,
  chosen: Map<string, WantedImport>,
): Map<KindCall, Outcome> {
  const calls = [...choices].sort(([a], [b]) => a.call.pos - b.call.pos || b.call.end - a.call.end);
  const insertions = calls.flatMap(([call, choice], id) => {
    const spelling = new Spelling(cx, call.call, chosen);
    return ifNameable(() => insertionsFor(spelling, call, choice, id)) ?? [];
  });
  const edited = insertions
    .sort((a, b) => a[0] - b[0])
    .reduceRight((text, [at, added]) => text.slice(0, at) + added + text.slice(at), file.text);
  const imports = [...chosen.values()];
  const text = [edited, HELPERS, ...importLines(imports)].join("\n");
  const copy = withFileText(cx, file, text, new Map(imports.map((it) => [it.specifier, it.from])));

  const errors = copy.errors().map(({ start = -1 }) => start);
  const outcomes = new Map<KindCall, Outcome>();
  walk(copy.file, (node) => {
    const mark = cx.ts.isCallExpression(node) ? node.arguments[0] : undefined;
    const call = mark && calls[Number(/^\{ \/\*\$covary(\d+)\*\/ \}$/.exec(mark.getText())?.[1])]?.[0];
    const outcome = call && ifNameable(() => outcomeOf(new Spelling(copy.cx, node, chosen), node as CallOrNew, errors));
    if (outcome) outcomes.set(call, outcome);
  });
  return outcomes;
}

function insertionsFor(spelling: Spelling, { call, parameters }: KindCall, choice: Choice, id: number): Insertion[] {
  const { cx } = spelling;
  const bindings = new Map<ts.Type, Bounds>(parameters.map((it, at) => [it, exact(`$covaryT${at}`)]));
  const declare = (parameter: ts.Type, names: ReadonlyMap<ts.Type, Bounds>, fallback: string | undefined): string => {
    const [bound, declaration] = [constraintOf(cx, parameter), parameter.symbol.declarations?.[0]];
    const isConst = declaration && cx.ts.getCombinedModifierFlags(declaration) & cx.ts.ModifierFlags.Const;
    const constraint = bound && spelling.spell(bound, names);
    const head = `${isConst ? "const " : ""}${names.get(parameter)?.upper}${constraint ? ` extends ${constraint}` : ""}`;
    return `${head} = ${fallback ?? constraint ?? "unknown"}`;
  };
  const holes = [...choice].flatMap(([parameter, candidate], kind) => {
    const names = new Map(candidate.holes.map((it, at) => [it, exact(`$covaryK${kind}_${at}`)]));
    bindings.set(parameter, exact(spelling.spell(candidate.kind, names)));
    return candidate.holes.map((it) => declare(it, names, "never"));
  });
  const rest = parameters
    .filter((it) => !choice.has(it))
    .map((it) => {
      const fallback = it.getDefault();
      return declare(it, bindings, fallback && spelling.spell(fallback, bindings));
    });
  const all = parameters.map((it) => bindings.get(it)?.upper).join(", ");
  const isNew = cx.ts.isNewExpression(call);
  const head = angled([...holes, ...rest]);
  return [
    [call.getStart(), `$covary${isNew ? "New" : "Call"}(${head}(_: $covarySeen<[${all}]>) => (${isNew ? "/*" : ""}`],
    ...(isNew ? [[call.expression.getStart(), "*/"] as const] : []),
    [call.expression.end, `)!<${all}>)`],
    [call.arguments?.pos ?? call.end, `{ /*$covary${id}*/ }, `],
  ];
}

function outcomeOf(spelling: Spelling, call: CallOrNew, errors: readonly number[]): Outcome | undefined {
  const { cx } = spelling;
  const seen = cx.checker.getResolvedSignature(call)?.getTypeParameterAtPosition(0);
  const [all] = seen?.getSymbol()?.name === "$covarySeen" ? typeArguments(cx, seen) : [];
  if (!all) return undefined;
  const text = angled(typeArguments(cx, all).map((it) => spelling.spell(it)));
  const errorsIn = (node: ts.Node): number[] => errors.filter((it) => node.getStart() <= it && it < node.end);
  const inBodies = (call.arguments ?? []).flatMap((it) =>
    cx.ts.isArrowFunction(it) || cx.ts.isFunctionExpression(it) ? errorsIn(it.body) : [],
  );
  const statement = cx.ts.findAncestor(call, cx.ts.isStatement) ?? call;
  const faults =
    errorsIn(call).length > inBodies.length ? 3 : inBodies.length > 0 ? 2 : errorsIn(statement).length ? 1 : 0;
  return { text, imports: [...spelling.wanted], faults };
}
