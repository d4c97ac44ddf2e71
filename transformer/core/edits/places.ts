// Comments in new code that say where in the source it maps to. Each holds until the next, and none reaches the output.
import type ts from "typescript";
import { EMBED } from "../compiler/text.js";

export interface Span {
  readonly start: number;
  readonly end: number;
}

export interface Place {
  readonly position: number;
  /** Where a source map can say so, it maps to nothing, which keeps it out of a report of coverage. */
  readonly isHidden: boolean;
}

export const PLACE = new RegExp(String.raw`/\*${EMBED}([@?]\d+)\*/`, "g");

export const place = (position: number, isHidden = false): string => `/*${EMBED}${isHidden ? "?" : "@"}${position}*/`;

/** From what `PLACE` captures. */
export const readPlace = (text: string): Place => ({ position: Number(text.slice(1)), isHidden: text.startsWith("?") });

export const spanOf = (node: ts.Node): Span => ({ start: node.getStart(), end: node.end });

/** A statement, from its code without the semicolon. */
export function statementAt({ start, end }: Span, code: string, isHidden = false): string {
  return `${place(start, isHidden)}${code}${place(end - 1, isHidden)};`;
}

/**
 * c8 calls a line uncovered only if a block that never ran spans all of it, so a block maps to whole lines if it can.
 * Istanbul would find a hidden `if` by its brace, so there the place is that of the gap after it, where only
 * hosts/common/source-maps.ts looks.
 */
export function blockAt(file: ts.SourceFile, span: Span, statements: readonly string[], isHidden = false): string {
  const lineStart = span.start - file.getLineAndCharacterOfPosition(span.start).character;
  const start = file.text.slice(lineStart, span.start).trim() === "" ? lineStart : span.start;
  const end = pastClosers(file, span.end);
  const opening = `${place(start, isHidden)}{${isHidden ? place(start) : ""}`;
  return `${opening}\n${statements.join("\n")}\n${place(end - 1)}}${place(end)}`;
}

const CLOSERS = /[)\]},;]*[ \t]*(\/\/.*)?$/my;

/** The end of the line, if only punctuation and a comment follow the position. */
export function pastClosers({ text }: ts.SourceFile, position: number): number {
  CLOSERS.lastIndex = position;
  return position + (CLOSERS.exec(text)?.[0].length ?? 0);
}
