// How a dev server and Vitest tell of errors: with the module that they fail, or else once in the terminal.
import { contentOf } from "../common/cache/questions.js";
import { plainText, type Problem } from "../common/problem.js";

const LINES_AROUND = 2;

/** What Vite's overlay shows. */
export interface ModuleError {
  readonly message: string;
  readonly stack: string;
  readonly id?: string;
  readonly loc?: { readonly file: string; readonly line: number; readonly column: number };
  readonly frame?: string;
}

/** Vitest makes a plugin for each of its projects, and only one of them may load the file. */
const told = new Set<string>();

function frameOf({ file = "", line, column, length }: Problem): string {
  const lines = (contentOf(file).text() ?? "").split(/\r?\n/);
  const [first, last] = [Math.max(1, line - LINES_AROUND), line + LINES_AROUND];
  const margin = (label: number | ""): string => `${String(label).padStart(String(last).length)} | `;
  const numbered = lines.slice(first - 1, last).flatMap((text, at) => {
    const width = Math.max(1, Math.min(length, text.length - column + 1));
    const pointer = margin("") + text.slice(0, column - 1).replace(/\S/g, " ") + "^".repeat(width);
    return [margin(first + at) + text, ...(first + at === line ? [pointer] : [])];
  });
  return numbered.join("\n");
}

export class ErrorReports {
  private current: readonly string[] = [];

  /** An error that was mended is news if it comes back. */
  update(problems: readonly Problem[]): void {
    const now = new Set(problems.map(plainText));
    for (const it of this.current) if (!now.has(it)) told.delete(it);
    this.current = [...now];
  }

  /** The error that fails a module, placed at the first of its problems. */
  failure(problems: readonly Problem[]): ModuleError {
    const lines = problems.map(plainText);
    for (const it of lines) told.add(it);
    const placed = problems.find((it) => it.file !== undefined);
    const error = { message: lines.join("\n"), stack: "" };
    if (placed?.file === undefined) return error;
    const { file, line, column } = placed;
    return { ...error, id: file, loc: { file, line, column }, frame: frameOf(placed) };
  }

  /** Those that no module has failed with. Each is given once. */
  untold(): string[] {
    const lines = this.current.filter((it) => !told.has(it));
    for (const it of lines) told.add(it);
    return lines;
  }
}
