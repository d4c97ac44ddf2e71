// What the sets, maps and records of a type hold.
import type ts from "typescript";
import { classify, partsOf } from "../../../core/classification/classify.js";
import type { Context } from "../../../core/compiler/context.js";
import { unionOf } from "../../../core/compiler/internals.js";
import { isOptional, whenPresent } from "../../../core/compiler/types.js";
import { membersOf } from "../../../core/model/declared.js";
import type { ValueSet } from "./value-sets.js";

export interface Contents {
  /** For each key, the types that it is tried as. A record's numeric key is both a string and a number. */
  readonly keys: readonly (readonly ts.Type[])[];
  readonly item: ts.Type;
}

type Form = "set" | "map" | "record";

/** What the type declares, which is what a pattern's parts are written for. */
export function contentsOf(cx: Context, set: ValueSet, form: Form): Contents {
  return form === "record" ? propertiesOf(cx, set.type) : entriesOf(cx, set.type);
}

/** All that a value may hold. Only an index signature for every string speaks of the keys that a type does not list. */
export function possibleContentsOf(cx: Context, set: ValueSet, form: Form): Contents {
  const isOpen = form === "record" && !cx.checker.getIndexInfoOfType(set.type, cx.ts.IndexKind.String);
  return isOpen ? anyProperties(cx) : contentsOf(cx, set, form);
}

function anyProperties({ checker }: Context): Contents {
  const text = checker.getStringType();
  return {
    keys: [[text], [checker.getNumberType(), text], [checker.getESSymbolType()]],
    item: checker.getUnknownType(),
  };
}

/** `forEach` names the types of both, also in a subclass and in a read-only view. */
function entriesOf(cx: Context, type: ts.Type): Contents {
  const { checker } = cx;
  const parametersOf = (symbol: ts.Symbol | undefined): readonly ts.Symbol[] =>
    (symbol && checker.getTypeOfSymbol(symbol).getCallSignatures()[0]?.parameters) ?? [];
  const [callback] = parametersOf(checker.getPropertyOfType(type, "forEach"));
  const [item = checker.getUnknownType(), key = checker.getUnknownType()] = parametersOf(callback).map((it) =>
    checker.getTypeOfSymbol(it),
  );
  return { keys: [[key]], item };
}

/** As `tsc` has it, an object type without an index signature lists all its keys unless it is a class or an interface. */
function propertiesOf(cx: Context, type: ts.Type): Contents {
  const { checker } = cx;
  const [text, number, symbol] = [checker.getStringType(), checker.getNumberType(), checker.getESSymbolType()];
  const [indexes, members] = [checker.getIndexInfosOfType(type), membersOf(cx, type)];
  const isOpen = members.length === 0 || partsOf(classify(cx, type)).some((it) => it.declared);
  if (indexes.length === 0 && isOpen) return anyProperties(cx);

  const named = members.map(({ name }) => {
    if (name.startsWith("__@")) return [symbol];
    const asNumber = String(Number(name)) === name ? [checker.getNumberLiteralType(Number(name))] : [];
    return [checker.getStringLiteralType(name), ...asNumber];
  });
  const indexed = indexes.flatMap(({ keyType }) =>
    keyType === text ? [[text], [number, text]] : [keyType === number ? [number, text] : [keyType]],
  );
  const items = members.map((it) => {
    const own = checker.getTypeOfSymbol(it);
    return isOptional(cx, it) ? whenPresent(cx, own) : own;
  });
  return { keys: [...named, ...indexed], item: unionOf(cx, [...items, ...indexes.map((it) => it.type)]) };
}
