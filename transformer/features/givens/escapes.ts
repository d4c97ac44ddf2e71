// A function with a `using()` parameter may not go where callers would no longer see that parameter.
import type ts from "typescript";
import { memoized, remember, type Context } from "../../core/compiler/context.js";
import { walk } from "../../core/compiler/syntax.js";
import { standardLibraryName, typeArguments, unionMembers } from "../../core/compiler/types.js";
import { placeOf, type Finding } from "../../core/diagnostics/finding.js";
import {
  destinationsOf,
  isHandedOn,
  isObjectOrArrayLiteral,
  isValueInFlow,
  MAX_FLOW_DEPTH,
  userMembers,
} from "../../core/model/flows.js";
import { mayUse } from "./candidate-calls.js";
import { hiddenUsings } from "./filled-calls.js";
import * as say from "./messages.js";
import { isUsing, positionOf, usingPositions } from "./usings.js";

interface Lost {
  readonly signature: ts.Signature;
  readonly path: readonly string[];
  /** Where the path starts, if not at the expression itself. */
  readonly root?: string;
}

export function checkEscapes(cx: Context, file: ts.SourceFile): Finding[] {
  if (!mayUse(cx, file)) return [];
  const findings: Finding[] = [];
  walk(file, (node) => {
    const lost = lostAt(cx, node);
    if (!lost) return;
    const { parameters, declaration } = lost.signature;
    const plain = parameters.filter((it) => !isUsing(cx, it.valueDeclaration)).map((it) => it.name);
    const name = lost.root ?? node.getText();
    const callee = [/[\n{]|=>/.test(name) ? "it" : name, ...lost.path].join("");
    const isClass = declaration !== undefined && cx.ts.isConstructorDeclaration(declaration);
    findings.push({ name: "unfilled-using", at: placeOf(node), message: say.escapes(callee, plain, isClass) });
  });
  return findings;
}

function lostAt(cx: Context, node: ts.Node): Lost | undefined {
  const { ts, checker } = cx;
  const { parent } = node;
  if (!parent) return undefined;
  if (ts.isHeritageClause(parent))
    return ts.isClassLike(parent.parent) ? inherited(cx, parent.parent, node) : undefined;
  if (isReflected(cx, node)) {
    const types = unionMembers(checker.getTypeAtLocation(node));
    const signature = types.flatMap(signaturesOf).find((it) => allUsings(cx, it).length > 0);
    return signature && { signature, path: [] };
  }
  if ((ts.isCallExpression(parent) || ts.isNewExpression(parent)) && parent.expression === node)
    return inUnionCall(cx, parent);
  const isFunction = (ts.isArrowFunction(node) || ts.isFunctionExpression(node)) && isHandedOn(ts, node);
  if (ts.isForOfStatement(parent) && parent.expression === node && ts.isExpression(parent.initializer)) {
    const item = checker.getTypeAtLocation(node).getNumberIndexType();
    return item && lostIn(cx, item, checker.getTypeAtLocation(parent.initializer), MAX_FLOW_DEPTH);
  }
  if (!isFunction && !(isObjectOrArrayLiteral(cx, node) ? isHandedOn(ts, node) : isValueInFlow(cx, node)))
    return undefined;
  const whole = checker.getTypeAtLocation(node);
  const received = inParameters(cx, node as ts.Expression, whole);
  if (received || (isFunction && !node.parameters.some((it) => isUsing(cx, it)))) return received;
  if (!holdsUsing(cx, whole, MAX_FLOW_DEPTH)) return undefined;
  const type = ts.isSpreadElement(parent) ? (whole.getNumberIndexType() ?? whole) : whole;
  const targets = destinationsOf(cx, node as ts.Expression);
  // A function that is written where a shorter signature is expected is reported at its parameter.
  const expected = isFunction ? checker.getContextualType(node) : undefined;
  if (expected && lostIn(cx, type, expected, MAX_FLOW_DEPTH) && expected.getCallSignatures().length > 0)
    return undefined;
  return targets.map((it) => lostIn(cx, type, it, MAX_FLOW_DEPTH)).find((it) => it);
}

/** A callback may know what it receives by a shorter signature. */
function inParameters(cx: Context, callback: ts.Expression, type: ts.Type): Lost | undefined {
  const [own] = type.getCallSignatures();
  const [seen] = own?.parameters[0]
    ? (cx.checker.getContextualType(callback)?.getNonNullableType().getCallSignatures() ?? [])
    : [];
  if (!own || !seen) return undefined;
  for (const [at, { name }] of own.parameters.entries()) {
    const lost = lostIn(cx, seen.getTypeParameterAtPosition(at), own.getTypeParameterAtPosition(at), MAX_FLOW_DEPTH);
    if (lost) return { ...lost, root: name };
  }
  return undefined;
}

/** A member that a class has from elsewhere may be known to a supertype by a shorter signature. */
function inherited(cx: Context, owner: ts.ClassLikeDeclaration, supertype: ts.Node): Lost | undefined {
  const { checker } = cx;
  const symbol = checker.getTypeAtLocation(owner).getSymbol();
  const type = symbol && checker.getDeclaredTypeOfSymbol(symbol);
  const lost = type && lostIn(cx, type, checker.getTypeAtLocation(supertype), MAX_FLOW_DEPTH);
  return lost && !cx.ts.findAncestor(lost.signature.declaration, (it) => it === owner)
    ? { ...lost, root: "this" }
    : undefined;
}

/** A call on a union has one signature, which may be that of another member. */
function inUnionCall(cx: Context, call: ts.CallExpression | ts.NewExpression): Lost | undefined {
  const members = unionMembers(cx.checker.getTypeAtLocation(call.expression)).filter((it) => signaturesOf(it)[0]);
  const own = members.length > 1 ? members.flatMap(signaturesOf).filter((it) => allUsings(cx, it).length > 0) : [];
  const chosen = own.length > 0 ? cx.checker.getResolvedSignature(call) : undefined;
  const filled = chosen ? allUsings(cx, chosen) : [];
  const count = call.arguments?.length ?? 0;
  const signature = own.find((it) => allUsings(cx, it).some((at) => at >= count && !filled.includes(at)));
  return signature && { signature, path: [] };
}

/** `f.call(…)`, `f.bind(…)`, a template's tag, a decorator, a component: none has a list of arguments to fill in. */
function isReflected({ ts }: Context, node: ts.Node): boolean {
  const { parent } = node;
  if (ts.isTaggedTemplateExpression(parent)) return parent.tag === node;
  if (ts.isJsxOpeningLikeElement(parent)) return parent.tagName === node;
  return (
    ts.isDecorator(parent) ||
    (ts.isPropertyAccessExpression(parent) &&
      parent.expression === node &&
      ["call", "apply", "bind"].includes(parent.name.text))
  );
}

export const signaturesOf = (type: ts.Type): ts.Signature[] => [
  ...type.getCallSignatures(),
  ...type.getConstructSignatures(),
];

function allUsings(cx: Context, signature: ts.Signature): number[] {
  return [...usingPositions(cx, signature), ...hiddenUsings(cx, signature).map((it) => positionOf(cx, it))];
}

const carriers = memoized((_: Context, _depth: number) => new Map<ts.Type, boolean>());

/** A type parameter, `this` among them, has the members of its bound. */
function knownOf(cx: Context, type: ts.Type): ts.Type {
  return type.flags & cx.ts.TypeFlags.Instantiable ? (cx.checker.getBaseConstraintOfType(type) ?? type) : type;
}

export function holdsUsing(cx: Context, written: ts.Type, depth: number): boolean {
  const type = knownOf(cx, written);
  if (depth < 0 || !(type.flags & cx.ts.TypeFlags.StructuredType)) return false;
  return remember(carriers(cx, depth), type, () => {
    if (type.isUnion()) return type.types.some((it) => holdsUsing(cx, it, depth));
    const signatures = signaturesOf(type);
    if (signatures.some((it) => allUsings(cx, it).length > 0)) return true;
    if (depth === 0) return false;
    return [
      ...typeArguments(cx, type),
      ...[type.getStringIndexType() ?? []].flat(),
      ...userMembers(cx, type).map((it) => cx.checker.getTypeOfSymbol(it)),
      ...signatures.map((it) => it.getReturnType()),
    ].some((it) => holdsUsing(cx, it, depth - 1));
  });
}

/** Whether every caller of a signature either passes the argument at a position, or has it filled in. */
function keeps(cx: Context, seen: ts.Signature, position: number): boolean {
  if (allUsings(cx, seen).includes(position)) return true;
  const parameter = seen.parameters[position];
  const declaration = parameter?.valueDeclaration;
  if (!parameter || !declaration || !cx.ts.isParameter(declaration)) return false;
  if (cx.checker.isOptionalParameter(declaration) || declaration.dotDotDotToken) return false;
  return !unionMembers(cx.checker.getTypeOfSymbol(parameter)).some((it) => it.flags & cx.ts.TypeFlags.VoidLike);
}

function lostIn(cx: Context, written: ts.Type, expected: ts.Type, depth: number): Lost | undefined {
  const { checker } = cx;
  const type = knownOf(cx, written);
  if (written === expected || !holdsUsing(cx, type, depth)) return undefined;
  if (type.isUnion()) return type.types.map((it) => lostIn(cx, it, expected, depth)).find((it) => it);
  const targets = unionMembers(expected)
    .flatMap((it) => unionMembers(checker.getBaseConstraintOfType(it) ?? it))
    .filter((it) => it.flags & cx.ts.TypeFlags.StructuredType);
  if (targets.includes(type)) return undefined;
  for (const target of targets) {
    const seen = signaturesOf(target);
    const isUntyped = standardLibraryName(cx, target)?.endsWith("Function") ?? false;
    const signature = signaturesOf(type).find((own) =>
      allUsings(cx, own).some((at) => isUntyped || seen.some((it) => !keeps(cx, it, at))),
    );
    if (signature) return { signature, path: [] };
    const values = target.getStringIndexType();
    const pairs = [
      ...typeArguments(cx, type).map(
        (it, at) =>
          [
            [cx.checker.isArrayLikeType(type) ? `[${at}]` : ".…"],
            it,
            typeArguments(cx, target)[at] ?? target.getNumberIndexType(),
          ] as const,
      ),
      [["[…]"], type.getStringIndexType(), values] as const,
      [["(…)"], signaturesOf(type)[0]?.getReturnType(), seen[0]?.getReturnType()] as const,
      ...userMembers(cx, type).map((it) => {
        const wanted = target.getProperty(it.name);
        return [
          [`.${it.name}`],
          checker.getTypeOfSymbol(it),
          wanted ? checker.getTypeOfSymbol(wanted) : values,
        ] as const;
      }),
    ];
    for (const [step, own, wanted] of pairs) {
      const lost = own && wanted && lostIn(cx, own, wanted, depth - 1);
      if (lost) return { ...lost, path: [...step, ...lost.path] };
    }
  }
  return undefined;
}
