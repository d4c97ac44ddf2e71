// Declares each extension as a method, for `tsc` alone.
import type ts from "typescript";
import type { Context } from "../compiler/context.js";
import { erased } from "../compiler/internals.js";
import { block, capitalize } from "../compiler/text.js";
import { sequenceOf, show, unionMembers } from "../compiler/types.js";
import { describePlace, placeOf, type Finding } from "../diagnostics/finding.js";
import { isGenerated } from "../generate/file-names.js";
import type { Part } from "../generate/part.js";
import { methodText } from "../generate/print-members.js";
import { ifNameable, type Scope } from "../generate/scope.js";
import { typeofNameOf } from "../match/kinds-of-value.js";
import { modelOf } from "../model/annotations.js";
import { unnameable } from "../model/messages.js";
import { receiverOf } from "./model.js";

export function extensionParts(scope: Scope): Part[] {
  const { cx, file } = scope;
  return [...modelOf(cx).extensions].flatMap(([extension, at]): Part[] => {
    const [name, signature] = [extension.name?.text, cx.checker.getSignatureFromDeclaration(extension)];
    if (at.file !== file || !name || !signature) return [];
    const refuse = (message: string): Part[] => [
      { findings: [{ name: "bad-annotation", at, message } satisfies Finding] },
    ];
    const clash = clashOf(cx, extension, name);
    if (clash) return refuse(clash);
    const method = ifNameable(() => methodText(scope, signature));
    if (method === undefined) return refuse(unnameable(extension.parameters[0]?.type?.getText() ?? name, name));
    const holders = new Set(
      unionMembers(cx.checker.getBaseConstraintOfType(receiverOf(cx, extension)) ?? receiverOf(cx, extension)).flatMap(
        (it) => holdersOf(cx, it),
      ),
    );
    return [
      {
        internals: [
          block(
            "declare global",
            [...holders].map((it) => block(`interface ${it}`, [`${name}${method};`])),
          ),
        ],
      },
    ];
  });
}

/**
 * A method added to the user's own interface would be demanded of every literal and implementer. One on `Object` is
 * demanded of nobody, and its `this` parameter keeps it to the right receivers.
 */
function holdersOf(cx: Context, receiver: ts.Type): string[] {
  const [primitive, sequence] = [typeofNameOf(cx, receiver), sequenceOf(cx, receiver)];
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
  const rival = [...modelOf(cx).extensions.keys()].find((it) => {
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
