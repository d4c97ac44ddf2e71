// What one analysis has asked of the disk, with the answers that it got. While they all hold, so does its outcome.
import path from "node:path";
import { digestOf } from "./digest.js";
import { contentOf, itemsOf, QUESTIONS, stampOf, type Question } from "./questions.js";

/** The answer for a `text` is its digest. */
type Kind = Question | "text";

export interface Fact {
  readonly kind: Kind;
  readonly subject: string;
  readonly answer: string;
  /** Spares reading a file again. */
  stamp?: string;
  /** Only in memory. */
  text?: string | undefined;
}

export type StoredFact = readonly [kind: Kind, subject: string, answer: string, stamp?: string];

const keyOf = (kind: Kind, subject: string): string => `${kind} ${subject}`;

/** A question is put to the disk once, so an edit during the analysis cannot mix two states under one answer. */
export class Inputs {
  /** Whether the work has seen something that the facts do not say. Then its outcome must not be kept. */
  isSpoiled = false;
  /** Whether the work has written files from which it would come to another outcome. Then that is not stored. */
  isUnsettled = false;
  /** Whether storing the facts again would save the next run from reading some files. */
  hasNewStamps = false;
  private readonly facts = new Map<string, Fact>();

  /** `known` has just been found to hold, and answers in place of the disk. */
  constructor(private known?: Inputs) {}

  static from(stored: readonly StoredFact[]): Inputs {
    const inputs = new Inputs();
    for (const [kind, subject, answer, stamp] of stored) inputs.add({ kind, subject, answer, stamp });
    return inputs;
  }

  stored(): StoredFact[] {
    return this.all().map(({ kind, subject, answer, stamp }) =>
      stamp ? [kind, subject, answer, stamp] : [kind, subject, answer],
    );
  }

  all(): Fact[] {
    return [...this.facts.values()];
  }

  ask(kind: Question, subject: string): string {
    return (this.find(kind, subject) ?? this.add({ kind, subject, answer: QUESTIONS[kind](subject) })).answer;
  }

  read(name: string): string | undefined {
    const known = this.find("text", name);
    if (known && (known.text !== undefined || known.answer === "")) return known.text;
    // The stamp comes first: if the file changes in between, it is the stamp that is out of date.
    const [stamp, content] = [stampOf(name), contentOf(name)];
    if (known && known.answer !== content.digest) this.isSpoiled = true;
    const text = content.text();
    this.add({ kind: "text", subject: name, answer: content.digest, text, ...(text !== undefined && { stamp }) });
    return text;
  }

  digestOf(name: string): string | undefined {
    return this.facts.get(keyOf("text", name))?.answer;
  }

  /** Takes over all that was known, for work that builds on the earlier work without asking again. */
  keepKnown(): void {
    for (const [key, fact] of this.known?.facts ?? []) if (!this.facts.has(key)) this.facts.set(key, fact);
  }

  /** Lets go of the earlier inputs, or a watcher would hold on to all of them. */
  close(): void {
    this.known = undefined;
  }

  drop({ kind, subject }: Fact): void {
    this.facts.delete(keyOf(kind, subject));
  }

  hold(): boolean {
    return this.all().every((it) => this.holds(it));
  }

  /** Drops the facts that no longer hold, and returns them. */
  dropOutdated(): Fact[] {
    const outdated = this.all().filter((it) => !this.holds(it));
    for (const it of outdated) this.drop(it);
    return outdated;
  }

  /** Takes in files that the work itself has written or removed. What anyone else has done since stays a change. */
  amend(changes: ReadonlyMap<string, string | undefined>): void {
    if (changes.size === 0) return;
    this.close();
    for (const [subject, text] of changes) {
      this.add({ kind: "text", subject, answer: text === undefined ? "" : digestOf(text), text });
      this.add({ kind: "kind", subject, answer: text === undefined ? "" : "file" });
    }
    const folders = new Set([...changes.keys()].map((it) => path.posix.dirname(it)));
    for (const { kind, subject, answer } of this.all()) {
      if (kind !== "tree" && !(kind === "generated" && folders.has(subject))) continue;
      const isOurs = (item: string): boolean => changes.has(kind === "tree" ? item : path.posix.join(subject, item));
      const others = (list: string): string => JSON.stringify(itemsOf(list).filter((it) => !isOurs(it)));
      const now = QUESTIONS[kind](subject);
      if (others(now) === others(answer)) this.add({ kind, subject, answer: now });
    }
  }

  private holds(fact: Fact): boolean {
    if (fact.kind !== "text") return QUESTIONS[fact.kind](fact.subject) === fact.answer;
    const stamp = stampOf(fact.subject);
    if (stamp !== "" && stamp === fact.stamp) return true;
    if (contentOf(fact.subject).digest !== fact.answer) return false;
    // A file that cannot be read may become readable with no change of its own.
    if (stamp !== "" && fact.answer !== "") [fact.stamp, this.hasNewStamps] = [stamp, true];
    return true;
  }

  private find(kind: Kind, subject: string): Fact | undefined {
    const key = keyOf(kind, subject);
    const own = this.facts.get(key);
    const known = own ? undefined : this.known?.facts.get(key);
    return own ?? (known && this.add(known));
  }

  private add(fact: Fact): Fact {
    this.facts.set(keyOf(fact.kind, fact.subject), fact);
    return fact;
  }
}
