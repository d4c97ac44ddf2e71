// The instance that a user has written for a container, such as a `Mapper<CellKind>`.
import type ts from "typescript";
import type { Context } from "../../core/compiler/context.js";
import { typeArguments } from "../../core/compiler/types.js";
import type { Given } from "../../core/contract/instance.js";
import { NoInstance } from "../../core/contract/search-rule.js";
import type { KindClass } from "../../core/model/annotations.js";
import { declaredOfType, type Declared } from "../../core/model/declared.js";
import { isGenerated } from "../../core/model/generated-files.js";
import { appliedTo } from "../../core/model/generic-types.js";
import { covaryTypeNamed, standardClasses } from "../../core/model/standard-classes.js";
import { asAncestor } from "../../core/model/supertypes.js";
import { givensInReach } from "../givens/index.js";

/** A constant given whose kind, applied to `item`, is `type`. The nearest level that has one decides. */
export function userInstance(
  cx: Context,
  owner: Declared,
  typeClass: KindClass,
  type: ts.Type,
  item: ts.Type,
): ts.Declaration | undefined {
  const standard = standardClasses(cx).get(typeClass);
  const apply = standard && covaryTypeNamed(cx, standard, "Apply");
  if (!standard || !apply) return undefined;
  const fits = ({ declaration, needs, type: offered }: Given): boolean => {
    if (!declaration || needs || isGenerated(declaration.getSourceFile())) return false;
    const instance = asAncestor(cx, offered, standard);
    const [kind] = instance ? typeArguments(cx, instance) : [];
    const made = kind && appliedTo(cx, apply, kind, item);
    if (!made || declaredOfType(cx, made) !== declaredOfType(cx, type)) return false;
    return cx.checker.isTypeAssignableTo(made, type) && cx.checker.isTypeAssignableTo(type, made);
  };
  for (const level of givensInReach(cx, owner.node, type)) {
    const [found, rival] = level.filter(fits);
    if (found && rival)
      throw new NoInstance(`'${found.name}' and '${rival.name}' fit one of its fields equally well`, "Remove one.");
    if (found) return found.declaration;
  }
  return undefined;
}
