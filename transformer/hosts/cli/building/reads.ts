// What a build asked of the disk, with the answers. It stands for as long as they stay the same.
import { digestOf } from "../../common/cache/digest.js";
import type { Inputs } from "../../common/cache/inputs.js";
import { contentOf, QUESTIONS } from "../../common/cache/questions.js";
import { entriesOf } from "../../common/cache/tree.js";

export type Question = "text" | "isFile" | "isFolder" | "entries" | "tree" | "realPath";

/** By question, then by path. The answer for what is not there is empty. */
export type Reads = Readonly<Record<Question, Map<string, string>>>;

export const noReads = (): Reads => ({
  text: new Map(),
  isFile: new Map(),
  isFolder: new Map(),
  entries: new Map(),
  tree: new Map(),
  realPath: new Map(),
});

/** The files that were read, and those that configs select. */
export function readsOf(inputs: Inputs): Reads {
  const reads = noReads();
  for (const { kind, subject, answer } of inputs.all())
    if (kind === "text" || kind === "tree") reads[kind].set(subject, answer);
  return reads;
}

export const SOURCE_NAME = /\.([cm]?[jt]sx?|json)$/i;

const ANSWERS: Record<Question, (name: string) => string> = {
  text: (name) => contentOf(name).digest,
  isFile: (name) => (QUESTIONS.kind(name) === "file" ? "yes" : ""),
  isFolder: (name) => (QUESTIONS.kind(name) === "folder" ? "yes" : ""),
  entries: (folder) => {
    const { files, folders } = entriesOf(folder);
    return digestOf(JSON.stringify([folders, files.filter((it) => SOURCE_NAME.test(it))]));
  },
  tree: QUESTIONS.tree,
  realPath: QUESTIONS.real,
};

/** Asks the disk, unless `reads` has the answer. */
export function ask(reads: Reads, question: Question, name: string): string {
  const known = reads[question].get(name) ?? ANSWERS[question](name);
  reads[question].set(name, known);
  return known;
}

export interface Change {
  readonly question: Question;
  readonly name: string;
  readonly isGone: boolean;
}

export function changesSince(reads: Reads): Change[] {
  const changes: Change[] = [];
  for (const question of Object.keys(ANSWERS) as Question[]) {
    for (const [name, known] of reads[question]) {
      const now = ANSWERS[question](name);
      if (now !== known) changes.push({ question, name, isGone: now === "" });
    }
  }
  return changes;
}
