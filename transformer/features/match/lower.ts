// Lowers patterns, and the types that predicates test for, to what the algorithm works on.
import type ts from "typescript";
import { classify } from "../../core/classification/classify.js";
import { identityOf, typeofNameOf } from "../../core/classification/primitives.js";
import type { Context } from "../../core/compiler/context.js";
import { aroundRest, isOptional, standardLibraryName, typeArguments, unionMembers } from "../../core/compiler/types.js";
import { membersOf, type Declared } from "../../core/model/declared.js";
import type { Arm } from "./chains.js";
import { ABSENT, anyOf, passes, PRESENT, type Lowered } from "./lowered-pattern.js";
import type { SourcePattern } from "./source-pattern.js";
import { splitter } from "./split.js";
import { allOf, ANY, checkUsefulness, NOTHING, OPAQUE, type Budget } from "./usefulness.js";

/** How far a tested type is opened. Below that, only values that are known to have the type are covered. */
const MAX_TYPE_DEPTH = 3;

export function lowerArm(cx: Context, { pattern, guard }: Arm, budget: Budget): Lowered {
  return allOf([lower(cx, pattern, budget), guard ? predicate(cx, guard) : ANY]);
}

function lower(cx: Context, pattern: SourcePattern, budget: Budget): Lowered {
  const of = (part: SourcePattern): Lowered => lower(cx, part, budget);
  switch (pattern.is) {
    case "any":
      return ANY;
    case "unknown":
    case "refined":
    case "set":
    case "map":
    case "record":
      return OPAQUE;
    case "literal":
      return passes({ is: "equal", value: pattern.value });
    case "value": {
      const identity = identityOf(cx, pattern.type);
      return identity
        ? passes({ is: "equal", ...identity })
        : allOf([anyOf(unionMembers(pattern.type).map((it) => widest(cx, it))), OPAQUE]);
    }
    case "typeof":
      return passes(pattern);
    case "class":
      return instanceOf(cx, pattern.declared);
    case "object": {
      const field = (it: SourcePattern): Lowered =>
        it.is === "optional" ? anyOf([ABSENT, of(it)]) : allOf([PRESENT, of(it)]);
      return passes({ is: "object", fields: new Map([...pattern.fields].map(([key, it]) => [key, field(it)])) });
    }
    case "tuple":
      return passes({
        is: "tuple",
        before: pattern.before.map(of),
        rest: pattern.rest && of(pattern.rest),
        after: pattern.after.map(of),
      });
    case "not":
      return { is: "not", inner: of(pattern.inner) };
    case "optional":
      return anyOf([passes({ is: "equal", value: undefined }), of(pattern.inner)]);
    case "or":
      return anyOf(pattern.parts.map(of));
    case "and":
      return allOf(pattern.parts.map(of));
    case "select":
    case "shape":
      return of(pattern.inner);
    case "when":
      return predicate(cx, pattern.node);
    case "view":
      return view(cx, pattern.node, of(pattern.inner), budget);
    case "type":
      return ofType(cx, pattern.type, 0);
  }
}

/** What a value of a primitive type may be equal to. */
function widest(cx: Context, type: ts.Type): Lowered {
  const [identity, name] = [identityOf(cx, type), typeofNameOf(cx, type)];
  return identity ? passes({ is: "equal", ...identity }) : name ? passes({ is: "typeof", name }) : ANY;
}

function instanceOf(cx: Context, declared: Declared): Lowered {
  const isArray = standardLibraryName(cx, declared.type) === "Array";
  return passes(isArray ? { is: "tuple", before: [], rest: ANY, after: [] } : { is: "instance", declared });
}

function onlySignature(cx: Context, node: ts.Expression): ts.Signature | undefined {
  const type = cx.checker.getTypeAtLocation(node);
  const [only, ...others] = type.isUnion() ? [] : type.getCallSignatures();
  return others.length === 0 ? only : undefined;
}

