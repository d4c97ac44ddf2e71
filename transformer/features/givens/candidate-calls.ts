// Where a function with a `using()` parameter can turn up. A project that has none of its own, and only ever calls
// covary's by name, is spared a look at every expression.
import type ts from "typescript";
import { allFiles, bind, memoized, type Context } from "../../core/compiler/context.js";
import { fact, fileResult } from "../../core/compiler/facts.js";
import { walk } from "../../core/compiler/syntax.js";
import { isGenerated } from "../../core/model/generated-files.js";
import { importsCovary } from "../../core/model/own-package.js";
import { recordsAbout } from "../../core/model/records.js";
import { seesMarks, sightOf } from "../../core/model/sight.js";
import { usingParameters, usingPositions } from "./usings.js";
import { passesOnModule } from "./whole-module.js";

const OWN_NAMES = ["summon", "convert", "is", "checkedCast", "typeTag"];
const MENTION = new RegExp(`\\b(${OWN_NAMES.join("|")})\\b`);

interface OwnUses {
  readonly calls: readonly ts.CallExpression[];
  /** Whether one of the functions is renamed, re-exported or used as a value. */
  readonly isPassedOn: boolean;
}

const ownUsesIn = memoized((cx: Context, file: ts.SourceFile): OwnUses => {
  const { ts } = cx;
  const calls: ts.CallExpression[] = [];
  if (!importsCovary(cx, file)) return { calls, isPassedOn: false };
  let isPassedOn = passesOnModule(cx, file);
  if (!MENTION.test(file.text)) return { calls, isPassedOn };
  bind(cx);
  walk(file, (node) => {
    if (!(ts.isIdentifier(node) || ts.isStringLiteralLike(node)) || !OWN_NAMES.includes(node.text)) return;
    const { parent } = node;
    const isMember =
      (ts.isPropertyAccessExpression(parent) || ts.isElementAccessExpression(parent)) && parent.expression !== node;
    const whole = isMember ? parent : node;
    if (ts.isCallExpression(whole.parent) && whole.parent.expression === whole) calls.push(whole.parent);
    else if (!(ts.isImportSpecifier(parent) && !parent.propertyName)) {
      const type = cx.checker.getTypeAtLocation(ts.isBindingElement(parent) ? parent.name : whole);
      isPassedOn ||= type.getCallSignatures().some((it) => usingPositions(cx, it).length > 0);
    }
  });
  return { calls, isPassedOn };
});

const recordsUsing = (cx: Context, file: ts.SourceFile): boolean =>
  file.isDeclarationFile && [...recordsAbout(cx, file)].some((key) => key.startsWith("using "));

const seesUsings = sightOf("usings", (cx) => [
  ...[...usingParameters.all(cx).keys()].map((it) => it.getSourceFile()),
  ...allFiles(cx).filter((it) => it.text.includes("@using") || recordsUsing(cx, it)),
]);

const passesOn = fileResult("passes on", (cx, file) => ownUsesIn(cx, file).isPassedOn);

const mayBeAnywhere = fact("usings anywhere", (cx) => {
  const hasRecord = (file: ts.SourceFile): boolean => isGenerated(file) && recordsUsing(cx, file);
  return (
    !usingParameters.isEmpty(cx) ||
    allFiles(cx).some((it) => hasRecord(it) || (importsCovary(cx, it) && passesOn(cx, it)))
  );
});

/** Whether any expression of a file could be, or hold, such a function. */
export function mayUse(cx: Context, file: ts.SourceFile): boolean {
  return !file.isDeclarationFile && mayBeAnywhere(cx) && (seesMarks(cx, file) || seesUsings(cx, file));
}

/** The calls that may leave out a `using()` argument, outer ones first. */
export function candidateCalls(cx: Context, file: ts.SourceFile): readonly (ts.CallExpression | ts.NewExpression)[] {
  if (!mayUse(cx, file)) return ownUsesIn(cx, file).calls;
  bind(cx);
  const calls: (ts.CallExpression | ts.NewExpression)[] = [];
  walk(file, (node) => void ((cx.ts.isCallExpression(node) || cx.ts.isNewExpression(node)) && calls.push(node)));
  return calls;
}
