// Reads a pattern from its type, where it is not written out: a library's value, or what a builder returns.
import type ts from "typescript";
import { classify, partsOf } from "../../../core/classification/classify.js";
import type { Context } from "../../../core/compiler/context.js";
import {
  aroundRest,
  isOptional,
  isPublic,
  isRestParameter,
  withoutNoInfer,
  type Sequence,
} from "../../../core/compiler/types.js";
import { declaredOf } from "../../../core/model/declared.js";
import { isConstant, symbolOf } from "../../../core/model/references.js";
import { inputOfTest, isMatcher, readMatcher, spreadItemOf } from "./matchers.js";
import { classHeldBy, isFixed, isPrimitive } from "./origins.js";
import { known, subpatternsOf, UNKNOWN, WILDCARD, type SourcePattern, type Typed } from "./source-pattern.js";

/** A type can hold itself, and grow as it does. Past these, a part says nothing. */
const [MAX_DEPTH, MAX_PARTS] = [50, 20_000];

interface Source {
  readonly node: ts.Expression;
  readonly isFixed: boolean;
  /** What a builder was given for a type parameter. */
  readonly given: (parameter: ts.Type) => SourcePattern;
}

export function readTyped(
  cx: Context,
  node: ts.Expression,
  readArgument: (argument: ts.Expression) => SourcePattern,
): Typed | undefined {
  const pattern =
    (cx.ts.isCallExpression(node) ? readBuilt(cx, node, readArgument) : undefined) ??
    readType(cx, cx.checker.getTypeAtLocation(node), { node, isFixed: isFixed(cx, node), given: () => UNKNOWN });
  if (pattern.is !== "unknown") return { is: "exactly", pattern };
  return pattern.typed?.is === "narrowing" ? { ...pattern.typed, takes: parameterOfConstant(cx, node) } : pattern.typed;
}

/** A library's constant had no context, so its input is its function's parameter. Inside a pattern, it need not be. */
function parameterOfConstant(cx: Context, node: ts.Expression): ts.Type | undefined {
  const declaration = symbolOf(cx, node)?.valueDeclaration;
  const isDeclared = isConstant(cx, declaration) && declaration?.getSourceFile().isDeclarationFile;
  return isDeclared ? inputOfTest(cx, cx.checker.getTypeAtLocation(node)) : undefined;
}

/**
 * A builder such as `<A>(value: A) => { tag: "Some"; value: A }` can only hand its argument on. So that is read as it is
 * written, which says more than its type.
 */
function readBuilt(
  cx: Context,
  call: ts.CallExpression,
  readArgument: (argument: ts.Expression) => SourcePattern,
): SourcePattern | undefined {
  const [signature, ...others] = cx.checker.getTypeAtLocation(call.expression).getCallSignatures();
  if (!signature?.typeParameters || others.length > 0 || call.questionDotToken) return undefined;
  if (call.arguments.some(cx.ts.isSpreadElement) || signature.parameters.some((it) => isRestParameter(cx, it)))
    return undefined;
  const { typeParameters } = signature;
  const types = signature.parameters.map((it) => cx.checker.getTypeOfSymbol(it));
  const isHandedOn = (it: ts.Type): boolean => typeParameters.includes(it) || isPrimitive(cx, it);
  if (!types.every(isHandedOn) || !typeParameters.every((it) => types.filter((own) => own === it).length === 1))
    return undefined;

  const used = new Set<ts.Type>();
  const given = (type: ts.Type): SourcePattern => {
    used.add(type);
    const argument = call.arguments[types.indexOf(type)];
    return argument ? readArgument(argument) : UNKNOWN;
  };
  const pattern = readType(cx, signature.getReturnType(), { node: call, isFixed: isFixed(cx, call.expression), given });
  // A type that is computed from an argument's is known only at the call.
  return used.size === typeParameters.length && typeParameters.every((it) => used.has(it)) ? pattern : undefined;
}

