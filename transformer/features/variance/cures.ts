// The read-only forms that would let a sign stand, and which of them can be made without changing any caller.
import type ts from "typescript";
import { READONLY_TWINS } from "../../core/classification/classes.js";
import { memoized, type Context } from "../../core/compiler/context.js";
import { walk } from "../../core/compiler/syntax.js";
import { operand } from "../../core/compiler/text.js";
import {
  isPrivate,
  memberForm,
  sequenceOf,
  show,
  standardLibraryName,
  typeArguments,
  unionMembers,
} from "../../core/compiler/types.js";
import type { Remedy } from "../../core/diagnostics/finding.js";
import { listed } from "../../core/diagnostics/wording.js";
import { declaredOfType, holderOf, ownMembersOf, parameterNames } from "../../core/model/declared.js";
import { exportFrom } from "../../core/model/exports.js";
import { isWritten, mergesInto, usesOfMember, wrapped, type MemberUse } from "../../core/model/member-uses.js";
import { symbolOf } from "../../core/model/references.js";
import { allows, compose } from "../../core/model/sign.js";
import type { Label } from "../../core/signs/edges.js";
import type { Site } from "../../core/signs/member-edges.js";
import { contentsOf, isReadingMethod } from "./proof/collections.js";
import { traceViolation, type Hop } from "./trace.js";
import type { Violation } from "./violations.js";

export interface Cure {
  readonly advice: string;
  /** Absent where it takes a person, since a caller could notice. */
  readonly remedies?: readonly Remedy[];
}

/** One for each writable step on the way to the parameter. `undefined` if those would not be enough. */
export const curesFor = memoized((cx: Context, violation: Violation): readonly Cure[] | undefined => {
  const cures = new Map<string, Cure>();
  for (const use of violation.uses) {
    const hops = traceViolation(cx, { ...violation, use });
    const found = hops.map((hop, at) => (hop.sign === "=" ? cureOf(cx, violation, hop, hops.slice(0, at)) : undefined));
    const position = hops.map((hop, at) => (found[at] ? "+" : hop.sign)).reduce(compose, "+");
    if (!allows(violation.sign, position) || !found.some((it) => it)) return undefined;
    for (const it of found) if (it) cures.set(it.advice, it);
  }
  return [...cures.values()];
});

/** The edits that mend a violation, if none of them takes a person. */
export function remediesFor(cx: Context, violation: Violation): Remedy[] | undefined {
  const cures = curesFor(cx, violation);
  return cures?.every((it) => it.remedies) ? cures.flatMap((it) => it.remedies ?? []) : undefined;
}

function cureOf(cx: Context, violation: Violation, hop: Hop, before: readonly Hop[]): Cure | undefined {
  const { owner, site } = violation;
  const { label } = hop;
  const parameter = parameterNode(cx, site, before[0]?.label);
  const wrapped = label.kind === "writable" ? holdersOf(cx, parameter?.type, label.declaration) : [];
  if (wrapped.length > 0) {
    const types = listed(wrapped.map((it) => `'Readonly<${it.getText().replace(/\s+/g, " ")}>'`));
    const remedies = wrapped.map((node) => readonlyType(cx, node));
    return { advice: `use ${types} for '${parameter?.name.getText()}'`, remedies };
  }
  // A mapped type such as `Partial` copies a property from where it is declared.
  const declaration = label.kind === "writable" ? label.declaration : undefined;
  const within = holderOf(cx, declaration) ?? hop.within;
  if (within !== owner && !cx.sources.has(within.file)) return undefined;
  const where = within === owner ? "" : ` in '${within.name}'`;
  if (label.kind === "writable") {
    if (!declaration) return { advice: `make the mapped type readonly${where}` };
    if (!canBeReadonly(cx, declaration)) return undefined;
    return {
      advice: `make '${label.name}' readonly${where}`,
      remedies: propertyRemedies(cx, declaration, within !== owner),
    };
  }
  if (label.kind === "writable-index") return { advice: `make the index signature readonly${where}` };
  if (label.kind === "writable-mapped") return { advice: `make the mapped type readonly${where}` };
  if (label.kind !== "mutable-tuple" && label.kind !== "argument") return undefined;
  const twin = readonlyTwin(cx, label.of);
  const field = site.symbol?.valueDeclaration;
  if (!twin || (within === owner && site.symbol && isChangedInPlace(cx, site.symbol))) return undefined;
  const isHidden = site.symbol !== undefined && (isPrivate(cx, site.symbol) || hasSecretKey(cx, field));
  const written =
    parameter?.type ??
    (isHidden && field && (cx.ts.isPropertyDeclaration(field) || cx.ts.isParameter(field)) ? field.type : undefined);
  // What a callback is given goes out to the caller, who may count on writing to it.
  const goesOut = (node: ts.Node): boolean =>
    parameter !== undefined &&
    (cx.ts.findAncestor(node, cx.ts.isParameter) !== parameter ||
      before.map((it) => (it.sign === "=" ? "+" : it.sign)).reduce(compose, "+") !== "-");
  const found = written ? collectionNodes(cx, written, label.of) : [];
  const nodes = found.some(goesOut) ? [] : found;
  const remedies = nodes.map((node) => readonlyType(cx, node));
  return { advice: `use '${twin}'${where}`, remedies: remedies.length > 0 ? remedies : undefined };
}

