// The link between an extension function and the method that a generated file declares for it.
import type ts from "typescript";
import type { Context } from "../compiler/context.js";
import { extensionsOf } from "./annotations.js";
import { isGenerated } from "./generated-files.js";
import { twinOf } from "./records.js";

export function extensionBehind(cx: Context, method: ts.Node | undefined): ts.FunctionDeclaration | undefined {
  if (!method || !cx.ts.isMethodSignature(method) || !isGenerated(method.getSourceFile())) return undefined;
  if (!cx.ts.findAncestor(method, (it) => (it.flags & cx.ts.NodeFlags.GlobalAugmentation) !== 0)) return undefined;
  const source = twinOf(cx, method.getSourceFile());
  return [...extensionsOf(cx).keys()].find(
    (it) => it.getSourceFile() === source && it.name?.text === method.name.getText(),
  );
}

export function receiverOf(cx: Context, extension: ts.FunctionDeclaration): ts.Type {
  return cx.checker.getTypeAtLocation(extension.parameters[0] ?? extension);
}