function readType(cx: Context, whole: ts.Type, source: Source): SourcePattern {
  const { checker } = cx;
  const inside = new Set<ts.Type>();
  let left = MAX_PARTS;

  const read = (written: ts.Type, holder?: ts.Symbol): SourcePattern => {
    const type = withoutNoInfer(cx, written);
    if (--left < 0 || inside.has(type) || inside.size > MAX_DEPTH) return UNKNOWN;
    inside.add(type);
    const pattern = formOf(type, holder);
    inside.delete(type);
    return pattern;
  };
  const readPart = (type: ts.Type): SourcePattern => read(type);

  const formOf = (type: ts.Type, holder: ts.Symbol | undefined): SourcePattern => {
    const category = classify(cx, type);
    if (type.flags & cx.ts.TypeFlags.Instantiable && !category.primitive) return source.given(type);
    if (isPrimitive(cx, type)) return { is: "value", node: source.node, type };
    if (!partsOf(category).every((it) => it.isObject)) return UNKNOWN;
    if (isMatcher(cx, type)) return readMatcher(cx, type, readPart, source.isFixed);
    if (category.sequence) return readSequence(category.sequence);
    if (type.getConstructSignatures().length > 0 || checker.getPropertyOfType(type, "prototype"))
      return readClass(type, holder);
    // Only an object's own keys are tested, and the type of an instance does not tell which those are.
    const isPlain = (it: typeof category): boolean => (it.is === "object" || it.is === "record") && !it.libraryName;
    return partsOf(category).every(isPlain) && !checker.isArrayLikeType(type) ? readObject(type) : UNKNOWN;
  };

  const readSequence = ({ elements }: Sequence): SourcePattern => {
    const [rest, ...others] = elements.filter((it) => it.form !== "required");
    const item = rest?.form === "rest" && others.length === 0 ? spreadItemOf(cx, rest.type, readPart) : undefined;
    if (rest && !item) return known({ is: "at-most", pattern: { is: "tuple", before: [], rest: WILDCARD, after: [] } });
    return { is: "tuple", ...aroundRest(elements, (it) => (it === rest && item ? item : read(it.type))) };
  };

  const readClass = (type: ts.Type, holder: ts.Symbol | undefined): SourcePattern => {
    const held = source.isFixed ? classHeldBy(cx, holder) : undefined;
    const declared = declaredOf(cx, type.getSymbol());
    if (held && (held === declared || held.form !== "class")) return { is: "class", node: source.node, declared: held };
    // Any subclass has the type too.
    return declared?.form === "class"
      ? known({ is: "at-most", pattern: { is: "class", node: source.node, declared } })
      : UNKNOWN;
  };

  const readObject = (type: ts.Type): SourcePattern => {
    const members = checker.getPropertiesOfType(type);
    const sure = members.filter(
      (it) => !isOptional(cx, it) && isPublic(cx, it) && it.flags & cx.ts.SymbolFlags.Property,
    );
    // `{}` and `{ length: 1 }` are also types of primitives.
    if (checker.isTypeAssignableTo(checker.getStringType(), type) && !source.isFixed) return UNKNOWN;
    const fields = new Map(sure.map((it) => [it.name, read(checker.getTypeOfSymbol(it), it)]));
    const pattern: SourcePattern = { is: "object", fields };
    // An interface is there to be extended, unless it was plainly made for patterns.
    const isData = partsOf(classify(cx, type)).some((it) => it.declared) && [...fields.values()].every(isPlainData);
    const isWhole = sure.length === members.length && checker.getIndexInfosOfType(type).length === 0;
    return source.isFixed && isWhole && !isData ? pattern : known({ is: "at-most", pattern });
  };

  return read(whole, symbolOf(cx, source.node));
}

function isPlainData(pattern: SourcePattern): boolean {
  if (pattern.is === "unknown") return !pattern.typed || pattern.typed.is === "at-most";
  return ["literal", "value", "object", "tuple"].includes(pattern.is) && subpatternsOf(pattern).every(isPlainData);
}
