// The givens that a place can see, level by level.
import type ts from "typescript";
import { memoized, remember, type Context } from "../../core/compiler/context.js";
import { isOptional, resolveAlias, typeArguments, unionMembers } from "../../core/compiler/types.js";
import type { Given } from "../../core/contract/instance.js";
import { aliasOf } from "../../core/model/aliases.js";
import { givensByHolder, type GivenDeclaration } from "../../core/model/annotations.js";
import { declaredOf, declaredOfType, type Declared } from "../../core/model/declared.js";
import { exportFrom, exportsOf } from "../../core/model/exports.js";
import { isGenerated } from "../../core/model/generated-files.js";
import { innerTypesOf } from "../../core/model/generic-types.js";
import { twinOf } from "../../core/model/records.js";
import { ancestorsOf, withAncestors } from "../../core/model/supertypes.js";
import { signOf } from "../../core/signs/graph.js";
import { ownSubjectOf, subjectOf } from "./subjects.js";
import { isUsing } from "./usings.js";

const givenOf = memoized((cx: Context, declaration: GivenDeclaration | ts.ParameterDeclaration): Given => {
  const { ts, checker } = cx;
  const name = declaration.name?.getText() ?? "";
  const holder = ts.isVariableDeclaration(declaration) ? declaration.parent.parent.parent : declaration.parent;
  const isLocal = !ts.isSourceFile(holder) && !exportFrom(cx, declaration.getSourceFile(), declaration);
  const signature = ts.isFunctionDeclaration(declaration)
    ? checker.getSignatureFromDeclaration(declaration)
    : undefined;
  if (!signature) return { name, declaration, type: declaredTypeOf(cx, declaration), variables: [], isLocal };
  const needs =
    declaration.kind === ts.SyntaxKind.FunctionDeclaration
      ? declaration.parameters.map((it) => declaredTypeOf(cx, it))
      : [];
  return {
    name,
    declaration,
    type: signature.getReturnType(),
    variables: signature.typeParameters ?? [],
    needs,
    isLocal,
  };
});

function declaredTypeOf(cx: Context, declaration: GivenDeclaration | ts.ParameterDeclaration): ts.Type {
  return declaration.type
    ? cx.checker.getTypeFromTypeNode(declaration.type)
    : cx.checker.getTypeAtLocation(declaration);
}

/** Givens, filed by what their first type argument demands, so that a lookup does not try them all. */
export class Level {
  private readonly filed = new Map<unknown, Given[]>();
  private readonly derived = new Map<unknown, Given[]>();
  private readonly written: Given[] = [];

  constructor(
    private readonly cx: Context,
    readonly givens: readonly Given[],
  ) {
    for (const given of givens) {
      const names = ownSubjectOf(cx, given);
      for (const name of names ?? []) remember(this.derived, name, () => []).push(given);
      if (!names) this.written.push(given);
    }
    const keyed = this.written.map((it) => [it, this.keysOf(it.type)] as const);
    const counts = new Map<unknown, number>();
    for (const key of keyed.flatMap((it) => it[1])) counts.set(key, (counts.get(key) ?? 0) + 1);
    for (const [given, keys] of keyed) {
      const [rarest] = keys.toSorted((a, b) => (counts.get(a) ?? 0) - (counts.get(b) ?? 0));
      remember(this.filed, rarest, () => []).push(given);
    }
  }

  lookUp(goal: ts.Type): readonly Given[] {
    if (this.derived.size === 0) return this.lookUpWritten(goal);
    const names = subjectOf(this.cx, goal);
    if (!names) return this.givens;
    return [...new Set(names.flatMap((it) => this.derived.get(it) ?? [])), ...this.lookUpWritten(goal)];
  }

  private lookUpWritten(goal: ts.Type): readonly Given[] {
    const { cx } = this;
    const [subject] = typeArguments(cx, goal).flatMap(unionMembers);
    if (this.written.length < 8 || !subject || !(subject.flags & cx.ts.TypeFlags.Object)) return this.written;
    const declared = declaredOfType(cx, subject);
    const classes = declared ? withAncestors(cx, declared) : [];
    const keys = new Set([undefined, ...classes, ...subject.getProperties().map((it) => it.name)]);
    return [...keys].flatMap((it) => this.filed.get(it) ?? []);
  }

  /** A class that a goal's argument has to inherit from, or the properties that it has to have. */
  private keysOf(type: ts.Type): (Declared | string)[] {
    const { cx } = this;
    const [owner, [subject]] = [declaredOfType(cx, type), typeArguments(cx, type)];
    if (!owner || !subject || !(subject.flags & cx.ts.TypeFlags.Object)) return [];
    // A type class that has parents may be asked for as one of them, with other arguments.
    if (signOf(cx, { owner, index: 0 }) === "+" || ancestorsOf(cx, owner).length > 0) return [];
    const declared = declaredOfType(cx, subject);
    if (declared?.form === "class") return [declared];
    return cx.checker.isArrayLikeType(subject)
      ? []
      : subject
          .getProperties()
          .filter((it) => !isOptional(cx, it) && /^\w/.test(it.name) && !it.name.startsWith("__@"))
          .map((it) => it.name);
  }
}

/** The blocks of one namespace see each other's exports. */
function fromOtherBlocks(cx: Context, node: ts.Node): GivenDeclaration[] {
  const { ts } = cx;
  const namespace = ts.isModuleBlock(node) ? cx.checker.getSymbolAtLocation(node.parent.name) : undefined;
  return (namespace?.declarations ?? [])
    .flatMap((it) => (ts.isModuleDeclaration(it) && it.body && it.body !== node ? [it.body] : []))
    .flatMap((it) => (it.getSourceFile() === node.getSourceFile() ? (givensByHolder.get(cx, it) ?? []) : []))
    .filter((it) => ts.getCombinedModifierFlags(it) & ts.ModifierFlags.Export);
}

