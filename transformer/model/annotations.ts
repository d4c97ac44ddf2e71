// The model: what every annotation in the program means, whichever way it was written.
import type ts from "typescript";
import { perProgram, remember, type Context } from "../compiler/context.js";
import { isTypeDeclaration } from "../compiler/syntax.js";
import { placeOf, type Finding, type Place } from "../diagnostics/finding.js";
import { isDeclaredSign, type DeclaredSign } from "../variance/sign.js";
import { declaredAt, ownParameters, type Declared } from "./declared.js";
import * as say from "./messages.js";
import { writtenIn, type Written } from "./written.js";

export const DERIVABLE = ["Mapper"] as const;
export type Derivable = (typeof DERIVABLE)[number];

export interface Annotations {
  variance?: { readonly signs: readonly DeclaredSign[]; readonly at: Place };
  sealed?: Place;
  readonly derive: Map<Derivable, Place>;
}

export interface Model {
  readonly types: Map<Declared, Annotations>;
  readonly sealedMembers: Map<ts.Node, Place>;
  readonly uncheckedMembers: Set<ts.Node>;
  readonly findings: Finding[];
}

export const modelOf = perProgram((cx): Model => {
  const model: Model = { types: new Map(), sealedMembers: new Map(), uncheckedMembers: new Set(), findings: [] };
  for (const file of cx.program.getSourceFiles()) {
    if (cx.program.isSourceFileDefaultLibrary(file) || !/\.[cm]?tsx?$/.test(file.fileName)) continue;
    for (const written of writtenIn(cx, file)) {
      const message = record(cx, model, written);
      // A dependency's comments are not the user's to mend.
      if (message && cx.sources.has(file)) model.findings.push({ name: "bad-annotation", at: written.at, message });
    }
  }
  return model;
});

export function annotationsOf(cx: Context, declared: Declared): Annotations | undefined {
  return modelOf(cx).types.get(declared);
}

export function isSealed(cx: Context, declared: Declared): boolean {
  return annotationsOf(cx, declared)?.sealed !== undefined;
}

/** The annotated types of each of the user's files, in source order. */
export const annotatedByFile = perProgram((cx): ReadonlyMap<ts.SourceFile, readonly Declared[]> => {
  const files = new Map<ts.SourceFile, Declared[]>();
  for (const declared of modelOf(cx).types.keys()) {
    if (cx.sources.has(declared.file)) remember(files, declared.file, () => []).push(declared);
  }
  return files;
});

export function namePlace(declared: Declared): Place {
  return placeOf(declared.node.name ?? declared.node.getFirstToken() ?? declared.node);
}

/** Adds one annotation to the model, or says what is wrong with it. */
function record(cx: Context, model: Model, written: Written): string | undefined {
  const { name, form, owner, at } = written;
  if (name === "stored") return say.stored();
  const takesArguments = name === "variance" || name === "derive";
  if (form !== "tag" && takesArguments !== (form === "call")) return say.wrongCall(name, takesArguments);

  if (owner && isInstanceMember(cx, owner) && !takesArguments) {
    if (name === "sealed") model.sealedMembers.set(owner, at);
    else model.uncheckedMembers.add(owner);
    return undefined;
  }
  const declared = owner && isTypeDeclaration(cx.ts, owner) ? declaredAt(cx, owner) : undefined;
  if (!declared || name === "uncheckedVariance") return say.misplaced(name);
  if (!declared.node.name || cx.ts.isClassExpression(declared.node)) return say.unnamed(name);
  if (declared.file !== at.file) return say.notOnMainDeclaration(name, declared.name, namePlace(declared));

  const annotations = model.types.get(declared) ?? { derive: new Map<Derivable, Place>() };
  const problem =
    name === "variance"
      ? recordVariance(annotations, declared, written)
      : name === "derive"
        ? recordDerive(annotations, written)
        : void (annotations.sealed ??= at);
  if (annotations.variance || annotations.sealed || annotations.derive.size > 0) model.types.set(declared, annotations);
  return problem;
}

function isInstanceMember(cx: Context, node: ts.Node): boolean {
  const { isClassElement, isTypeElement, isConstructorDeclaration, isClassStaticBlockDeclaration } = cx.ts;
  if (cx.ts.isParameter(node)) return cx.ts.isParameterPropertyDeclaration(node, node.parent);
  if (isConstructorDeclaration(node) || isClassStaticBlockDeclaration(node)) return false;
  if (!isClassElement(node) && !isTypeElement(node)) return false;
  return (cx.ts.getCombinedModifierFlags(node) & cx.ts.ModifierFlags.Static) === 0;
}

function recordVariance(annotations: Annotations, declared: Declared, { words, at }: Written): string | undefined {
  const parameters = ownParameters(declared).map((it) => it.symbol.name);
  const unknown = words.find((word) => !isDeclaredSign(word));
  if (parameters.length === 0) return say.notGeneric(declared.name);
  if (unknown !== undefined) return say.notASign(unknown);
  if (words.length !== parameters.length) return say.signCount(declared.name, parameters, words.length);
  const earlier = annotations.variance;
  if (earlier && earlier.signs.join() !== words.join()) return say.conflictingVariance(declared.name, earlier.at);
  annotations.variance ??= { signs: words.filter(isDeclaredSign), at };
  return undefined;
}

function recordDerive(annotations: Annotations, { words, at }: Written): string | undefined {
  const unknown: string[] = [];
  for (const word of words) {
    const typeClass = DERIVABLE.find((it) => it === word);
    if (!typeClass) unknown.push(word);
    else if (!annotations.derive.has(typeClass)) annotations.derive.set(typeClass, at);
  }
  return words.length === 0 || unknown.length > 0 ? say.notDerivable(unknown, DERIVABLE) : undefined;
}