/** Whether its key is a symbol that no other module can name. */
function hasSecretKey(cx: Context, member: ts.Declaration | undefined): boolean {
  const name = cx.ts.getNameOfDeclaration(member);
  const key = name && cx.ts.isComputedPropertyName(name) ? symbolOf(cx, name.expression)?.valueDeclaration : undefined;
  const file = key && cx.ts.isVariableDeclaration(key) ? key.getSourceFile() : undefined;
  return !!key && !!file && cx.ts.isExternalModule(file) && !exportFrom(cx, file, key);
}

/** To `readonly T[]`, `ReadonlyMap` and their kin, or else to `Readonly<…>`. */
function readonlyType({ ts }: Context, node: ts.TypeNode): Remedy {
  const { parent } = node;
  const around = (before: string, after = ""): Remedy => ({ is: "readonly-type", node, before, after });
  if (ts.isTypeReferenceNode(node) && READONLY_TWINS.has(node.typeName.getText())) return around("Readonly");
  if (!ts.isArrayTypeNode(node) && !ts.isTupleTypeNode(node)) return around("Readonly<", ">");
  const bindsTighter =
    ts.isArrayTypeNode(parent) || ts.isOptionalTypeNode(parent) || ts.isIndexedAccessTypeNode(parent);
  return bindsTighter ? around("(readonly ", ")") : around("readonly ");
}

function readonlyTwin(cx: Context, type: ts.Type): string | undefined {
  if (cx.checker.isTupleType(type)) return `readonly ${show(cx, type)}`;
  const twin = READONLY_TWINS.get(standardLibraryName(cx, type) ?? "");
  const items = typeArguments(cx, type).map((it) => show(cx, it));
  return twin && (sequenceOf(cx, type) ? `readonly ${operand(items.join())}[]` : `${twin}<${items.join(", ")}>`);
}

function parameterNode({ ts }: Context, { node }: Site, root: Label | undefined): ts.ParameterDeclaration | undefined {
  const signature = node && (ts.isFunctionLike(node) ? node : node.parent);
  if (root?.kind !== "parameter" || !signature || !ts.isFunctionLike(signature)) return undefined;
  const inputs = signature.parameters.filter((it) => it.name.getText() !== "this");
  return inputs.find((it, at) => !it.dotDotDotToken && [it.name.getText(), `#${at + 1}`].includes(root.name));
}

function alternatives(cx: Context, node: ts.TypeNode): ts.TypeNode[] {
  if (cx.ts.isParenthesizedTypeNode(node)) return alternatives(cx, node.type);
  return cx.ts.isUnionTypeNode(node) ? node.types.flatMap((it) => alternatives(cx, it)) : [node];
}

/** The parts of a written type that have this property, and that `Readonly` would keep whole. */
function holdersOf(cx: Context, written: ts.TypeNode | undefined, property: ts.Node | undefined): ts.TypeNode[] {
  const has = (type: ts.Type): boolean => type.getProperties().some((it) => it.declarations?.[0] === property);
  const isPlain = (type: ts.Type): boolean =>
    type.getCallSignatures().length + type.getConstructSignatures().length === 0 &&
    !(type.flags & cx.ts.TypeFlags.TypeParameter) &&
    declaredOfType(cx, type)?.form !== "class";
  return (written && property ? alternatives(cx, written) : []).filter((node) => {
    const types = unionMembers(cx.checker.getTypeFromTypeNode(node));
    return types.some(has) && types.every(isPlain);
  });
}

