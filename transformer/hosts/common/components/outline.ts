// What is read from a component's markup: its scripts, and its template as statements that have the template's scopes.
import { attributeOf, type Range, type Tag } from "./markup.js";

export interface Script extends Range {
  /** Whether it runs for each instance, and not once for the module. */
  readonly isInstance: boolean;
  readonly language: string;
  readonly generics: string;
}

/** Text of our own, or a stretch of the component. */
export type Piece = string | Range;

/** An element of a Vue template that has `ref="name"`. */
export interface TemplateRef {
  readonly name: string;
  readonly tag: string;
  readonly isInLoop: boolean;
}

export interface ExternalTemplate {
  readonly specifier: string;
  /** Of the attribute `src`. */
  readonly start: number;
}

interface Frame {
  readonly name: string;
  readonly closer: string;
  /** Whether its content is plain text to the framework. */
  readonly isVerbatim: boolean;
}

export const LOOP_END = "/* for */}";

export class Outline {
  readonly scripts: Script[] = [];
  readonly template: Piece[] = [];
  readonly refs: TemplateRef[] = [];
  /** Each without its scope, for a template whose statements cannot be parsed as a whole. */
  readonly expressions: Range[] = [];
  /** Whether the template is in another language or file, and so may use names that we do not see. */
  isPartlyRead = false;
  external: ExternalTemplate | undefined;
  private readonly frames: Frame[] = [];

  constructor(readonly text: string) {}

  get depth(): number {
    return this.frames.length;
  }

  get innermost(): string | undefined {
    return this.frames.at(-1)?.name;
  }

  get isInLoop(): boolean {
    return this.frames.some((it) => it.closer.includes(LOOP_END));
  }

  get isVerbatim(): boolean {
    return this.frames.at(-1)?.isVerbatim ?? false;
  }

  textOf({ start, end }: Range): string {
    return this.text.slice(start, end);
  }

  addScript(tag: Tag, content: Range, isInstance: boolean, genericsName: string): void {
    const [language = "js", generics = ""] = ["lang", genericsName].map((it) => attributeOf(this.text, tag, it));
    if (/^(js|jsx|ts|tsx|javascript|typescript)$/.test(language) && !tag.isEmpty)
      this.scripts.push({ ...content, isInstance, language: language.replace("typescript", "ts"), generics });
  }

  write(...pieces: Piece[]): void {
    this.template.push(...pieces);
  }

  /** The line breaks end any comment. */
  expression(before: string, range: Range, after: string): void {
    this.expressions.push(range);
    this.write(`${before}\n${this.silencerOf(range)}`, range, `\n${after}`);
  }

  /** A value that goes where nothing is known of its type. */
  use(range: Range): void {
    if (this.textOf(range).trim() !== "") this.expression("covary$use(", range, ");");
  }

  open(name: string, closer = "", isVerbatim = false): void {
    this.frames.push({ name, closer, isVerbatim });
  }

  /** Also closes the elements inside it, whose closing tags may be left out. */
  close(name: string): void {
    const at = this.frames.findLastIndex((it) => it.name === name);
    if (at >= 0) this.closeFrom(at);
  }

  /** Closes the elements that are open inside the innermost of Svelte's blocks. */
  closeElements(): void {
    this.closeFrom(this.frames.findLastIndex((it) => it.name.startsWith("#")) + 1);
  }

  closeFrom(depth: number): void {
    for (const it of this.frames.splice(depth).reverse()) this.write(it.closer);
  }

  private silencerOf({ start }: Range): string {
    const lineStart = this.text.lastIndexOf("\n", start);
    const above = lineStart > 0 ? this.text.slice(this.text.lastIndexOf("\n", lineStart - 1) + 1, lineStart) : "";
    const comment = /^\s*<!--\s*(covary-ignore\s.*?)-->/.exec(above)?.[1];
    return comment === undefined ? "" : `// ${comment}\n`;
  }
}
