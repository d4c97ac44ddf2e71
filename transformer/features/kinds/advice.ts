// The type arguments to write where `tsc` infers no kind, or a wrong one.
import type ts from "typescript";
import type { Context } from "../../core/compiler/context.js";
import { placeOf, type Finding } from "../../core/diagnostics/finding.js";
import { importLines } from "../../core/diagnostics/type-imports.js";
import { BY_FIX, listed } from "../../core/diagnostics/wording.js";
import { candidatesFor, type Candidates } from "./candidates.js";
import { isMisfit, isMistaken, isServed, isUninferred, kindCallOf, type KindCall, type Request } from "./kind-calls.js";
import { probe, type Choice, type Outcome } from "./probe.js";
import type { WantedImport } from "./spelling.js";

/** Each round checks the file once more. */
const MAX_ROUNDS = 6;
const MAX_SHOWN = 3;

/** A finding for each of the file's calls that type arguments would mend. */
export function adviseOnKinds(cx: Context, file: ts.SourceFile, requests: readonly Request[]): Map<ts.Node, Finding> {
  const doubtful = requests.flatMap((it) => kindCallOf(cx, it) ?? []).filter((it) => isDoubtful(cx, it));
  const candidates = doubtful.map((call) => ({
    call,
    byKind: [...call.kinds].map(
      ([parameter, kind]) =>
        [parameter, candidatesFor(cx, call, parameter, isUninferred(cx, parameter, kind))] as const,
    ),
  }));
  // A value of unknown type most likely comes from another of these calls.
  const told = new Set(
    candidates.flatMap((it) => it.byKind).flatMap(([, it]) => (it.areTold ? it.list.map(({ kind }) => kind) : [])),
  );
  const choices = new Map(candidates.map(({ call, byKind }) => [call, combinations(byKind, told)]));

  const chosen = new Map<string, WantedImport>();
  const outcomes = new Map(doubtful.map((it): [KindCall, Outcome[]] => [it, []]));
  const rounds = [...choices.values()].reduce((most, it) => Math.max(most, it.length), 0);
  for (let round = 0; round < rounds; round++) {
    // A call that has run out of choices keeps its last, since another's arguments may depend on it.
    const tried = [...choices].flatMap(([call, all]) =>
      all
        .slice(0, round + 1)
        .slice(-1)
        .map((it) => [call, it] as const),
    );
    for (const [call, outcome] of probe(cx, file, new Map(tried), chosen)) outcomes.get(call)?.push(outcome);
  }
  return new Map(
    [...outcomes].flatMap(([call, all]) => {
      const least = Math.min(call.hasFailed ? 2 : 1, ...all.map((it) => it.faults));
      const best = [...new Map(all.filter((it) => it.faults === least).map((it) => [it.text, it])).values()];
      return best.length > 0 ? [[call.call, findingFor(cx, call, best)]] : [];
    }),
  );
}

function isDoubtful(cx: Context, call: KindCall): boolean {
  return [...call.kinds].some(
    ([parameter, kind]) =>
      (call.hasFailed && (isUninferred(cx, parameter, kind) || !isServed(cx, call, parameter, kind))) ||
      isMisfit(cx, call, parameter) ||
      isMistaken(cx, call, parameter, kind),
  );
}

function combinations(byKind: readonly (readonly [ts.Type, Candidates])[], first: ReadonlySet<ts.Type>): Choice[] {
  return byKind.reduce<Choice[]>(
    (partial, [parameter, { list }]) => {
      const ranked = list.toSorted((a, b) => Number(first.has(b.kind)) - Number(first.has(a.kind)));
      return partial
        .flatMap((choice) => ranked.map((it) => new Map([...choice, [parameter, it]])))
        .slice(0, MAX_ROUNDS);
    },
    [new Map()],
  );
}

function findingFor(cx: Context, { call }: KindCall, outcomes: readonly Outcome[]): Finding {
  const { expression } = call;
  const callee = cx.ts.isPropertyAccessExpression(expression) ? expression.name : expression;
  const spelled = outcomes.slice(0, MAX_SHOWN).map(({ text, imports }) => {
    const lines = importLines(imports).map((it) => `'${it}'`);
    return `'${cx.ts.isIdentifier(callee) ? callee.text : ""}${text}'${lines.length > 0 ? ` with ${listed(lines)}` : ""}`;
  });
  const at = placeOf(call);
  const [only, ...others] = outcomes;
  if (!only || others.length > 0) {
    const message = `This call's kind cannot be inferred, and several fit. Write ${spelled.join(", or ")}.`;
    return { name: "no-given", at, message };
  }
  return {
    name: "no-given",
    at,
    message: `This call's kind cannot be inferred. Write ${spelled.join()}${BY_FIX}.`,
    fix: {
      is: "add-type-arguments",
      sets: [[{ is: "type-arguments", node: call, text: only.text, imports: only.imports }]],
    },
  };
}
