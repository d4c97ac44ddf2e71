// Generates `matchShape`: one exact signature over an erased body.
import {
  access,
  angled,
  block,
  freshName,
  literalText,
  propertyKey,
  quote,
  unionText,
} from "../../core/compiler/text.js";
import type { Part } from "../../core/contract/part.js";
import { parameterNames, type Declared } from "../../core/model/declared.js";
import { prefixed, stemOf } from "../../core/printing/names.js";
import { parameterDeclarations, selfType } from "../../core/printing/print-parameters.js";
import type { Scope } from "../../core/printing/scope.js";
import { caseTypeOf, ifReachable, type CaseType } from "./case-types.js";
import { DEFAULT_KEY, fallbackKeys, keysFor, type Dispatch, type Group, type Leaf } from "./dispatch.js";

interface Handler extends Pick<CaseType, "generics" | "type" | "evidence"> {
  readonly key: string;
}

export function matchPart(scope: Scope, sealed: Declared, dispatch: Dispatch): Part {
  const { cx } = scope;
  const [stem, name, names] = [stemOf(cx, sealed), prefixed(cx, "match", sealed), parameterNames(sealed)];
  const fresh = (wanted: string): string => freshName(wanted, (it) => names.includes(it));
  const given = fresh("Given");
  const declarations = parameterDeclarations(scope, sealed);
  const leaves = dispatch.leaves.toSorted((a, b) => (a.declared?.node.pos ?? 0) - (b.declared?.node.pos ?? 0));
  const internals: string[] = [];

  const typeOf = (leaf: Leaf, where: "handler" | "union"): Omit<Handler, "key"> => {
    const tagged = `Tagged<${selfType(scope, sealed)}, ${quote(dispatch.field ?? "")}, ${quote(leaf.key)}>`;
    if (!leaf.declared) return { generics: [], type: scope.helper(tagged), evidence: [] };
    const found = caseTypeOf(scope, sealed, leaf.declared, where);
    internals.push(...found.internals);
    return found;
  };
  const groupHandler = (group: Group): Handler => {
    const narrower = dispatch.groups.slice(0, dispatch.groups.indexOf(group)).map((it) => it.key);
    const outer = dispatch.groups.map((it) => it.key).filter((it) => !narrower.includes(it));
    const left = `Unhandled<${stem}$Groups[${quote(group.key)}], ${stem}$Groups, Exclude<${given}, ${unionText(outer.map(quote))}>>`;
    const whole = sealed.form === "alias" ? undefined : caseTypeOf(scope, sealed, group.declared, "union");
    internals.push(...(whole?.internals ?? []));
    const fallback = whole?.type ?? selfType(scope, sealed);
    const remaining = scope.helper(`Remaining<${stem}$Table${angled(names)}, ${scope.helper(left)}, ${fallback}>`);
    return {
      key: group.key,
      generics: [],
      type: dispatch.partial ? fallback : remaining,
      evidence: whole?.evidence ?? [],
    };
  };
  const ownGroups = dispatch.groups.filter((group) => leaves.every((it) => it.key !== group.key));
  const handlers = [...leaves.map((it) => ({ key: it.key, ...typeOf(it, "handler") })), ...ownGroups.map(groupHandler)];
  const results = handlers.map((_, at) => fresh(`R${at + 1}`));
  const lines = handlers.map((it, at) => handlerLine(it, results[at] ?? "", names));

  const reachable = leaves.map((it) =>
    it.declared ? ifReachable(scope, sealed, it.declared, quote(it.key), given) : quote(it.key),
  );
  const isGadt = reachable.some((it) => !it.startsWith('"'));
  const unhandled = scope.helper(`Unhandled<keyof ${stem}$Table${angled(names)}, ${stem}$Groups, ${given}>`);
  const needed = isGadt ? `${stem}$Reachable${angled([...names, given])}[${unhandled}]` : unhandled;
  const table = (head: string, entries: readonly (readonly [string, string])[]): string =>
    block(
      `interface ${stem}$${head}`,
      entries.map(([key, type]) => `${quote(key)}: ${type};`),
    );
  internals.push(
    table(
      `Table${angled(declarations)}`,
      leaves.map((it) => [it.key, typeOf(it, "union").type]),
    ),
    table(
      "Groups",
      dispatch.groups.map((it) => [it.key, unionText([...it.leaves].map(quote))]),
    ),
  );
  if (isGadt)
    internals.push(
      table(
        `Reachable${angled([...names, given])}`,
        leaves.map((it, at) => [it.key, reachable[at] ?? ""]),
      ),
    );

  const keys = [
    ...handlers.map((it) => quote(it.key)),
    ...leaves.flatMap((it) => (typeof it.tag === "number" ? [it.key] : [])),
  ];
  const defaults = handlers.map(
    (it, at) => `${results[at]} = ${scope.helper(`Uninferred<${given}, ${quote(it.key)}>`)}`,
  );
  const generics = [...declarations, `${given} extends ${unionText(keys)}`, ...defaults];
  const missing = scope.helper(`Missing<${needed}${dispatch.partial ? ` | ${quote(DEFAULT_KEY)}` : ""}>`);
  const inherited = leaves.filter((it) => isInherited(it.key)).map((it) => quote(it.key));
  const masked = inherited.length > 0 ? [scope.helper(`MissingInherited<${needed} & (${unionText(inherited)})>`)] : [];
  const object = [block("", lines), scope.helper(`Keys<${given}>`), missing, ...masked].join(" & ");
  const signature = [
    `/** Calls the handler for the case of a \`${sealed.name}\`. Each case needs its own key, a sealed parent's, or \`_\`. */`,
    `export function ${name}${angled(generics)}(`,
    `  value: ${selfType(scope, sealed)},`,
    `  handlers: ${object.replace(/\n/g, "\n  ")},`,
    `): ${unionText(results)};`,
  ];
  return { exports: [[...signature, implementation(scope, sealed, dispatch)].join("\n")], internals };
}

