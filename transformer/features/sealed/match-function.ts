// Generates `matchShape`: one exact signature over an erased body.
import { angled, block, freshName, propertyKey, quote, unionText } from "../../core/compiler/text.js";
import type { Part } from "../../core/contract/part.js";
import { namePlace } from "../../core/model/annotations.js";
import { parameterNames, type Declared } from "../../core/model/declared.js";
import { familyOf } from "../../core/model/hierarchy.js";
import { prefixed, stemOf } from "../../core/printing/names.js";
import { parameterDeclarations, selfType } from "../../core/printing/print-parameters.js";
import type { Scope } from "../../core/printing/scope.js";
import { caseTypeOf, ifReachable, type CaseType } from "./case-types.js";
import { DEFAULT_KEY, groupsWithin, isInherited, isWide, type Dispatch, type Group, type Leaf } from "./dispatch.js";
import { implementation } from "./match-body.js";
import { memberTypes } from "./member-types.js";
import { tooManyCases } from "./messages.js";

/** Not far beyond, `tsc` gives up on the union of the keys. */
const MAX_CASES = 10_000;

/** How a signature comes by its result. */
interface Typing {
  readonly generics: readonly string[];
  /** Parts of the handler object's type. */
  readonly object: readonly string[];
  readonly result: string;
  readonly internals?: readonly string[];
}

interface Handler extends Pick<CaseType, "generics" | "type" | "evidence"> {
  readonly key: string;
}

export function matchPart(scope: Scope, sealed: Declared, dispatch: Dispatch): Part {
  const { cx } = scope;
  if (dispatch.leaves.length > MAX_CASES) {
    const message = tooManyCases(sealed.name, dispatch.leaves.length, MAX_CASES);
    return { findings: [{ name: "too-complex", at: namePlace(sealed), message }] };
  }
  const [stem, name, names] = [stemOf(cx, sealed), prefixed(cx, "match", sealed), parameterNames(sealed)];
  const given = freshParameter(sealed, "Given");
  const declarations = parameterDeclarations(scope, sealed);
  const places = new Map<Declared | undefined, number>(familyOf(cx, sealed).map((it, at) => [it, at]));
  const leaves = dispatch.leaves.toSorted((a, b) => (places.get(a.declared) ?? 0) - (places.get(b.declared) ?? 0));
  const internals: string[] = [];
  const memberType = memberTypes(scope, sealed, dispatch, internals);

  const typeOf = (leaf: Leaf, where: "handler" | "union"): Omit<Handler, "key"> => {
    if (!leaf.declared) return { generics: [], type: memberType(leaf), evidence: [] };
    const found = caseTypeOf(scope, sealed, leaf.declared, where);
    internals.push(...found.internals);
    return found;
  };
  const groupHandler = (group: Group): Handler => {
    const whole = sealed.form === "alias" ? undefined : caseTypeOf(scope, sealed, group.declared, "union");
    internals.push(...(whole?.internals ?? []));
    const fallback = whole?.type ?? selfType(scope, sealed);
    const left = unhandledIn(scope, `${stem}$Groups`, dispatch, group, given);
    const picking = scope.helper(isWide(dispatch) ? "RemainingByName" : "Remaining");
    const remaining = `${picking}<${stem}$Table${angled(names)}, ${left}, ${fallback}>`;
    return {
      key: group.key,
      generics: [],
      type: dispatch.partial ? fallback : remaining,
      evidence: whole?.evidence ?? [],
    };
  };
  const leafKeys = new Set(leaves.map((it) => it.key));
  const ownGroups = dispatch.groups.filter((it) => !leafKeys.has(it.key));
  const handlers = [...leaves.map((it) => ({ key: it.key, ...typeOf(it, "handler") })), ...ownGroups.map(groupHandler)];
  const typing = (isWide(dispatch) ? resultOfAll : resultOfEach)(scope, sealed, handlers, given);
  internals.push(...(typing.internals ?? []));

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
  const generics = [...declarations, `${given} extends ${unionText(keys)}`, ...typing.generics];
  const missing = scope.helper(`Missing<${needed}${dispatch.partial ? ` | ${quote(DEFAULT_KEY)}` : ""}>`);
  const inherited = leaves.filter((it) => isInherited(it.key)).map((it) => quote(it.key));
  const masked = inherited.length > 0 ? [scope.helper(`MissingInherited<${needed} & (${unionText(inherited)})>`)] : [];
  const object = [...typing.object, missing, ...masked].join(" & ");
  const signature = [
    `/** Calls the handler for the case of a \`${sealed.name}\`. Each case needs its own key, a sealed parent's, or \`_\`. */`,
    `export function ${name}${angled(generics)}(`,
    `  value: ${selfType(scope, sealed)},`,
    `  handlers: ${object.replace(/\n/g, "\n  ")},`,
    `): ${typing.result};`,
  ];
  return { exports: [[...signature, implementation(scope, sealed, dispatch)].join("\n")], internals };
}