/** The givens that one function, block, namespace or file declares. */
const declaredBy = memoized((cx: Context, node: ts.Node): Level | undefined => {
  const isGiven = cx.ts.isFunctionDeclaration(node) && givensByHolder.get(cx, node.parent)?.includes(node);
  const parameters = cx.ts.isFunctionLike(node)
    ? node.parameters.filter((it) => cx.ts.isIdentifier(it.name) && (isGiven || isUsing(cx, it)))
    : [];
  const all = [...parameters, ...fromOtherBlocks(cx, node), ...(givensByHolder.get(cx, node) ?? [])];
  all.sort((a, b) => a.pos - b.pos);
  return all.length > 0
    ? new Level(
        cx,
        all.map((it) => givenOf(cx, it)),
      )
    : undefined;
});

export const givensExportedBy = memoized((cx: Context, file: ts.SourceFile): ReadonlyMap<ts.Node, Given> => {
  const exported = [...givensByHolder.within(cx, file).values()].flat().filter((it) => exportFrom(cx, file, it));
  return new Map(exported.map((it) => [it, givenOf(cx, it)]));
});

export function exportedGivens(cx: Context): Given[] {
  const files = new Set([...givensByHolder.all(cx).keys()].map((it) => it.getSourceFile()));
  return [...files].flatMap((it) => [...givensExportedBy(cx, it).values()]);
}

const exportedBy = memoized(
  (cx: Context, file: ts.SourceFile) => new Level(cx, [...givensExportedBy(cx, file).values()]),
);

/** By name, or all of a module's with a bare `import "./instances.js"`. */
const importedBy = memoized((cx: Context, file: ts.SourceFile): Level => {
  const { ts, checker } = cx;
  const imported = file.statements
    .filter(ts.isImportDeclaration)
    .flatMap(({ importClause, moduleSpecifier }): ts.Node[] => {
      const module = checker.getSymbolAtLocation(moduleSpecifier);
      if (!importClause) return module ? [...exportsOf(cx, module).keys()] : [];
      const { name, namedBindings } = importClause;
      const names = [
        name,
        ...(namedBindings && ts.isNamedImports(namedBindings) ? namedBindings.elements.map((it) => it.name) : []),
      ];
      return names.flatMap((it) => {
        const symbol = it && checker.getSymbolAtLocation(it);
        return symbol ? (resolveAlias(cx, symbol).declarations ?? []) : [];
      });
    });
  return new Level(
    cx,
    [...new Set(imported)].flatMap((it) => givensExportedBy(cx, it.getSourceFile()).get(it) ?? []),
  );
});

export interface Lexical {
  /** Innermost first. */
  readonly levels: readonly Level[];
  /** Constants that have no value yet where the code runs. */
  readonly unready: ReadonlySet<Given>;
}

export function lexicalAt(cx: Context, site: ts.Node): Lexical {
  const levels: Level[] = [];
  const unready = new Set<Given>();
  let runsLater = false;
  for (let node: ts.Node | undefined = site; node; node = node.parent) {
    const level = declaredBy(cx, node);
    if (level) levels.push(level);
    const last = level?.givens.at(-1)?.declaration;
    for (const given of runsLater || !level || !last || last.end <= site.pos ? [] : level.givens) {
      if (!given.needs && (given.declaration?.end ?? 0) > site.pos) unready.add(given);
    }
    runsLater ||=
      cx.ts.isFunctionLike(node) ||
      (cx.ts.isPropertyDeclaration(node) && !(cx.ts.getCombinedModifierFlags(node) & cx.ts.ModifierFlags.Static));
  }
  return { levels: [...levels, importedBy(cx, site.getSourceFile())], unready };
}

/** The modules that declare the type class or a type in its arguments, with their generated files. */
export function companionsOf(cx: Context, goal: ts.Type): Level[] {
  const files = new Set<ts.SourceFile>();
  const types = new Set([goal]);
  for (const type of types) {
    const named = [declaredOf(cx, aliasOf(cx, type)), declaredOfType(cx, type)].flatMap((it) =>
      it ? withAncestors(cx, it) : [],
    );
    for (const { file } of named) files.add(file);
    const declaration = type.flags & cx.ts.TypeFlags.TypeParameter ? undefined : type.getSymbol()?.declarations?.[0];
    if (
      declaration &&
      (type.flags & cx.ts.TypeFlags.EnumLike || cx.ts.findAncestor(declaration, cx.ts.isTypeAliasDeclaration))
    )
      files.add(declaration.getSourceFile());
    const bound = type.flags & cx.ts.TypeFlags.TypeParameter ? cx.checker.getBaseConstraintOfType(type) : undefined;
    for (const part of [...innerTypesOf(cx, type), ...(bound ? [bound] : [])]) types.add(part);
  }
  const all = new Set(
    [...files].flatMap((it) => (cx.program.isSourceFileDefaultLibrary(it) ? [] : [it, twinOf(cx, it) ?? it])),
  );
  return [...all].sort((a, b) => Number(isGenerated(a)) - Number(isGenerated(b))).map((it) => exportedBy(cx, it));
}

/** The givens that a place can use for a type, level by level. */
export function givensInReach(cx: Context, site: ts.Node, type: ts.Type): (readonly Given[])[] {
  const companions = companionsOf(cx, type).flatMap((it) => it.givens);
  return [...lexicalAt(cx, site).levels.map((it) => it.givens), companions];
}
