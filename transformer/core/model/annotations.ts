// The model: what every annotation in the program means, whichever way it was written.
import type ts from "typescript";
import { allFiles, grouped, perProgram, remember, type Context } from "../compiler/context.js";
import { fact, index } from "../compiler/facts.js";
import { isTypeDeclaration } from "../compiler/syntax.js";
import { resolveAlias } from "../compiler/types.js";
import { placeOf, type Finding, type Place } from "../diagnostics/finding.js";
import { holdsTypeScript, isComponentName } from "./component-files.js";
import { declaredAt, declaredOf, modifierSign, ownParameters, type Declared } from "./declared.js";
import { exportFrom } from "./exports.js";
import * as say from "./messages.js";
import { rawAnnotationsIn, type RawAnnotation } from "./raw-annotations.js";
import { hasOwnTag } from "./records.js";
import { isConstant } from "./references.js";
import { sightOf } from "./sight.js";
import { isDeclaredSign, type DeclaredSign } from "./sign.js";

export const OVER_KINDS = ["Mapper", "Contramapper", "Foldable", "Traversable"] as const;
export const OVER_TYPES = ["Show", "Eq", "Ord", "Hash", "Semigroup", "Monoid"] as const;
const STANDARD = [...OVER_TYPES, ...OVER_KINDS];
export type KindClass = (typeof OVER_KINDS)[number];
export type TypeClass = (typeof OVER_TYPES)[number];

/** A standard type class by name, or one of the user's. */
export type Derivable = KindClass | TypeClass | Declared;

export type GivenDeclaration = ts.VariableDeclaration | ts.FunctionDeclaration;

interface Annotations {
  variance?: { readonly signs: readonly DeclaredSign[]; readonly at: Place };
  sealed?: Place;
  /** Whether its cases may stand in any file of its project. */
  closesProject?: boolean;
  readonly derive: Map<Derivable, Place>;
}

interface Model {
  readonly types: Map<Declared, Annotations>;
  readonly sealedMembers: Map<ts.Node, Place>;
  readonly uncheckedMembers: Map<ts.Node, Place>;
  /** By the block, namespace or file that holds them. */
  readonly givens: Map<ts.Node, GivenDeclaration[]>;
  readonly extensions: Map<ts.FunctionDeclaration, Place>;
  readonly findings: Finding[];
}

const modelOf = perProgram((cx): Model => {
  const model: Model = {
    types: new Map(),
    sealedMembers: new Map(),
    uncheckedMembers: new Map(),
    givens: new Map(),
    extensions: new Map(),
    findings: [],
  };
  for (const file of allFiles(cx)) {
    if (cx.program.isSourceFileDefaultLibrary(file) || !holdsTypeScript(file.fileName)) continue;
    for (const written of rawAnnotationsIn(cx, file)) {
      const message = record(cx, model, written);
      // A dependency's comments are not the user's to mend.
      if (message && cx.sources.has(file)) model.findings.push({ name: "bad-annotation", at: written.at, message });
    }
  }
  return model;
});

export const annotatedTypes = index("annotated types", (cx) => modelOf(cx).types);
export const sealedMembers = index("sealed members", (cx) => modelOf(cx).sealedMembers);
export const uncheckedMembers = index("unchecked members", (cx) => modelOf(cx).uncheckedMembers);
export const givensByHolder = index("givens", (cx) => modelOf(cx).givens);
export const extensionsOf = fact("extensions", (cx) => modelOf(cx).extensions);
export const badAnnotations = index("bad annotations", (cx) => grouped(modelOf(cx).findings, (it) => it.at.file));

export function annotationsOf(cx: Context, declared: Declared): Annotations | undefined {
  return annotatedTypes.get(cx, declared);
}

export function isSealed(cx: Context, declared: Declared): boolean {
  return annotationsOf(cx, declared)?.sealed !== undefined;
}

/** The annotated types of each of the user's files, in source order. */
export const annotatedByFile = index("annotated files", (cx) =>
  grouped(
    [...modelOf(cx).types.keys()].filter((it) => cx.sources.has(it.file)),
    (it) => it.file,
  ),
);

export function namePlace(declared: Declared): Place {
  return placeOf(declared.node.name ?? declared.node.getFirstToken() ?? declared.node);
}

