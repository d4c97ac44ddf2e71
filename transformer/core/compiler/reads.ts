// What a piece of work reads, noted as it goes. The work is synchronous, so one record is open at a time.
import type ts from "typescript";

/** Something that a later program can be asked for again. */
export interface Question {
  readonly name: string;
  readonly key: string;
}

/** A node stands for its text, and a set for all that some remembered work read. */
export type Read = Question | ts.Node | Reads;
export type Reads = Set<Read>;

/** Any file of the program. Whatever goes through them all reads this, unless it is a fact. */
export const EVERYTHING: Question = { name: "everything", key: "" };
/** How the host delivers shared code. */
export const SHARING: Question = { name: "sharing", key: "" };
/** Whether there is such a file, and all that the checker can say of its declarations. */
export const surfaceRead = (fileName: string): Question => ({ name: "surface", key: fileName });

/** `undefined` until the work reads something, as most never does, and `null` where no work is recorded. */
let open: Reads | undefined | null = null;

export function note(read: Read | undefined): void {
  if (read && open !== null) (open ??= new Set()).add(read);
}

export interface Recorded<Value> {
  readonly value: Value;
  readonly reads: Reads | undefined;
}

/** Runs work under a record of its own. Its caller reads none of it, unless it throws. */
export function recorded<Value>(work: () => Value, into?: Reads): Recorded<Value> {
  const outer = open;
  open = into;
  let value: Value;
  try {
    value = work();
  } catch (error) {
    const reads = open;
    open = outer;
    note(reads);
    throw error;
  }
  const reads = open;
  open = outer;
  return { value, reads };
}

/** For work on state that outlasts it: whoever uses that state reads all that any of its users has. */
export function sharingReads<Value>(reads: Reads, work: () => Value): Value {
  note(reads);
  return recorded(work, reads).value;
}

/** A cache for an algorithm that fills it by itself. To get an entry is to read what the work that set it read. */
export class RecordedTable<Key, Value> extends Map<Key, Value> {
  private readonly origins = new Map<Key, Reads>();

  override get(key: Key): Value | undefined {
    note(this.origins.get(key));
    return super.get(key);
  }

  override set(key: Key, value: Value): this {
    if (open !== null) this.origins.set(key, (open ??= new Set()));
    return super.set(key, value);
  }
}

/** The program's sources. To go through them is to read everything. */
export class Sources extends Set<ts.SourceFile> {
  override [Symbol.iterator](): SetIterator<ts.SourceFile> {
    note(EVERYTHING);
    return super.values();
  }
}
