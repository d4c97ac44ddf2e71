// A component's errors at their place in its own text, and the calls in it that no rewrite can reach.
import type ts from "typescript";
import type { Context } from "../../../core/compiler/context.js";
import { fileResult } from "../../../core/compiler/facts.js";
import { walk } from "../../../core/compiler/syntax.js";
import type { SearchContext } from "../../../core/contract/search-rule.js";
import { nameOfCode } from "../../../core/diagnostics/catalog.js";
import { toDiagnostic, type Finding } from "../../../core/diagnostics/finding.js";
import { isIgnored } from "../../../core/diagnostics/ignore.js";
import { inFile } from "../../../core/diagnostics/internal-error.js";
import { extensionsOf } from "../../../core/model/annotations.js";
import { extensionCallsIn } from "../../../features/extensions/index.js";
import { filledCallsIn, usingParameters } from "../../../features/givens/index.js";
import { compiler } from "../bundled-compiler.js";
import { plainFile } from "./restore.js";
import { standIns, type StandIn } from "./stand-in.js";

/** `mayBe` has the name of an extension, or of a method with a `using()` parameter, and a receiver of no known type. */
type Call = readonly [start: number, length: number, name: string, is: "filled" | "extension" | "mayBe"];

/** The calls that throw unless they are rewritten. */
const callsIn = fileResult("rewritten calls", (cx: SearchContext, file): Call[] => {
  const callOf = ({ expression }: ts.CallExpression | ts.NewExpression, is: Call[3]): Call => {
    const name = cx.ts.isPropertyAccessExpression(expression) ? expression.name : expression;
    return [expression.getStart(), expression.getWidth(), name.getText(), is];
  };
  return inFile(file, () => [
    ...extensionCallsIn(cx, file).calls.map((it) => callOf(it.call, "extension")),
    ...filledCallsIn(cx, file).map((it) => callOf(it.call, "filled")),
    ...untypedCallsIn(cx, file).map((it) => callOf(it, "mayBe")),
  ]);
});

function untypedCallsIn(cx: Context, file: ts.SourceFile): ts.CallExpression[] {
  const { ts } = cx;
  const methods = [...usingParameters.all(cx).keys()]
    .map((it) => it.parent)
    .filter((it) => !ts.isFunctionDeclaration(it));
  const names = new Set([...extensionsOf(cx).keys(), ...methods].flatMap((it) => it.name?.getText() ?? []));
  const found: ts.CallExpression[] = [];
  if (![...names].some((it) => file.text.includes(it))) return found;
  walk(file, (node) => {
    if (!ts.isCallExpression(node) || !ts.isPropertyAccessExpression(node.expression)) return;
    const { name, expression: receiver } = node.expression;
    if (names.has(name.text) && cx.checker.getTypeAtLocation(receiver).flags & ts.TypeFlags.Any) found.push(node);
  });
  return found;
}

function refusalOf([, , name, is]: Call, { isTyped }: StandIn, isScript: boolean): string {
  const what = {
    filled: `Nothing can fill in this call of '${name}'`,
    extension: `'${name}' is an extension, and nothing can turn this into a call of it`,
    mayBe: `'${name}' is the name of a method whose calls have to be rewritten, and the type of this value is unknown. Nothing could rewrite the call`,
  }[is];
  if (isScript) return `${what}, since this script is JavaScript. Add lang="ts" to its tag.`;
  const script = isTyped ? "the script" : `a script with lang="ts"`;
  return `${what}, since covary rewrites only a component's scripts. Make the call in a function of ${script}, and call that function here.`;
}

function findingsOf(
  cx: SearchContext,
  word: (call: Call, standIn: StandIn, isScript: boolean) => string | false,
): ts.Diagnostic[] {
  return [...cx.sources].flatMap((file) => {
    const standIn = standIns.get(file);
    if (!standIn || cx.program.getSyntacticDiagnostics(file).length > 0) return [];
    const seen = new Set<string>();
    return callsIn(cx, file).flatMap((call) => {
      const [start, length] = call;
      const place = standIn.placeOf(start);
      const message = place && word(call, standIn, place.isScript);
      if (!message || seen.size === seen.add(`${start} ${length}`).size) return [];
      const finding: Finding = { name: "unfilled-using", at: { file, start, length }, message };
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
  const refusals = findingsOf(cx, (call, standIn, isScript) => {
    const isOutOfReach = !isScript || (!standIn.isTyped && call[3] !== "mayBe");
    return isOutOfReach && refusalOf(call, standIn, isScript);
  });
  const stands = ({ file, start }: ts.Diagnostic): boolean =>
    (!file || standIns.get(file)?.isTyped !== false) && !refusals.some((it) => it.file === file && it.start === start);
  return [...errors.filter(stands), ...refusals].flatMap(inOwnPlace);
}

/** The further errors under a host that cannot rewrite a component. */
export function unrewrittenErrorsOf(cx: SearchContext): ts.Diagnostic[] {
  const message = (name: string): string =>
    `This call of '${name}' has to be rewritten, and covary rewrites a component only under Vite, Rollup and Rolldown. Make the call in a TypeScript file.`;
  return findingsOf(
    cx,
    ([, , name, is], { isTyped }, isScript) => isTyped && isScript && is !== "mayBe" && message(name),
  ).flatMap(inOwnPlace);
}
