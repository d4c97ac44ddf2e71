// The platform's classes, whichever package declares them.
import type ts from "typescript";
import { memoized, type Context } from "../compiler/context.js";
import { declaredOf, type Declared } from "../model/declared.js";

/** What the state of a plain value is: its numbers, its bytes, its text, its entries, or the primitive in its box. */
export type ValueForm = "numbers" | "bytes" | "text" | "entries" | "boxed" | "time" | "unordered-text";

const named = (form: ValueForm, names: string, prefix = ""): [string, ValueForm][] =>
  names.split(" ").map((it) => [prefix + it, form]);

export const VALUE_FORMS: ReadonlyMap<string, ValueForm> = new Map([
  ...named("numbers", "Int8Array Int16Array Int32Array Uint8Array Uint8ClampedArray Uint16Array Uint32Array Buffer"),
  ...named("numbers", "Float16Array Float32Array Float64Array BigInt64Array BigUint64Array"),
  ...named("bytes", "ArrayBuffer SharedArrayBuffer DataView ArrayBufferView"),
  ...named("text", "URL URLSearchParams RegExp Intl.Locale"),
  ...named("entries", "Headers"),
  ...named("boxed", "String Number Boolean BigInt"),
  ...named("time", "Instant ZonedDateTime PlainDate PlainTime PlainDateTime PlainYearMonth", "Temporal."),
  ...named("unordered-text", "Duration PlainMonthDay", "Temporal."),
]);

/** The modules of Node that export globals again. Where the DOM's library declares those, nothing else ties the two. */
const WEB_MODULES = /^(node:)?(url|buffer|util|stream\/web)$/;

function globalSymbol(cx: Context, name: string, meaning: ts.SymbolFlags): ts.Symbol | undefined {
  return cx.checker.resolveName(name, undefined, meaning, false);
}

function globalType(cx: Context, name: string): Declared | undefined {
  return declaredOf(cx, globalSymbol(cx, name, cx.ts.SymbolFlags.Interface | cx.ts.SymbolFlags.Class));
}

/**
 * The declaration that stands for a class at run time. Node's types declare `URL` in a module, and again as a global
 * that extends it. Both are one class, and only the global can be named everywhere.
 */
export const runtimeClassOf = memoized((cx: Context, declared: Declared): Declared => {
  const global = declared.file.isDeclarationFile ? globalType(cx, declared.name) : undefined;
  if (!global?.type.symbol.valueDeclaration || global === declared) return declared;
  const { parent } = declared.node;
  const module =
    cx.ts.isModuleBlock(parent) && cx.ts.isStringLiteral(parent.parent.name) ? parent.parent.name.text : "";
  const prototype = cx.checker.getTypeOfSymbol(global.type.symbol).getProperty("prototype");
  const made = prototype && declaredOf(cx, cx.checker.getTypeOfSymbol(prototype).getSymbol());
  return made === declared || WEB_MODULES.test(module) ? global : declared;
});

/** The name by which every module knows a type that a declaration file brings, such as `URL` or `Intl.Locale`. */
export const globalNameOf = memoized((cx: Context, declared: Declared): string | undefined => {
  const own = runtimeClassOf(cx, declared);
  if (!own.file.isDeclarationFile) return undefined;
  if (globalType(cx, own.name) === own) return own.name;
  const { parent } = own.node;
  const space = cx.ts.isModuleBlock(parent) ? parent.parent.name.text : "";
  const symbol = globalSymbol(cx, space, cx.ts.SymbolFlags.Namespace);
  const member = symbol && cx.checker.tryGetMemberInModuleExports(own.name, symbol);
  return declaredOf(cx, member) === own ? `${space}.${own.name}` : undefined;
});