/** Where a written type spells a collection, or else names an alias of it. */
function collectionNodes(cx: Context, written: ts.TypeNode, collection: ts.Type): ts.TypeNode[] {
  const { ts, checker } = cx;
  const spelled: ts.TypeNode[] = [];
  walk(written, (node) => {
    const isSpelling =
      ts.isArrayTypeNode(node) ||
      ts.isTupleTypeNode(node) ||
      (ts.isTypeReferenceNode(node) && READONLY_TWINS.has(node.typeName.getText()));
    if (isSpelling && checker.getTypeFromTypeNode(node) === collection) spelled.push(node);
  });
  if (spelled.length > 0 || !sequenceOf(cx, collection)) return spelled;
  return alternatives(cx, written).filter((it) =>
    unionMembers(checker.getTypeFromTypeNode(it)).every((one) => sequenceOf(cx, one)),
  );
}

/** In another type, its like-typed neighbours would each be the next cause, so they go with it. */
function propertyRemedies(cx: Context, property: ts.Node, withNeighbours: boolean): Remedy[] | undefined {
  const { ts } = cx;
  const isProperty = (it: ts.Node): it is ts.PropertySignature | ts.PropertyDeclaration | ts.ParameterDeclaration =>
    (ts.isPropertySignature(it) || ts.isPropertyDeclaration(it) || ts.isParameter(it)) &&
    !(ts.getCombinedModifierFlags(it) & (ts.ModifierFlags.Readonly | ts.ModifierFlags.Accessor));
  if (!isProperty(property)) return undefined;
  const named = (node: ts.Node): string[] => {
    const words = new Set(node.getText().match(/[\p{ID_Continue}$]+/gu));
    const holder = holderOf(cx, node);
    return holder ? parameterNames(holder).filter((it) => words.has(it)) : [];
  };
  const own = named(property).join();
  const neighbours =
    withNeighbours && ts.isPropertySignature(property) ? property.parent.members.filter(isProperty) : [];
  const alike = neighbours.filter(
    (it) => it !== property && own !== "" && named(it).join() === own && canBeReadonly(cx, it),
  );
  return [property, ...alike].map((node) => ({ is: "readonly-property", node }));
}

/** The edit that makes one of the project's properties readonly, if nothing writes it. */
export function freezingOf(cx: Context, property: ts.Node | undefined): Remedy[] | undefined {
  const isFree = property && cx.sources.has(property.getSourceFile()) && canBeReadonly(cx, property);
  return isFree ? propertyRemedies(cx, property, false) : undefined;
}

/** Whether nothing but its own constructor writes it. */
function canBeReadonly(cx: Context, property: ts.Node): boolean {
  const { ts, checker } = cx;
  if (ts.isAutoAccessorPropertyDeclaration(property)) return false;
  const holder = holderOf(cx, property);
  const name = ts.getNameOfDeclaration(property as ts.Declaration);
  const members =
    ts.isParameter(property) && holder ? ownMembersOf(cx, holder) : [name && checker.getSymbolAtLocation(name)];
  const member = members.find((it) => it?.declarations?.some((one) => one === property));
  const isInitial = (receiver: ts.Expression | undefined): boolean => {
    const around =
      receiver?.kind === ts.SyntaxKind.ThisKeyword ? ts.findAncestor(receiver, ts.isFunctionLike) : undefined;
    return around !== undefined && ts.isConstructorDeclaration(around) && around.parent === holder?.node;
  };
  if (!member) return true;
  const isWritten = usesOfMember(cx, member, (it) => it.isWrite && !isInitial(it.receiver)).length > 0;
  return !isWritten && mergesInto(cx, member).every(isInitial);
}

/** Whether anything adds to, or takes from, the collection that a member holds. */
function isChangedInPlace(cx: Context, member: ts.Symbol): boolean {
  const { ts, checker } = cx;
  const changes = ({ name }: MemberUse): boolean => {
    const value = wrapped(cx, name.parent);
    const { parent } = value;
    if (!ts.isPropertyAccessExpression(parent) && !ts.isElementAccessExpression(parent)) return false;
    if (parent.expression !== value || isWritten(cx, parent)) return parent.expression === value;
    const used = checker.getSymbolAtLocation(parent);
    const type = checker.getNonNullableType(checker.getTypeAtLocation(value));
    const isMethod = used !== undefined && memberForm(cx, used) === "method" && contentsOf(cx, type) !== undefined;
    return isMethod && (used.name === "delete" || !isReadingMethod(cx, type, used));
  };
  return memberForm(cx, member) !== "method" && usesOfMember(cx, member, () => true).some(changes);
}
