// Turbopack and Rspack redo a module only when a file changes. So each source gets a small one that changes with its
// answer. Depending on every input instead would redo all modules after each edit.
import { randomUUID } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { digestOf } from "../common/outcome.js";
import type { Answers } from "./answers.js";

/** Bundlers take the rest of `node_modules` to change only with a version. `use` keeps concurrent runs apart. */
export function stampFolder(root: string, use: string): string {
  return path.join(root, "node_modules", ".cache", "covary-stamps", digestOf(use).slice(0, 12));
}

export class Stamps {
  /** What each source's stamp says. Those of earlier runs count, since the bundler's cache may go by them. */
  private readonly known = new Map<string, string>();

  constructor(
    private readonly folder: string,
    private readonly answers: Answers,
  ) {
    const names = fs.existsSync(folder) ? fs.readdirSync(folder).filter((it) => it.endsWith(".stamp")) : [];
    for (const name of names.map((it) => path.join(folder, it))) {
      const [fingerprint = "", file = ""] = fs.readFileSync(name, "utf8").split("\0");
      if (this.nameOf(file) === name && fs.existsSync(file)) this.known.set(file, fingerprint);
      else fs.rmSync(name, { force: true });
    }
  }

  /** What a module has to depend on, for the answer that it has just been given. */
  dependenciesOf(file: string, fingerprint = this.answers.fingerprintOf(file)): string[] {
    return this.write(file, fingerprint) ? [this.nameOf(file)] : this.answers.inputs();
  }

  /** Brings them all up to date. It returns the sources whose answer has changed. */
  refresh(): string[] {
    return [...this.known].flatMap(([file, before]) => {
      const now = this.answers.fingerprintOf(file);
      if (now === before) return [];
      this.write(file, now);
      return file;
    });
  }

  private nameOf(file: string): string {
    return path.join(this.folder, `${digestOf(file)}.stamp`);
  }

  /** Whether the stamp is there. */
  private write(file: string, fingerprint: string): boolean {
    const name = this.nameOf(file);
    if (this.known.get(file) === fingerprint && fs.existsSync(name)) return true;
    try {
      fs.mkdirSync(this.folder, { recursive: true });
      // No text comes back, since a bundler may have read one and then been given a later answer.
      fs.writeFileSync(name, [fingerprint, file, randomUUID()].join("\0"));
      this.known.set(file, fingerprint);
      return true;
    } catch {
      return false;
    }
  }
}
