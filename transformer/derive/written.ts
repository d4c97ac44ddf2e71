// The instance that a user has written for a container, such as a `Mapper<CellKind>`.
import type ts from "typescript";
import type { Context } from "../compiler/context.js";
import { typeArguments } from "../compiler/types.js";
import { isGenerated } from "../generate/file-names.js";
import { companionsOf, lexicalAt, type Given } from "../givens/scopes.js";
import { applied, neighbourOf, standardClasses } from "../givens/standard.js";
import type { KindClass } from "../model/annotations.js";
import { declaredOfType, type Declared } from "../model/declared.js";
import { asAncestor } from "../sealed/instances.js";
import { Underivable } from "./obstacle.js";

/** A constant given whose kind, applied to `item`, is `type`. The nearest level that has one decides. */
export function writtenInstance(
  cx: Context,
  owner: Declared,
  typeClass: KindClass,
  type: ts.Type,
  item: ts.Type,
): ts.Declaration | undefined {
  const standard = standardClasses(cx).get(typeClass);
  const apply = standard && neighbourOf(cx, standard, "Apply");
  if (!standard || !apply) return undefined;
  const fits = ({ declaration, needs, type: offered }: Given): boolean => {
    if (!declaration || needs || isGenerated(declaration.getSourceFile())) return false;
    const instance = asAncestor(cx, offered, standard);
    const [kind] = instance ? typeArguments(cx, instance) : [];
    const made = kind && applied(cx, apply, kind, item);
    if (!made || declaredOfType(cx, made) !== declaredOfType(cx, type)) return false;
    return cx.checker.isTypeAssignableTo(made, type) && cx.checker.isTypeAssignableTo(type, made);
  };
  const companions = companionsOf(cx, type).flatMap((it) => it.givens);
  for (const level of [...lexicalAt(cx, owner.node).levels.map((it) => it.givens), companions]) {
    const [found, rival] = level.filter(fits);
    if (found && rival)
      throw new Underivable(`'${found.name}' and '${rival.name}' fit one of its fields equally well`, "Remove one.");
    if (found) return found.declaration;
  }
  return undefined;
}
