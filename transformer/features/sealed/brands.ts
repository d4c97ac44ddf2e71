// The phantoms that make cases nominal, and lead from a sealed type to its cases.
import type ts from "typescript";
import { memoized, type Context } from "../../core/compiler/context.js";
import { block, quote } from "../../core/compiler/text.js";
import type { Part } from "../../core/contract/part.js";
import type { Finding } from "../../core/diagnostics/finding.js";
import { namePlace } from "../../core/model/annotations.js";
import type { Declared } from "../../core/model/declared.js";
import { isHierarchy } from "../../core/model/hierarchy.js";
import { unnameable } from "../../core/model/messages.js";
import { ancestorsOf, argumentsAlong } from "../../core/model/supertypes.js";
import { brandName, phantomKey, phantomOf } from "../../core/printing/phantoms.js";
import { ownBindings } from "../../core/printing/print-parameters.js";
import { ifNameable, type Scope } from "../../core/printing/scope.js";
import { brandedIn, hasVariance } from "../../core/printing/targets.js";
import { tooManyLayers } from "./messages.js";

export const FINDER = "$Cases";
const SLOTS = 3;

/** How many modules' hierarchies lie above a type. Each layer keeps its finder in a member of its own. */
const layersAbove = memoized((cx: Context, declared: Declared): number => {
  const files = new Set<ts.SourceFile>();
  for (const { declared: above } of ancestorsOf(cx, declared)) if (isHierarchy(cx, above)) files.add(above.file);
  files.delete(declared.file);
  return files.size;
});

export function brandPart(scope: Scope, target: Declared): Part {
  const { cx } = scope;
  const branded = brandedIn(cx, target.file);
  const above = ancestorsOf(cx, target).filter((it) => branded.has(it.declared));
  const layers = layersAbove(cx, target);
  const findings: Finding[] = [];
  const isRoot = isHierarchy(cx, target) && layers < SLOTS;
  if (isHierarchy(cx, target) && !isRoot)
    findings.push({ name: "too-complex", at: namePlace(target), message: tooManyLayers(target.name, SLOTS) });

  // `implements` passes nothing on, so what it promises has to be added.
  const implemented = above.filter((it) => !it.inherited);
  const phantoms = implemented.flatMap(({ declared, route }) => {
    if (!hasVariance(cx, declared)) return [];
    const phantom = ifNameable(() =>
      phantomOf(scope, declared, new Map([...argumentsAlong(cx, route), ...ownBindings(target)])),
    );
    const at = namePlace(target);
    if (!phantom)
      findings.push({
        name: "bad-annotation",
        at,
        message: unnameable(route[0]?.node.getText() ?? declared.name, target.name),
      });
    return phantom ?? [];
  });
  const brand = brandName(cx, target);
  const finder = `interface ${brand} extends ${scope.helper(`Sealed${layers + 1}`)}<${FINDER}> {}`;
  const bases = [target, ...implemented.map((it) => it.declared)].map((it) => brandName(cx, it));
  return {
    internals: [
      block(`declare class ${brand}`, [`protected readonly ${quote(phantomKey(cx, target, "is"))}: true;`]),
      ...(isRoot ? [finder] : []),
    ],
    augmentations: [{ target, bases: [...bases, ...phantoms] }],
    findings,
  };
}
