// Spells a missing value as a pattern that can be pasted, with the names that are in scope at the match.
import type ts from "typescript";
import type { Context } from "../../../core/compiler/context.js";
import { access, literalText, propertyKey } from "../../../core/compiler/text.js";
import { show } from "../../../core/compiler/types.js";
import { baseName } from "../../../core/diagnostics/finding.js";
import { isSealed } from "../../../core/model/annotations.js";
import { membersOf, type Declared } from "../../../core/model/declared.js";
import { isUsable } from "../../../core/model/exports.js";
import { hasUnseenCases } from "../../../core/model/hierarchy.js";
import { markOfType } from "../../../core/model/marks.js";
import { nameInScope, valuesInScope } from "../../../core/model/scope-names.js";
import { ancestorsOf } from "../../../core/model/supertypes.js";
import { isSymbolKey, propertyOf, type Case, type Description } from "./split.js";
import type { Witness } from "./usefulness.js";
import { valueSetsOf } from "./value-sets.js";

/** A key as a pattern spells it. */
export function keyText(cx: Context, owner: ts.Type | undefined, key: string): string {
  if (!isSymbolKey(key)) return propertyKey(key);
  const declaration = owner && propertyOf(cx, owner, key)?.valueDeclaration;
  return cx.ts.getNameOfDeclaration(declaration)?.getText() ?? `[${key.split("@")[1]}]`;
}

export class WitnessPrinter {
  /** The names that the printed patterns need and the file does not import. */
  readonly imports = new Set<string>();
  /** Whether a missing case is one that this file cannot name. */
  hasHiddenCase = false;
  /** The enums of which a combination of flags is missing. */
  readonly flagEnums = new Set<string>();
  private knownP: string | undefined;

  constructor(
    private readonly cx: Context,
    private readonly site: ts.Node,
  ) {}

  print(witness: Witness<Case>): string {
    if (!witness) return this.p("_");
    const { is, set, keys, undeclared, fields } = witness.of;
    if (is.is === "primitive" && is.isFlags) this.flagEnums.add(show(this.cx, is.type));
    const itemCount = fields.length - keys.length;
    const entries = keys.flatMap((key, at) => {
      const field = witness.fields[itemCount + at];
      const isEmpty = (fields[itemCount + at]?.type.flags ?? 0) & this.cx.ts.TypeFlags.Never;
      const isShown = field && !isEmpty && !undeclared?.includes(key);
      return isShown ? [`${keyText(this.cx, set?.type, key)}: ${this.print(field)}`] : [];
    });
    const object = entries.length > 0 ? `{ ${entries.join(", ")} }` : undefined;
    if (is.is === "items") {
      const items = Array.from({ length: is.length }, (_, at) => this.print(witness.fields[at]));
      if (is.restAt !== undefined) items.splice(is.restAt, 0, `...${this.p("array")}()`);
      return `[${items.join(", ")}]`;
    }
    if (is.is !== "object") return this.plain(is);
    if (is.declared && this.isHidden(is.declared)) {
      this.hasHiddenCase = true;
      return this.p("_");
    }
    const name = is.declared && this.name(is.declared.type.symbol);
    if (!name) return object ?? this.tagsOf(is.type);
    return object ? `${this.p("instanceOf")}(${name}, ${object})` : name;
  }

  private isHidden(declared: Declared): boolean {
    const { cx } = this;
    const isCase = ancestorsOf(cx, declared).some((it) => isSealed(cx, it.declared));
    return (
      hasUnseenCases(cx, declared) || (isCase && declared.file !== this.site.getSourceFile() && !isUsable(cx, declared))
    );
  }

  private plain(is: Description): string {
    if (is.is === "absent") return `${this.p("optional")}(undefined)`;
    if (is.is === "primitive") return this.p(is.name);
    if (is.is !== "unit") return this.p("_");
    const symbol =
      is.type.flags & (this.cx.ts.TypeFlags.EnumLike | this.cx.ts.TypeFlags.UniqueESSymbol)
        ? is.type.getSymbol()
        : undefined;
    return symbol ? this.name(symbol) : typeof is.value === "object" && is.value ? this.p("_") : literalText(is.value);
  }

  /** An object that no pattern looks into is told from its neighbours by its first tag, or else its first property. */
  private tagsOf(type: ts.Type): string {
    const { checker, ts } = this.cx;
    const all = membersOf(this.cx, type).filter((it) => !(it.flags & ts.SymbolFlags.Optional));
    const required = all.every((it) => isSymbolKey(it.name)) ? all : all.filter((it) => !isSymbolKey(it.name));
    const keyOf = (property: ts.Symbol): string => keyText(this.cx, type, property.name);
    for (const property of required) {
      const [only, ...others] = valueSetsOf(this.cx, checker.getTypeOfSymbol(property));
      if (only?.is === "unit" && others.length === 0) return `{ ${keyOf(property)}: ${this.plain(only)} }`;
    }
    return required[0] ? `{ ${keyOf(required[0])}: ${this.p("_")} }` : "{}";
  }

  private name(symbol: ts.Symbol): string {
    const { cx } = this;
    const found = nameInScope(cx, this.site, symbol);
    if (found) return found;
    const declaration = symbol.valueDeclaration;
    const owner = declaration && cx.ts.isEnumMember(declaration) ? declaration.parent.name.text : undefined;
    const own = cx.ts.getNameOfDeclaration(declaration)?.getText() ?? symbol.name;
    this.imports.add(`${owner ?? own} from ${baseName(declaration?.getSourceFile().fileName ?? "its module")}`);
    return owner ? access(owner, symbol.name) : own;
  }

  private p(member: string): string {
    this.knownP ??= this.findP();
    return `${this.knownP}.${member}`;
  }

  private findP(): string {
    const { checker } = this.cx;
    const memberOf = (symbol: ts.Symbol | undefined, name: string): ts.Symbol | undefined =>
      symbol && checker.getTypeOfSymbol(symbol).getProperty(name);
    const isP = (symbol: ts.Symbol | undefined): boolean => {
      const wildcard = memberOf(symbol, "_");
      return wildcard !== undefined && markOfType(this.cx, checker.getTypeOfSymbol(wildcard)) === "P._";
    };
    for (const symbol of valuesInScope(this.cx, this.site).filter((it) => it.flags & this.cx.ts.SymbolFlags.Alias)) {
      if (isP(symbol)) return symbol.name;
      if (isP(memberOf(symbol, "P"))) return `${symbol.name}.P`;
    }
    this.imports.add("P from covary");
    return "P";
  }
}
