// Applies edits to the source text, for tools that strip the types themselves. It mirrors to-tree.ts.
import { addSegment, GenMapping, setSourceContent, toEncodedMap, type EncodedSourceMap } from "@jridgewell/gen-mapping";
import type ts from "typescript";
import { EMBED } from "../compiler/text.js";
import { importChanges, importText } from "./dead-imports.js";
import type { Edits } from "./edits.js";
import { importAnchorOf } from "./import-anchor.js";
import { pastClosers, place, PLACE, readPlace, type Place } from "./places.js";
import { mayJoinAround, mayJoinNext, mayJoinPrevious, wouldReadAsArguments } from "./text-seams.js";

/** `from` is the place in the source. A piece that is no copy maps there as a whole, unless it is hidden. */
interface Piece {
  readonly text: string;
  readonly from: number;
  readonly isCopy: boolean;
  readonly isHidden?: boolean;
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

/** `ends` has the number of pieces up to the end of each statement. */
function draftOf(edits: Edits): { pieces: Piece[]; ends: ReadonlyMap<ts.Statement, number> } {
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
  function* write(code: string, from: number, end = from, isHidden = false): Task {
    let current: Place = { position: from, isHidden };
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
      const joined = [first, others.join(" ")].slice(0, others.length + 1).join(breaks || " ");
      for (const [index, it] of joined.split(PLACE).entries()) {
        if (index % 2 === 1) current = readPlace(it);
        else push({ text: it, from: current.position, isCopy: false, isHidden: current.isHidden });
      }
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
      const code = `{ ${edits.statementsOf(node, body).join(" ")}\n${place(pastClosers(file, node.end) - 1)}}`;
      return yield write(code, start, node.end);
    }
    for (const code of edits.before.get(node) ?? []) {
      // What is lifted from a later line of the statement cannot keep its lines, since those above it come after.
      const first = code.split(PLACE, 2)[1];
      const isLevel = first !== undefined && !file.text.slice(start, readPlace(first).position).includes("\n");
      yield write(`${code}\n`, start, isLevel ? node.end : start, true);
    }
    if (mayJoinPrevious(cx, node) && startsAnew(node)) push({ text: ";", from: start, isCopy: false });
    yield wouldReadAsArguments(cx, node) && startsAnew(node) ? within("[", node, "][0]") : rewrite(node);
    if (touched.has(node) && !edits.replaced.has(node) && mayJoinNext(cx, node))
      push({ text: ";", from: node.end - 1, isCopy: false });
  }

  const anchor = importAnchorOf(cx, file);
  const ends = new Map<ts.Statement, number>();
  let position = 0;
  const addImports = (): void => {
    const lines = edits
      .addedImports()
      .map((it, at) => (at === 0 && anchor ? `${file.text[position - 1] === ";" ? " " : ";"}${it}` : it));
    run(write(lines.join(" "), position, position, true));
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
  run(write(edits.hoisted.join("\n"), 0, 0, true));
  return { pieces, ends };
}

/** Has a 1 for each character of the source that the rewrite keeps. */
export function keptBy(edits: Edits, pieces = draftOf(edits).pieces): Uint8Array {
  const isKept = new Uint8Array(edits.file.text.length);
  for (const it of pieces) if (it.isCopy) isKept.fill(1, it.from, it.from + it.text.length);
  return isKept;
}

export function piecesOf(edits: Edits): Piece[] {
  const { cx, file } = edits;
  const { pieces, ends } = draftOf(edits);
  for (const [statement, { values, types, load }] of [...importChanges(edits, keptBy(edits, pieces))].reverse()) {
    const [start, end] = [statement.getStart(file), ends.get(statement) ?? 0];
    if (values && cx.ts.isImportDeclaration(statement)) {
      const from = file.text.slice(statement.moduleSpecifier.getStart(file), statement.end).replace(/;$/, "");
      const lines = [importText(cx, values, from), importText(cx, types, from, "import type"), load ?? ""];
      const breaks = file.text.slice(start, statement.moduleSpecifier.getStart(file)).replace(/[^\n]/g, "");
      // With no import left, the statements on either side could join, or a string become a directive.
      const text = lines.filter((it) => it).join(" ") || (mayJoinAround(cx, statement) ? ";" : "");
      pieces[end - 1] = { text: text + breaks, from: start, isCopy: false };
    } else if (load) {
      const gap = file.text[statement.end - 1] === ";" ? " " : "; ";
      pieces.splice(end, 0, { text: gap + load, from: start, isCopy: false });
    }
  }
  return pieces;
}

export function sourceMapOf(file: ts.SourceFile, pieces: readonly Piece[]): EncodedSourceMap {
  const map = new GenMapping();
  setSourceContent(map, file.fileName, file.text);
  let [line, column] = [0, 0];
  for (const { text, from, isCopy, isHidden } of pieces) {
    let isMapped = false;
    for (const { 0: token, index } of text.matchAll(/\r\n|[ \t]+|[\w$]+|[^]/g)) {
      if (isHidden && (index === 0 || column === 0)) addSegment(map, line, column);
      else if (!isHidden && (isCopy ? token.trim() !== "" : !isMapped)) {
        const origin = file.getLineAndCharacterOfPosition(from + (isCopy ? index : 0));
        addSegment(map, line, column, file.fileName, origin.line, origin.character);
        isMapped = true;
      }
      isMapped &&= !LINE_END.test(token);
      [line, column] = LINE_END.test(token) ? [line + 1, 0] : [line, column + token.length];
    }
  }
  return toEncodedMap(map);
}