/** Adds one annotation to the model, or says what is wrong with it. */
function record(cx: Context, model: Model, written: RawAnnotation): string | undefined {
  const { name, form, owner, at } = written;
  if (name === "stored") return say.stored();
  if (name === "misspelled") return say.misspelled(at.file.text.slice(at.start, at.start + at.length));
  if (name !== "given" && isComponentName(at.file.fileName)) return say.inComponent(name);
  if (name === "given" || name === "extension") return recordValue(cx, model, name, written);
  const takesArguments = name === "variance" || name === "derive";
  const closesProject = name === "sealed" && written.words[0] === "project";
  if (form !== "tag" && (takesArguments || closesProject) !== (form === "call")) return say.wrongCall(name);
  if (closesProject && form === "call" && !(owner && cx.ts.isClassLike(owner))) return say.projectMisplaced();

  if (owner && isInstanceMember(cx, owner) && !takesArguments) {
    if (name === "sealed") model.sealedMembers.set(owner, at);
    else model.uncheckedMembers.set(owner, at);
    return undefined;
  }
  const declared = owner && isTypeDeclaration(cx.ts, owner) ? declaredAt(cx, owner) : undefined;
  if (!declared || name === "uncheckedVariance") return say.misplaced(name);
  if (!declared.node.name || cx.ts.isClassExpression(declared.node)) return say.unnamed(name);
  if (declared.file !== at.file) return say.notOnMainDeclaration(name, declared.name, namePlace(declared));

  const annotations = model.types.get(declared) ?? { derive: new Map<Derivable, Place>() };
  const problem =
    name === "variance"
      ? recordVariance(cx, annotations, declared, written)
      : name === "derive"
        ? recordDerive(cx, annotations, declared, written)
        : void (annotations.sealed ??= at);
  if (closesProject && declared.form !== "alias") annotations.closesProject = true;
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

function recordVariance(
  cx: Context,
  annotations: Annotations,
  declared: Declared,
  { words, at }: RawAnnotation,
): string | undefined {
  const parameters = ownParameters(declared).map((it) => it.symbol.name);
  const unknown = words.find((word) => !isDeclaredSign(word));
  if (parameters.length === 0) return say.notGeneric(declared.name);
  if (unknown !== undefined) return say.notASign(unknown);
  if (words.length !== parameters.length) return say.signCount(declared.name, parameters, words.length);
  const earlier = annotations.variance;
  if (earlier && earlier.signs.join() !== words.join()) return say.conflictingVariance(declared.name, earlier.at);
  for (const [index, parameter] of ownParameters(declared).entries()) {
    const [sign, native] = [words[index] ?? "", modifierSign(cx, declared, parameter)];
    // `in out` only keeps `tsc` from inferring, so any sign may stand beside it.
    if (native && native !== "=" && native !== sign) return say.againstModifier(parameter.symbol.name, sign, native);
  }
  annotations.variance ??= { signs: words.filter(isDeclaredSign), at };
  return undefined;
}

function recordDerive(
  cx: Context,
  annotations: Annotations,
  declared: Declared,
  { words, form, at }: RawAnnotation,
): string | undefined {
  const unknown = words.filter((word) => {
    // A decorator's argument that is not covary's own comes in backticks.
    const standard = STANDARD.find((it) => it === word);
    const own = standard && form !== "tag" ? undefined : typeNamed(cx, declared.node, word.replaceAll("`", ""));
    const isOwn = own?.parameters.length === 1 && !hasOwnTag(own.node, "@covaryStandard");
    const typeClass = isOwn ? own : standard;
    if (typeClass && !annotations.derive.has(typeClass)) annotations.derive.set(typeClass, at);
    return !typeClass;
  });
  return words.length === 0 || unknown.length > 0 ? say.notDerivable(unknown, STANDARD) : undefined;
}

function typeNamed(cx: Context, site: ts.Node, name: string): Declared | undefined {
  const { Type, Namespace, Alias } = cx.ts.SymbolFlags;
  const [first = "", ...others] = name.split(".");
  const found = cx.checker.resolveName(first, site, Type | Namespace | Alias, true);
  const member = (outer: ts.Symbol | undefined, key: string): ts.Symbol | undefined =>
    outer && cx.checker.tryGetMemberInModuleExports(key, resolveAlias(cx, outer));
  const symbol = others.reduce(member, found);
  return declaredOf(cx, symbol && resolveAlias(cx, symbol));
}

function recordValue(
  cx: Context,
  model: Model,
  name: "given" | "extension",
  { owner, at }: RawAnnotation,
): string | undefined {
  const { ts } = cx;
  const isFunction = owner !== undefined && ts.isFunctionDeclaration(owner) && owner.name !== undefined;
  if (name === "extension") {
    if (!isFunction || !owner.parameters[0]?.type || !exportFrom(cx, at.file, owner)) return say.misplaced(name);
    return void model.extensions.set(owner, at);
  }
  const constants = owner && ts.isVariableStatement(owner) ? owner.declarationList.declarations : undefined;
  const givens: readonly GivenDeclaration[] = isFunction ? [owner] : (constants ?? []);
  const isWellFormed = (it: GivenDeclaration): boolean =>
    ts.isFunctionDeclaration(it)
      ? !it.parameters.some((one) => one.dotDotDotToken)
      : isConstant(cx, it) && ts.isIdentifier(it.name);
  if (!owner || givens.length === 0 || !givens.every(isWellFormed)) return say.misplaced(name);
  const untyped = givens.find((it) => !it.type)?.name;
  if (untyped) return say.untypedGiven(untyped.getText());
  remember(model.givens, owner.parent, () => []).push(...givens);
  return undefined;
}

/** Whether a file can hold an annotated type or a subtype of one. Any other is spared a look at its declarations. */
export function mayHoldAnnotatedSubtype(cx: Context, file: ts.SourceFile): boolean {
  return annotatedByFile.has(cx, file) || (seesAnnotated(cx, file) && /\b(extends|implements)\b/.test(file.text));
}

const seesAnnotated = sightOf("annotated", (cx) => {
  const { types, sealedMembers } = modelOf(cx);
  return [...[...types.keys()].flatMap((it) => it.nodes), ...sealedMembers.keys()].map((it) => it.getSourceFile());
});