const isInherited = (key: string): boolean => key in Object.prototype;

function handlerLine({ key, generics, type, evidence }: Handler, result: string, names: readonly string[]): string {
  const parameters = [`value: ${type}`, ...evidence.map((it, at) => `about${names[at]}: ${it}`)];
  const handler = `${angled(generics)}(${parameters.join(", ")}) => ${result}`;
  // Every object seems to have `constructor` and the like, so leaving such a key out has to fit too.
  return `readonly ${propertyKey(key)}?: ${isInherited(key) ? `(${handler}) | Object[${quote(key === "__proto__" ? "constructor" : key)}]` : handler};`;
}

function implementation(scope: Scope, sealed: Declared, dispatch: Dispatch): string {
  const { field, leaves, groups } = dispatch;
  const isGuarded = [...leaves, ...groups].some((it) => isInherited(it.key));
  const evidence = field === undefined ? sealed.parameters.map(() => scope.runtime("evidence")) : [];
  const call = (keys: readonly string[]): string => {
    const choices = [...keys.map((it) => access(isGuarded ? "own" : "handlers", it)), scope.runtime("noMatch")];
    return keys.length > 0
      ? `return (${choices.join(" ?? ")}).call(${["handlers", "value", ...evidence].join(", ")});`
      : `return ${choices.join()}(value);`;
  };
  const arms = leaves.map((leaf) => {
    const test = leaf.declared
      ? `if (value instanceof ${scope.valueName(leaf.declared.node)})`
      : `case ${literalText(leaf.tag)}:`;
    return `${test} ${call(keysFor(dispatch, leaf))}`;
  });
  const erased = scope.helper("Erased");
  return block(
    `export function ${prefixed(scope.cx, "match", sealed)}(value: ${erased}, handlers: ${erased}): unknown`,
    [
      ...(isGuarded ? [`const own = ${scope.runtime("ownHandlers")}(handlers);`] : []),
      ...(field === undefined ? arms : [block(`switch (value?.[${quote(field)}])`, arms)]),
      call(fallbackKeys(dispatch)),
    ],
  );
}
