// What the compiler can learn of a file from outside it. This is a matter of the language alone: what covary itself
// reads inside a body is noted when it does.
import type ts from "typescript";
import { remember, type Compiler } from "../core/compiler/context.js";
import { onSyntaxAlone } from "../core/compiler/lazy-binding.js";
import { unwrap } from "../core/compiler/syntax.js";
import { digestOf } from "../core/compiler/text.js";

interface Body {
  readonly pos: number;
  readonly end: number;
  /** The length of this and all earlier bodies. */
  readonly total: number;
}

export interface Surface {
  /** The bodies from which no type is inferred, in order. */
  readonly bodies: readonly Body[];
  /** Of the text without them. */
  readonly digest: string;
}

const surfaces = new WeakMap<ts.SourceFile, Surface>();

const textDigests = new WeakMap<ts.SourceFile, string>();

export const textDigestOf = (file: ts.SourceFile): string => remember(textDigests, file, () => digestOf([file.text]));

export function surfaceOf(compiler: Compiler, file: ts.SourceFile): Surface {
  return remember(surfaces, file, () => {
    const { text } = file;
    const hasBodies = !file.isDeclarationFile && /\.[cm]?tsx?$/.test(file.fileName);
    let total = 0;
    const nodes = hasBodies ? onSyntaxAlone(() => closedBodiesIn(compiler, file)) : [];
    const bodies = nodes.map(({ pos, end }): Body => ({ pos, end, total: (total += end - pos) }));
    const pieces = bodies.map((it, at) => text.slice(bodies[at - 1]?.end ?? 0, it.pos));
    const digest = bodies.length > 0 ? digestOf([...pieces, text.slice(bodies.at(-1)?.end)]) : textDigestOf(file);
    return { bodies, digest };
  });
}

/** Those of the outermost functions whose return type is written. */
function closedBodiesIn(compiler: Compiler, file: ts.SourceFile): ts.Node[] {
  const bodies: ts.Node[] = [];
  // A `let` that a function assigns to is narrowed less everywhere, which can change an inferred type.
  const variables: string[] = [];
  const pending: ts.Node[] = [file];
  const enter = (child: ts.Node): void => void pending.push(child);
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (compiler.isFunctionLike(node)) {
      if (node.type && "body" in node && node.body) bodies.push(node.body);
    } else if (calledAtOnce(compiler, node)) node.arguments.forEach(enter);
    else if (!compiler.isTypeNode(node) && !compiler.isInterfaceDeclaration(node)) {
      if (compiler.isVariableDeclarationList(node) && node.flags & compiler.NodeFlags.Let)
        variables.push(...node.declarations.flatMap(({ name }) => wordsOf(name.getText(file))));
      node.forEachChild(enter);
    }
  }
  const mentionsVariable = (body: ts.Node): boolean =>
    variables.length > 0 && wordsOf(file.text.slice(body.pos, body.end)).some((it) => variables.includes(it));
  return bodies.filter((it) => !mentionsVariable(it)).sort((a, b) => a.pos - b.pos);
}

/** The checker follows the flow of control into such a function, and out again. */
export function calledAtOnce(compiler: Compiler, node: ts.Node): node is ts.CallExpression {
  return compiler.isCallExpression(node) && compiler.isFunctionLike(unwrap(compiler, node.expression));
}

export const wordsOf = (text: string): string[] => text.match(/[\p{ID_Continue}$]+/gu) ?? [];

/** How many of some ranges, which are in order, end at or before a position. */
export function countUpTo(ranges: readonly { readonly end: number }[], position: number): number {
  let [low, high] = [0, ranges.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((ranges[middle]?.end ?? 0) <= position) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The bodies that a stretch of the text overlaps, as bounds for `slice`. */
export function bodiesWithin(surface: Surface, pos: number, end: number): readonly [number, number] {
  const last = countUpTo(surface.bodies, end);
  return [countUpTo(surface.bodies, pos), (surface.bodies[last]?.pos ?? end) < end ? last + 1 : last];
}

/** A position that stays the same through edits to bodies, or `undefined` inside one. */
export function steadyPosition(surface: Surface, position: number): number | undefined {
  const before = countUpTo(surface.bodies, position);
  if ((surface.bodies[before]?.pos ?? Infinity) <= position) return undefined;
  return position - (surface.bodies[before - 1]?.total ?? 0);
}
