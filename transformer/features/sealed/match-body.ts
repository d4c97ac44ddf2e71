// The erased body of `matchShape`.
import { access, block, literalText, quote } from "../../core/compiler/text.js";
import type { Declared } from "../../core/model/declared.js";
import { prefixed } from "../../core/printing/names.js";
import type { Scope } from "../../core/printing/scope.js";
import { constructorOf, fallbackKeys, isInherited, isWide, keysFor, type Dispatch } from "./dispatch.js";

export function implementation(scope: Scope, sealed: Declared, dispatch: Dispatch): string {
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
    if (tests.length === 0) return [];
    const head = isWide(dispatch) ? tests.map((it) => `case ${it}:`).join(" ") : `if (${tests.join(" || ")})`;
    return [`${head} ${call(keysFor(dispatch, leaf))}`];
  });
  // `tsc` narrows each `if` by all those before it, and a `switch` on a plain `true` too.
  const byClass = isWide(dispatch) && instances.length > 0 ? [block("switch (true as boolean)", instances)] : instances;
  const erased = scope.helper("Erased");
  return block(
    `export function ${prefixed(scope.cx, "match", sealed)}(value: ${erased}, handlers: ${erased}): unknown`,
    [
      ...(isGuarded ? [`const own = ${scope.runtime("ownHandlers")}(handlers);`] : []),
      ...switchOn("value", "value"),
      ...byClass,
      ...switchOn("tag", `value?.[${quote(field ?? "")}]`),
      call(fallbackKeys(dispatch, sealed)),
    ],
  );
}
