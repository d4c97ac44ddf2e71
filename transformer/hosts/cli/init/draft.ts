// The files that `init` will change, and what it will say. Nothing is written until every tool has been through.
import fs from "node:fs";
import { applyEdits, modify, parse, type ParseError } from "jsonc-parser";
import { UsageError } from "../../../pipeline/options.js";
import { compiler } from "../../common/bundled-compiler.js";
import { applyChanges } from "../../common/disk.js";
import { relativeName } from "../../common/problem.js";
import { encodingOf } from "../encoding.js";

export class Draft {
  private readonly texts = new Map<string, string>();
  private readonly done = new Map<string, string>();
  private readonly left = new Set<string>();

  exists(fileName: string): boolean {
    return this.texts.has(fileName) || fs.existsSync(fileName);
  }

  /** Empty if there is no such file. */
  read(fileName: string): string {
    return this.texts.get(fileName) ?? compiler.sys.readFile(fileName) ?? "";
  }

  /** With or without comments. */
  json(fileName: string): unknown {
    return parse(this.read(fileName));
  }

  /** Refuses JSON that an edit could make worse. */
  assertValid(fileName: string): void {
    const [text, errors] = [this.read(fileName), new Array<ParseError>()];
    parse(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
    if (!errors[0]) return;
    const lines = text.slice(0, errors[0].offset).split("\n");
    const place = `${relativeName(fileName)}(${lines.length},${(lines.at(-1)?.length ?? 0) + 1})`;
    throw new UsageError(`${place}: This is not valid JSON. Mend it, and run init again.`);
  }

  /** A later change of the same `subject` takes this one's place in the report. */
  change(fileName: string, text: string, what: string, subject = what): void {
    if (text === this.read(fileName)) return;
    if (fs.existsSync(fileName) && !encodingOf(fileName, compiler.sys.readFile(fileName) ?? ""))
      return this.leave(`Save ${relativeName(fileName)} as UTF-8, and run init again.`);
    this.texts.set(fileName, text);
    this.done.set(`${fileName} ${subject}`, `${relativeName(fileName)}: ${what}`);
  }

  /** Sets a value in JSON, or removes it for `undefined`. The comments, indentation and line ends stay. */
  set(fileName: string, keys: (string | number)[], value: unknown, what: string): void {
    this.assertValid(fileName);
    const text = this.read(fileName);
    const margin = /^[ \t]+(?=["/])/m.exec(text)?.[0] ?? "  ";
    const formattingOptions = { insertSpaces: !margin.includes("\t"), tabSize: margin.length, eol: lineEndOf(text) };
    const edits = modify(text, keys, value, { formattingOptions });
    this.change(fileName, applyEdits(text, edits), what, keys[0] === "scripts" ? keys.join() : what);
  }

  /** Tells the user of a step that is left. */
  leave(step: string): void {
    this.left.add(step);
  }

  write(): void {
    const encoded = (name: string, text: string): Buffer | undefined =>
      fs.existsSync(name) ? encodingOf(name, compiler.sys.readFile(name) ?? "")?.(text) : undefined;
    applyChanges(new Map([...this.texts].map(([name, text]) => [name, encoded(name, text) ?? text])));
  }

  report(): string {
    const section = (title: string, lines: readonly string[]): string[] =>
      lines.length > 0 ? [title, ...lines.map((it) => `  ${it}`)] : [];
    const changed = this.done.size > 0 ? section("Changed:", [...this.done.values()]) : ["Nothing to change."];
    return [...changed, ...section("Left to do:", [...this.left])].join("\n");
  }
}

export function lineEndOf(text: string): string {
  return text.includes("\r\n") ? "\r\n" : "\n";
}