function predicate(cx: Context, node: ts.Expression): Lowered {
  const signature = onlySignature(cx, node);
  const claim = signature && cx.checker.getTypePredicateOfSignature(signature);
  const isPlain = claim?.kind === cx.ts.TypePredicateKind.Identifier && claim.parameterIndex === 0;
  if (!isPlain || signature?.typeParameters) return OPAQUE;
  return ofType(cx, claim.type, 0);
}

function view(cx: Context, extract: ts.Expression, inner: Lowered, budget: Budget): Lowered {
  const type = onlySignature(cx, extract)?.getReturnType() ?? cx.checker.getUnknownType();
  const { useful, witnesses } = checkUsefulness(splitter(cx), { type, optional: false }, [inner], {
    budget,
    witnesses: 1,
  });
  return useful.size === 0 ? NOTHING : witnesses.length === 0 ? ANY : OPAQUE;
}

function ofType(cx: Context, type: ts.Type, depth: number): Lowered {
  const { TypeFlags } = cx.ts;
  const category = classify(cx, type);
  if (category.is === "any" || category.is === "unknown") return ANY;
  if (category.is === "never") return NOTHING;
  if (category.is === "union") return anyOf(category.members.map((it) => ofType(cx, it, depth)));
  const within = passes({ is: "within", type });
  const name = category.primitive;
  if (category.is === "primitive" || identityOf(cx, type)) return widest(cx, type);
  if (name) return anyOf([within, allOf([passes({ is: "typeof", name }), OPAQUE])]);
  if (category.is === "intersection") return allOf(category.parts.map((it) => ofType(cx, it.type, depth)));

  // A value of any class fits `Object`, and one of the user's own may fit a read-only collection.
  const isLoose = ["Object", "ReadonlyMap", "ReadonlySet"].includes(category.libraryName ?? "");
  const classes = isLoose ? [] : (category.classes ?? []);
  if (classes.length === 0) return anyOf([within, depth < MAX_TYPE_DEPTH ? ofStructure(cx, type, depth + 1) : OPAQUE]);
  const instance = anyOf(classes.map((it) => instanceOf(cx, it)));
  const isBare = typeArguments(cx, type).every((it) => it.flags & (TypeFlags.Any | TypeFlags.Unknown));
  const fields = depth < MAX_TYPE_DEPTH ? ofStructure(cx, type, depth + 1) : ANY;
  return isBare ? instance : allOf([instance, anyOf([within, allOf([fields, OPAQUE])])]);
}

function ofStructure(cx: Context, type: ts.Type, depth: number): Lowered {
  const of = (part: ts.Type): Lowered => ofType(cx, part, depth);
  const elements = classify(cx, type).sequence?.elements;
  if (elements) {
    const at = elements.findIndex((it) => it.form === "rest");
    const isPlain = elements.every((it, index) => it.form === "required" || index === at);
    if (!isPlain) return allOf([passes({ is: "tuple", before: [], rest: ANY, after: [] }), OPAQUE]);
    return passes({ is: "tuple", ...aroundRest(elements, (it) => of(it.type)) });
  }
  const members = type.flags & cx.ts.TypeFlags.Object ? membersOf(cx, type) : [];
  const data = members.filter(
    (it) => it.flags & cx.ts.SymbolFlags.Property && !it.name.startsWith("__@") && !it.name.startsWith("#"),
  );
  const holdsPrimitives = [cx.checker.getStringType(), cx.checker.getNumberType()].some((it) =>
    cx.checker.isTypeAssignableTo(it, type),
  );
  if (data.length === 0 || holdsPrimitives || type.getCallSignatures().length > 0) return OPAQUE;
  const fields = data.map((it) => {
    const value = of(cx.checker.getTypeOfSymbol(it));
    return [it.name, isOptional(cx, it) ? anyOf([ABSENT, value]) : allOf([PRESENT, value])] as const;
  });
  const isWhole = data.length === members.length && cx.checker.getIndexInfosOfType(type).length === 0;
  return allOf([passes({ is: "object", fields: new Map(fields) }), isWhole ? ANY : OPAQUE]);
}
