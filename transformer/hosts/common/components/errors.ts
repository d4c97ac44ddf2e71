// A component's errors at their place in its own text, and the calls in it that no rewrite can reach.
import type ts from "typescript";
import { fileResult } from "../../../core/compiler/facts.js";
import type { SearchContext } from "../../../core/contract/search-rule.js";
import { nameOfCode } from "../../../core/diagnostics/catalog.js";
import { toDiagnostic, type Finding } from "../../../core/diagnostics/finding.js";
import { isIgnored } from "../../../core/diagnostics/ignore.js";
import { inFile } from "../../../core/diagnostics/internal-error.js";
import { extensionCallsIn } from "../../../features/extensions/index.js";
import { filledCallsIn } from "../../../features/givens/index.js";
import { compiler } from "../bundled-compiler.js";
import { externalFindingsOf } from "./external.js";
import { plainFile } from "./restore.js";
import { standIns, type StandIn } from "./stand-in.js";
import { untypedCallsIn, type UntypedCall } from "./untyped.js";

type RewrittenCall = readonly [start: number, length: number, name: string, is: "filled" | "extension"];
type Call = RewrittenCall | UntypedCall;

/** The calls that throw unless they are rewritten. */
const callsIn = fileResult("rewritten calls", (cx: SearchContext, file): RewrittenCall[] => {
  const callOf = ({ expression }: ts.CallExpression | ts.NewExpression, is: RewrittenCall[3]): RewrittenCall => {
    const name = cx.ts.isPropertyAccessExpression(expression) ? expression.name : expression;
    return [expression.getStart(), expression.getWidth(), name.getText(), is];
  };
  return inFile(file, () => [
    ...extensionCallsIn(cx, file).calls.map((it) => callOf(it.call, "extension")),
    ...filledCallsIn(cx, file).map((it) => callOf(it.call, "filled")),
  ]);
});

const BLIND_MATCH =
  "covary does not know the type of the value in this match, so it cannot tell that the arms cover it. Annotate the value, as in 'value as Type' or '(value: Type) =>', or make the match in a function of the script whose parameter has a type.";
const UNSEEN_MATCH = `covary does not know the types in this template, so it cannot check this match. Make the match in a function of a script with lang="ts", and call that function here.`;

/** `standIn` is absent in a file that is no component. */
function refusalOf([, , name, is]: Call, standIn: StandIn | undefined, isScript: boolean): string | false {
  const isTyped = standIn?.isTyped ?? true;
  if (is === "blindMatch") return false;
  if (is === "unseenMatch") return (isTyped || !standIn?.hasScript) && UNSEEN_MATCH;
  const what = {
    filled: `Nothing can fill in this call of '${name}'`,
    extension: `'${name}' is an extension, and nothing can turn this into a call of it`,
    mayBe: `'${name}' is the name of a method whose calls have to be rewritten, and covary does not know the type of this value. Nothing could rewrite the call`,
  }[is];
  if (isScript && isTyped) return is === "mayBe" && `${what}. Annotate the value, as in '(value as Type).${name}(…)'.`;
  if (isScript) return `${what}, since this script is JavaScript. Add lang="ts" to its tag.`;
  const script = isTyped ? "the script" : `a script with lang="ts"`;
  return `${what}, since covary rewrites only a component's scripts. Make the call in a function of ${script}, and call that function here.`;
}

function findingsOf(
  cx: SearchContext,
  word: (call: Call, standIn: StandIn | undefined, isScript: boolean) => string | false,
): ts.Diagnostic[] {
  if (![...cx.sources].some((it) => standIns.has(it))) return [];
  return [...cx.sources].flatMap((file) => {
    const standIn = standIns.get(file);
    if (file.isDeclarationFile || cx.program.getSyntacticDiagnostics(file).length > 0) return [];
    const seen = new Set<string>();
    return [...(standIn ? callsIn(cx, file) : []), ...untypedCallsIn(cx, file)].flatMap((call) => {
      const [start, length, , is] = call;
      const place = standIn ? standIn.placeOf(start) : { isScript: true };
      const message = place && word(call, standIn, place.isScript);
      if (!message || seen.size === seen.add(`${start} ${length}`).size) return [];
      const name = is.endsWith("Match") ? "non-exhaustive" : "unfilled-using";
      const finding: Finding = { name, at: { file, start, length }, message };
      return isIgnored(cx, finding.name, finding.at) ? [] : [toDiagnostic(compiler, finding)];
    });
  });
}

function inOwnPlace(error: ts.Diagnostic): ts.Diagnostic[] {
  const { file, start: at = 0, length = 0, code } = error;
  const standIn = file && standIns.get(file);
  if (!standIn) return [error];
  const place = standIn.placeOf(at);
  // The parser may give up only in what we have added. Of that, covary has nothing to say.
  if (!place && at > 0 && nameOfCode(code) !== undefined) return [];
  const start = place?.start ?? standIn.scriptEndBefore(at);
  const end = place && length > 0 ? (standIn.placeOf(at + length - 1)?.start ?? start) + 1 : start;
  return [{ ...error, file: plainFile(file.fileName, standIn.source), start, length: Math.max(0, end - start) }];
}

/** A program's errors as a user has to see them. */
export function withComponents(cx: SearchContext, errors: readonly ts.Diagnostic[]): ts.Diagnostic[] {
  const external = [...cx.sources].flatMap((it) => externalFindingsOf(cx, it));
  const refusals = [
    ...findingsOf(cx, refusalOf),
    ...external.filter((it) => !isIgnored(cx, it.name, it.at)).map((it) => toDiagnostic(compiler, it)),
  ];
  // The missing arms of a match on `any` are no help.
  const blind = findingsOf(cx, ([, , , is]) => is === "blindMatch" && BLIND_MATCH);
  const reworded = (error: ts.Diagnostic): ts.Diagnostic =>
    blind.find((it) => it.file === error.file && it.start === error.start && it.code === error.code) ?? error;
  const stands = ({ file, start }: ts.Diagnostic): boolean =>
    (!file || standIns.get(file)?.isTyped !== false) && !refusals.some((it) => it.file === file && it.start === start);
  return [...errors.filter(stands).map(reworded), ...refusals].flatMap(inOwnPlace);
}

/** The further errors under a host that cannot rewrite a component. */
export function unrewrittenErrorsOf(cx: SearchContext): ts.Diagnostic[] {
  const message = (name: string): string =>
    `This call of '${name}' has to be rewritten, and covary rewrites a component only under Vite, Rollup and Rolldown. Make the call in a TypeScript file.`;
  return findingsOf(
    cx,
    ([, , name, is], standIn, isScript) =>
      standIn?.isTyped === true && isScript && (is === "filled" || is === "extension") && message(name),
  ).flatMap(inOwnPlace);
}
