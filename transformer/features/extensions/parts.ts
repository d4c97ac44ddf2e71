// Declares each extension as a method, for `tsc` alone.
import type ts from "typescript";
import { classify } from "../../core/classification/classify.js";
import type { Context } from "../../core/compiler/context.js";
import { erased } from "../../core/compiler/internals.js";
import { block, capitalize } from "../../core/compiler/text.js";
import { show, unionMembers } from "../../core/compiler/types.js";
import type { Part } from "../../core/contract/part.js";
import { describePlace, placeOf, type Place } from "../../core/diagnostics/finding.js";
import { extensionsOf } from "../../core/model/annotations.js";
import { receiverOf } from "../../core/model/extensions.js";
import { isGenerated } from "../../core/model/generated-files.js";
import { unnameable } from "../../core/model/messages.js";
import { pathOf } from "../../core/model/records.js";
import { methodText } from "../../core/printing/print-members.js";
import { printerFor } from "../../core/printing/print-type.js";
import { ifNameable, type Scope } from "../../core/printing/scope.js";

export function extensionParts(cx: Context, scope: Scope): Part[] {
  return [...extensionsOf(cx)]
    .filter(([, at]) => at.file === scope.file)
    .map(([extension, at]) => ({
      records: [`extension ${pathOf(cx, extension)}`],
      ...methodPart(scope, extension, at),
    }));
}

function methodPart(scope: Scope, extension: ts.FunctionDeclaration, at: Place): Part {
  const { cx } = scope;
  const [name, signature] = [extension.name?.text, cx.checker.getSignatureFromDeclaration(extension)];
  if (!name || !signature) return {};
  const refuse = (message: string): Part => ({ findings: [{ name: "bad-annotation", at, message }] });
  const clash = clashOf(cx, extension, name);
  if (clash) return refuse(clash);
  const method = ifNameable(() => methodText(printerFor({ scope, bindings: new Map() }), signature));
  if (method === undefined) return refuse(unnameable(extension.parameters[0]?.type?.getText() ?? name, name));
  const receiver = receiverOf(cx, extension);
  const members = unionMembers(cx.checker.getBaseConstraintOfType(receiver) ?? receiver);
  const holders = [...new Set(members.flatMap((it) => holdersOf(cx, it)))];
  const interfaces = holders.map((it) => block(`interface ${it}`, [`${name}${method};`]));
  return { internals: [block("declare global", interfaces)] };
}

/**
 * A method added to the user's own interface would be demanded of every literal and implementer. One on `Object` is
 * demanded of nobody, and its `this` parameter keeps it to the right receivers.
 */
function holdersOf(cx: Context, receiver: ts.Type): string[] {
  const { primitive, sequence } = classify(cx, receiver);
  if (primitive) return [primitive === "bigint" ? "BigInt" : capitalize(primitive)];
  return sequence ? ["Array<T>", ...(sequence.readonly ? ["ReadonlyArray<T>"] : [])] : ["Object"];
}

function clashOf(cx: Context, extension: ts.FunctionDeclaration, name: string): string | undefined {
  const { checker } = cx;
  const receiver = receiverOf(cx, extension);
  const real = unionMembers(receiver).flatMap(
    (it) => checker.getPropertyOfType(checker.getApparentType(it), name)?.declarations ?? [],
  );
  if (real.some((it) => !isGenerated(it.getSourceFile())))
    return `'${show(cx, receiver)}' already has a member '${name}', which this extension would hide. Rename the function.`;
  const own = erased(cx, receiver);
  const rival = [...extensionsOf(cx).keys()].find((it) => {
    if (it === extension || it.name?.text !== name) return false;
    const other = erased(cx, receiverOf(cx, it));
    return (
      it.getSourceFile() === extension.getSourceFile() ||
      checker.isTypeAssignableTo(own, other) ||
      checker.isTypeAssignableTo(other, own)
    );
  });
  return (
    rival &&
    `Another extension '${name}', at ${describePlace(placeOf(rival))}, applies to '${show(cx, receiver)}' too. Rename one of them.`
  );
}