/** The leaves of a group that no narrower key takes. Of a wide type, it names only the groups that can take some. */
function unhandledIn(scope: Scope, table: string, dispatch: Dispatch, group: Group, given: string): string {
  const keys = (groups: readonly Group[]): string => unionText(groups.map((it) => quote(it.key)));
  const unhandled = (groups: string, taken: string): string =>
    scope.helper(`Unhandled<${table}[${quote(group.key)}], ${groups}, ${taken}>`);
  if (!isWide(dispatch))
    return unhandled(table, `Exclude<${given}, ${keys(dispatch.groups.slice(dispatch.groups.indexOf(group)))}>`);
  const inner = groupsWithin(dispatch, group);
  return unhandled(inner.length > 0 ? `Pick<${table}, ${keys(inner)}>` : "unknown", given);
}

function freshParameter(sealed: Declared, wanted: string): string {
  return freshName(wanted, (it) => parameterNames(sealed).includes(it));
}

/** A type parameter for each handler's result. */
function resultOfEach(scope: Scope, sealed: Declared, handlers: readonly Handler[], given: string): Typing {
  const results = handlers.map((_, at) => freshParameter(sealed, `R${at + 1}`));
  const lines = handlers.map((it, at) => handlerLine(it, results[at] ?? "", parameterNames(sealed)));
  return {
    generics: handlers.map((it, at) => `${results[at]} = ${scope.helper(`Uninferred<${given}, ${quote(it.key)}>`)}`),
    object: [block("", lines), scope.helper(`Keys<${given}>`)],
    result: unionText(results),
  };
}

/** One type parameter for all the handlers, from which the result is read. */
function resultOfAll(scope: Scope, sealed: Declared, handlers: readonly Handler[], given: string): Typing {
  const [names, name] = [parameterNames(sealed), `${stemOf(scope.cx, sealed)}$Handlers`];
  const [all, expected] = [freshParameter(sealed, "Handler"), freshParameter(sealed, "Expected")];
  const returning = (type: string): string => name + angled([...names, given, type]);
  const result = scope.helper(`ResultOf<${all}, ${expected}>`);
  // A result that is read off a generic handler has lost its type parameters, so that handler is held to it again.
  const isGeneric = handlers.some((it) => it.generics.length > 0);
  const held = isGeneric ? [scope.helper(`OnceInferred<${all}, ${returning(result)}>`)] : [];
  const lines = handlers.map((it) => handlerLine(it, "$Result", names));
  return {
    generics: [all, expected],
    object: [
      returning(scope.helper(`Hinted<${all}, ${expected}>`)),
      scope.helper(`KeysAndHandlers<${given}, ${all}>`),
      ...held,
    ],
    result,
    internals: [
      block(`interface ${name}${angled([...parameterDeclarations(scope, sealed), given, "$Result"])}`, lines),
    ],
  };
}

function handlerLine({ key, generics, type, evidence }: Handler, result: string, names: readonly string[]): string {
  const parameters = [`value: ${type}`, ...evidence.map((it, at) => `about${names[at]}: ${it}`)];
  const handler = `${angled(generics)}(${parameters.join(", ")}) => ${result}`;
  // Every object seems to have `constructor` and the like, so leaving such a key out has to fit too.
  return `readonly ${propertyKey(key)}?: ${isInherited(key) ? `(${handler}) | Object[${quote(key === "__proto__" ? "constructor" : key)}]` : handler};`;
}
