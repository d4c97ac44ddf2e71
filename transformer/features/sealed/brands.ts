// The phantoms that make cases nominal, and lead from a sealed type to its cases.
import { memoized, type Context } from "../../core/compiler/context.js";
import { block, quote } from "../../core/compiler/text.js";
import type { Part } from "../../core/contract/part.js";
import type { Finding } from "../../core/diagnostics/finding.js";
import { namePlace } from "../../core/model/annotations.js";
import type { Declared } from "../../core/model/declared.js";
import { filesTiedTo } from "../../core/model/family-files.js";
import { directCasesOf, hiddenCasesOf, hiddenRecord, isHierarchy } from "../../core/model/hierarchy.js";
import { unnameable } from "../../core/model/messages.js";
import { ancestorsOf, argumentsAlong } from "../../core/model/supertypes.js";
import { brandName, phantomKey, phantomOf, sharedExport } from "../../core/printing/phantoms.js";
import { ownBindings } from "../../core/printing/print-parameters.js";
import { ifNameable, type Scope } from "../../core/printing/scope.js";
import { hasPhantom, isBranded, isInFamily } from "../../core/printing/targets.js";
import { finderName } from "./case-finder.js";
import { tooManyLayers } from "./messages.js";

const SLOTS = 3;

/** How many modules' hierarchies lie above a type. Each layer keeps its finder in a member of its own. */
const layersAbove = memoized((cx: Context, declared: Declared): number => {
  const above = ancestorsOf(cx, declared).flatMap((it) => (isHierarchy(cx, it.declared) ? [it.declared] : []));
  const roots = above.filter((it) => above.every((other) => !directCasesOf(cx, other).includes(it)));
  const modules = new Set(roots.map((it) => filesTiedTo(cx, it.file)[0]));
  modules.delete(filesTiedTo(cx, declared.file)[0]);
  return modules.size;
});

export function brandPart(scope: Scope, target: Declared): Part {
  const { cx } = scope;
  const tied = filesTiedTo(cx, target.file);
  // `implements` passes nothing on, so what it promises has to be added.
  const implemented = ancestorsOf(cx, target).filter(
    ({ declared, inherited }) => !inherited && isInFamily(cx, declared) && tied.includes(declared.file),
  );
  const findings: Finding[] = [];
  const at = namePlace(target);
  const phantoms = implemented.flatMap(({ declared, route }) => {
    if (!hasPhantom(cx, declared)) return [];
    const phantom = ifNameable(() =>
      phantomOf(scope, declared, new Map([...argumentsAlong(cx, route), ...ownBindings(target)])),
    );
    if (!phantom) {
      const message = unnameable(route[0]?.node.getText() ?? declared.name, target.name);
      findings.push({ name: "bad-annotation", at, message });
    }
    return phantom ?? [];
  });
  const branded = [target, ...implemented.map((it) => it.declared)].filter((it) => isBranded(cx, it));
  const bases = [...branded.map((it) => brandName(scope, it)), ...phantoms];
  const own = isBranded(cx, target) ? ownBrand(scope, target) : {};
  return {
    internals: own.internals,
    augmentations: bases.length > 0 ? [{ target, bases }] : [],
    records: hiddenCasesOf(cx, target).length > 0 ? [hiddenRecord(cx, target)] : [],
    findings: [...findings, ...(own.findings ?? [])],
  };
}

function ownBrand(scope: Scope, target: Declared): Part {
  const { cx } = scope;
  const [brand, layers, head] = [brandName(scope, target), layersAbove(cx, target), sharedExport(scope)];
  const internals = [
    block(`${head}declare class ${brand}`, [`protected readonly ${quote(phantomKey(cx, target, "is"))}: true;`]),
  ];
  if (!isHierarchy(cx, target)) return { internals };
  if (layers >= SLOTS) {
    const message = tooManyLayers(target.name, SLOTS);
    return { internals, findings: [{ name: "too-complex", at: namePlace(target), message }] };
  }
  const slot = `${scope.helper(`Sealed${layers + 1}`)}<${finderName(scope)}>`;
  return { internals: [...internals, `${head}interface ${brand} extends ${slot} {}`] };
}
