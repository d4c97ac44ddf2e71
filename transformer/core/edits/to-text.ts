// Applies edits to the source text, for tools that strip the types themselves. It mirrors to-tree.ts.
import { addSegment, GenMapping, setSourceContent, toEncodedMap, type EncodedSourceMap } from "@jridgewell/gen-mapping";
import type ts from "typescript";
import { EMBED } from "../compiler/text.js";
import type { Edits } from "./edits.js";
import { importAnchorOf } from "./import-anchor.js";
import { loadAfter } from "./lost-imports.js";
import { mayJoinPrevious, wouldReadAsArguments } from "./text-seams.js";

/** `from` is the place in the source. A piece that is no copy maps there as a whole. */
interface Piece {
  readonly text: string;
  readonly from: number;
  readonly isCopy: boolean;
}

const LINE_END = /[\r\n\u2028\u2029]/;
const EMBEDDED = new RegExp(`${EMBED}(\\d+)`);

/** Work that yields what has to be done before it goes on. */
type Task = Generator<Task, void, void>;

/** It keeps its own stack, since a long chain of operators overflows the real one. */
function run(task: Task): void {
  const pending = [task];
  for (let top = pending.at(-1); top; top = pending.at(-1)) {
    const next = top.next();
    if (next.done) pending.pop();
    else pending.push(next.value);
  }
}

export function piecesOf(edits: Edits): Piece[] {
  const { file, cx } = edits;
  const { ts } = cx;
  const pieces: Piece[] = [];
  const touched = edits.touched();

  // Lines keep their numbers where they can, since some loaders drop the source map that they are given.
  let line = 0;
  const push = (piece: Piece): void => {
    pieces.push(piece);
    line += piece.text.split("\n").length - 1;
  };
  const breaksTo = (position: number): string =>
    "\n".repeat(Math.max(0, file.getLineAndCharacterOfPosition(position).line - line));
  const copy = (from: number, to: number): void => push({ text: file.text.slice(from, to), from, isCopy: true });
  function* write(code: string, from: number, end = from): Task {
    const parts = code.split(EMBEDDED);
    for (const [at, text] of parts.entries()) {
      const [embedded, next] = [at, at + 1].map((it) => (it % 2 === 1 ? edits.embedded[Number(parts[it])] : undefined));
      if (embedded) {
        yield rewrite(embedded);
        continue;
      }
      const target = next?.getStart(file) ?? end;
      const breaks = target <= end ? breaksTo(target) : "";
      const [first, ...others] = text.split("\n");
      push({ text: [first, others.join(" ")].slice(0, others.length + 1).join(breaks || " "), from, isCopy: false });
    }
  }

  function* within(opening: string, node: ts.Node, closing: string): Task {
    push({ text: opening, from: node.getStart(file), isCopy: false });
    yield rewrite(node);
    push({ text: closing, from: node.end, isCopy: false });
  }

  /** Whether a node's first token is not the one that the user wrote. */
  function startsAnew(node: ts.Node): boolean {
    const start = node.getStart(file);
    let it: ts.Node | undefined = node;
    while (it && touched.has(it) && !edits.replaced.has(it)) it = it.forEachChild((child) => child);
    return it !== undefined && edits.replaced.has(it) && it.getStart(file) === start;
  }

  function* rewrite(node: ts.Node): Task {
    const start = node.getStart(file);
    const code = edits.replaced.get(node);
    if (code !== undefined) {
      const isWrapped = ts.isExpression(node) && !ts.isIdentifier(node);
      if (isWrapped) return yield write(`(${code}\n)`, start, node.end);
      return yield write(ts.isStatement(node) ? `${code}\n` : code, start, node.end);
    }
    let position = start;
    const changed: ts.Node[] = [];
    if (touched.has(node)) node.forEachChild((child) => void (touched.has(child) && changed.push(child)));
    for (const child of changed) {
      copy(position, child.getStart(file));
      yield visit(child);
      position = child.end;
    }
    const added = edits.appended.get(node);
    if (added === undefined) return copy(position, node.end);
    const given = (node as ts.NewExpression).arguments;
    copy(position, given ? node.end - 1 : node.end);
    yield write(`${!given ? "(" : given.length === 0 || given.hasTrailingComma ? "" : ", "}${added})`, start);
  }

  function* visit(node: ts.Node): Task {
    const [body, start] = [edits.bodies.get(node), node.getStart(file)];
    if (body) {
      const tail = body.tail ?? (ts.isBlock(node) ? "" : edits.returning(node));
      return yield write(`{ ${[...body.prelude, tail].join(" ")}\n}`, start, node.end);
    }
    for (const code of edits.before.get(node) ?? []) yield write(`${code}\n`, start);
    if (mayJoinPrevious(cx, node) && startsAnew(node)) push({ text: ";", from: start, isCopy: false });
    yield wouldReadAsArguments(cx, node) && startsAnew(node) ? within("[", node, "][0]") : rewrite(node);
  }

  const anchor = importAnchorOf(cx, file);
  const ends = new Map<ts.Statement, number>();
  let position = 0;
  const addImports = (): void => {
    const lines = edits.addedImports().map((it, at) => (at === 0 && anchor ? `;${it}` : it));
    run(write(lines.join(" "), position));
  };
  for (const [at, statement] of file.statements.entries()) {
    copy(position, statement.getStart());
    if (at === 0 && !anchor) addImports();
    run(visit(statement));
    position = statement.end;
    ends.set(statement, pieces.length);
    if (statement === anchor) addImports();
  }
  copy(position, file.text.length);
  push({ text: "\n", from: 0, isCopy: false });
  run(write(edits.hoisted.join("\n"), 0));
  return withLostImports(edits, pieces, ends);
}

/** `ends` has the number of pieces up to the end of each statement. */
function withLostImports(edits: Edits, pieces: Piece[], ends: ReadonlyMap<ts.Statement, number>): Piece[] {
  const { text } = edits.file;
  const isCopied = new Uint8Array(text.length);
  for (const it of pieces) if (it.isCopy) isCopied.fill(1, it.from, it.from + it.text.length);
  const words = [...text.matchAll(/[$\p{ID_Continue}]+/gu)];
  const lost = new Set(words.flatMap((it) => (isCopied[it.index] ? [] : it[0])));
  for (const [statement, end] of [...ends].reverse()) {
    const load = loadAfter(edits, statement, (it) => isCopied[it.getStart(edits.file)] === 1, lost);
    const gap = text[statement.end - 1] === ";" ? " " : "; ";
    if (load) pieces.splice(end, 0, { text: gap + load, from: statement.getStart(edits.file), isCopy: false });
  }
  return pieces;
}

export function sourceMapOf(file: ts.SourceFile, pieces: readonly Piece[]): EncodedSourceMap {
  const map = new GenMapping();
  setSourceContent(map, file.fileName, file.text);
  let [line, column] = [0, 0];
  for (const { text, from, isCopy } of pieces) {
    for (const { 0: token, index } of text.matchAll(/\r\n|[ \t]+|[\w$]+|[^]/g)) {
      if (token.trim() !== "" && (isCopy || index === 0 || column === 0)) {
        const origin = file.getLineAndCharacterOfPosition(from + (isCopy ? index : 0));
        addSegment(map, line, column, file.fileName, origin.line, origin.character);
      }
      [line, column] = LINE_END.test(token) ? [line + 1, 0] : [line, column + token.length];
    }
  }
  return toEncodedMap(map);
}
