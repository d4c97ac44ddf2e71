// The TypeScript that stands for a component, with the way back to the component's own text.
import type ts from "typescript";
import type { Range } from "./markup.js";
import type { ExternalTemplate, Piece } from "./outline.js";

/** A stretch of the component that the stand-in has at `at`. */
interface Span extends Range {
  readonly at: number;
  readonly isScript: boolean;
}

/** What lies between the two marks is taken out of a rewrite, and the range of the component is put in its place. */
export interface Cut extends Range {
  readonly marks: readonly [opening: string, closing: string];
}

const ENTITIES: Readonly<Record<string, string>> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };

/** Keeps the length, and so every position. */
export function withoutEntities(code: string): string {
  const decoded = (run: string): string => run.replace(/&(\w+);/g, (_, name: string) => ENTITIES[name] ?? "");
  return code.replace(/(?:&(?:amp|lt|gt|quot|apos);)+=*/g, (run) => decoded(run).padEnd(run.length));
}

export class StandIn {
  text = "";
  readonly cuts: Cut[] = [];
  /** Where the declarations go that a rewrite adds: at the end of a script, or else in a script of their own. */
  home: { readonly before: Cut } | { readonly tag: string } | undefined;
  private readonly spans: Span[] = [];

  constructor(
    /** The component's own text. */
    readonly source: string,
    /** JavaScript is neither checked nor rewritten. */
    readonly isTyped: boolean,
    readonly external: ExternalTemplate | undefined,
  ) {}

  get hasScript(): boolean {
    return this.spans.some((it) => it.isScript);
  }

  copy(start: number, end: number): void {
    this.spans.push({ start, end, at: this.text.length, isScript: true });
    this.text += this.source.slice(start, end);
  }

  /** Code that only the compiler is to see. `replaced` is the markup that it stands in place of. */
  hide(pieces: readonly Piece[], replaced: Range = { start: 0, end: 0 }): Cut {
    const cut = { ...replaced, marks: [`/*<${this.cuts.length}<*/`, `/*>${this.cuts.length}>*/`] as const };
    this.cuts.push(cut);
    this.text += cut.marks[0];
    for (const it of pieces) {
      if (typeof it !== "string") this.spans.push({ ...it, at: this.text.length, isScript: false });
      this.text += typeof it === "string" ? it : withoutEntities(this.source.slice(it.start, it.end));
    }
    // Lines keep their numbers, since a message may name one.
    this.text += this.source.slice(replaced.start, replaced.end).replace(/[^\n]/g, "") + cut.marks[1];
    return cut;
  }

  /** A statement that is its own mark, so that what a rewrite adds before or after it stays. */
  hideStatement(code: string): void {
    const statement = `${code} /*<${this.cuts.length}>*/;`;
    this.cuts.push({ start: 0, end: 0, marks: [statement, ""] });
    this.text += statement;
  }

  /** Where a position of the stand-in is in the component, unless it is in code of our own. */
  placeOf(position: number): { readonly start: number; readonly isScript: boolean } | undefined {
    const span = this.spans.findLast((it) => it.at <= position);
    const start = span ? span.start + position - span.at : 0;
    return span && start < span.end ? { start, isScript: span.isScript } : undefined;
  }

  /** The reverse of `placeOf`. */
  positionOf(place: number): number | undefined {
    const span = this.spans.find((it) => it.start <= place && place < it.end);
    return span && span.at + place - span.start;
  }

  /** The end of the last script that starts before a position. */
  scriptEndBefore(position: number): number {
    return this.spans.findLast((it) => it.isScript && it.at <= position)?.end ?? 0;
  }
}

export const standIns = new WeakMap<ts.SourceFile, StandIn>();
