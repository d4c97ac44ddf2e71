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
import { declaredOfType, ownParameters, parameterNames, type Declared } from "../../core/model/declared.js";
import { familyOf } from "../../core/model/hierarchy.js";
import { prefixed, stemOf } from "../../core/printing/names.js";
import { ownBindings, parameterDeclarations, selfType } from "../../core/printing/print-parameters.js";
import { boundsOf } from "../../core/printing/print-type.js";
import { ifNameable, type Scope } from "../../core/printing/scope.js";
import { caseTypeOf, ifReachable, type CaseType } from "./case-types.js";
import { constructorOf, DEFAULT_KEY, fallbackKeys, keysFor, type Dispatch, type Group, type Leaf } from "./dispatch.js";

interface Handler extends Pick<CaseType, "generics" | "type" | "evidence"> {
  readonly key: string;
}

export function matchPart(scope: Scope, sealed: Declared, dispatch: Dispatch): Part {
  const { cx } = scope;
  const [stem, name, names] = [stemOf(cx, sealed), prefixed(cx, "match", sealed), parameterNames(sealed)];
  const fresh = (wanted: string): string => freshName(wanted, (it) => names.includes(it));
  const given = fresh("Given");
  const declarations = parameterDeclarations(scope, sealed);
  const places = new Map<Declared | undefined, number>(familyOf(cx, sealed).map((it, at) => [it, at]));
  const leaves = dispatch.leaves.toSorted((a, b) => (places.get(a.declared) ?? 0) - (places.get(b.declared) ?? 0));
  const internals: string[] = [];

  const typeOf = (leaf: Leaf, where: "handler" | "union"): Omit<Handler, "key"> => {
    if (!leaf.declared) return { generics: [], type: memberType(scope, sealed, dispatch, leaf), evidence: [] };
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
    ...leaves.flatMap(({ key, test }) =>
      test.by !== "class" && ["number", "bigint"].includes(typeof test.value) ? [key] : [],
    ),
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

/** The members of a union that one key handles. */
function memberType(
  scope: Scope,
  alias: Declared,
  { field = "", leaves, partial }: Dispatch,
  { key, test, members = [] }: Leaf,
): string {
  const whole = selfType(scope, alias);
  if (test.by === "tag") {
    const isMixed = partial || leaves.some((it) => it.test.by !== "tag");
    const tagged = isMixed ? `Extract<${whole}, { readonly ${propertyKey(field)}: unknown }>` : whole;
    return scope.helper(`Tagged<${tagged}, ${quote(field)}, ${quote(key)}>`);
  }
  const printing = { scope, bindings: ownBindings(alias) };
  const spelled = ifNameable(() => unionText(members.map((it) => boundsOf(printing, it).upper)));
  if (spelled !== undefined) return spelled;
  // An enum or a type argument is not exported, so the member is picked out of the union.
  const erased = (it: Declared): string =>
    selfType(
      scope,
      it,
      ownParameters(it).map(() => scope.helper("Erased")),
    );
  const named = members.flatMap((it) => declaredOfType(scope.cx, it) ?? []);
  const like = test.by === "value" ? literalText(test.value) : ifNameable(() => unionText(named.map(erased)));
  return like === undefined ? whole : `Extract<${whole}, ${like}>`;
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
  const evidence = sealed.form !== "alias" ? sealed.parameters.map(() => scope.runtime("evidence")) : [];
  const call = (keys: readonly string[]): string => {
    const choices = [...keys.map((it) => access(isGuarded ? "own" : "handlers", it)), scope.runtime("noMatch")];
    return keys.length > 0
      ? `return (${choices.join(" ?? ")}).call(${["handlers", "value", ...evidence].join(", ")});`
      : `return ${choices.join()}(value);`;
  };
  const switchOn = (by: "value" | "tag", subject: string): string[] => {
    const arms = leaves.flatMap((leaf) =>
      leaf.test.by === by ? [`case ${literalText(leaf.test.value)}: ${call(keysFor(dispatch, leaf))}`] : [],
    );
    return arms.length > 0 ? [block(`switch (${subject})`, arms)] : [];
  };
  const instances = leaves.flatMap((leaf) => {
    const classes = leaf.test.by === "class" ? leaf.test.classes : [];
    const tests = classes.map((it) => `value instanceof ${scope.valueName(constructorOf(it))}`);
    return tests.length > 0 ? [`if (${tests.join(" || ")}) ${call(keysFor(dispatch, leaf))}`] : [];
  });
  const erased = scope.helper("Erased");
  return block(
    `export function ${prefixed(scope.cx, "match", sealed)}(value: ${erased}, handlers: ${erased}): unknown`,
    [
      ...(isGuarded ? [`const own = ${scope.runtime("ownHandlers")}(handlers);`] : []),
      ...switchOn("value", "value"),
      ...instances,
      ...switchOn("tag", `value?.[${quote(field ?? "")}]`),
      call(fallbackKeys(dispatch, sealed)),
    ],
  );
}
