// Decides which of the earlier results hold in one program, and collects those for the next.
import { answersOf, answerTo, giveMemory, type Answer } from "../core/compiler/facts.js";
import { EVERYTHING, recorded } from "../core/compiler/reads.js";
import { digestOf } from "../core/compiler/text.js";
import type { SearchContext } from "../core/contract/search-rule.js";
import { offerClosures, storedClosures } from "./closures.js";
import { digestOfGist } from "./gist.js";
import { digestOfInput, questionsIn } from "./inputs.js";
import { packed, unpacked, type Entry, type Results, type Seen } from "./results.js";

const idOf = (name: string, key: string): string => `${name}\0${key}`;

export class Keeper {
  private readonly settings: string;
  private readonly entries = new Map<string, Entry>();
  private readonly verdicts = new Map<Entry, boolean>();
  private readonly seen = new Map<string, Seen>();
  private readonly entered = new Set<Answer>();

  constructor(
    private readonly cx: SearchContext,
    earlier: Results | undefined,
  ) {
    const { ts, program, options } = cx;
    const compilerOptions = { ...program.getCompilerOptions(), configFile: undefined };
    this.settings = digestOf([ts.version, program.getCurrentDirectory(), JSON.stringify([compilerOptions, options])]);
    if (earlier?.settings !== this.settings) return;
    for (const it of unpacked(earlier)) this.entries.set(idOf(it.seen[0], it.seen[1]), it);
    offerClosures(cx, earlier.closures);
    giveMemory(cx, ({ name, key }) => this.holding(idOf(name, key)));
  }

  /** All that has been worked out so far, with the earlier results that nobody has asked for yet. */
  results(): Results {
    return recorded(() => {
      for (const answers of answersOf(this.cx).values()) for (const it of answers.values()) this.enter(it);
      const entries = [...this.entries.values()].flatMap((entry) => {
        const [verdict, [, file]] = [this.verdicts.get(entry), entry.seen];
        if (verdict === false || (file !== "" && !this.cx.program.getSourceFile(file))) return [];
        return [verdict ? { ...entry, version: this.version } : entry];
      });
      return { settings: this.settings, closures: storedClosures(this.cx), ...packed(entries) };
    }).value;
  }

  private get version(): string {
    return this.see(EVERYTHING.name, EVERYTHING.key)[2];
  }

  private holding(id: string): Entry | undefined {
    const entry = this.entries.get(id);
    if (entry && !this.verdicts.has(entry)) {
      const isSame = ([name, key, digest]: Seen): boolean => this.see(name, key)[2] === digest;
      this.verdicts.set(entry, entry.version === this.version || entry.reads.every(isSame));
    }
    return entry && this.verdicts.get(entry) ? entry : undefined;
  }

  private see(name: string, key: string): Seen {
    const id = idOf(name, key);
    const seen = this.seen.get(id) ?? [name, key, this.digestFor(name, key)];
    this.seen.set(id, seen);
    return seen;
  }

  /** A question is asked again only if something that it read has changed. The answer may well be the same. */
  private digestFor(name: string, key: string): string {
    const { cx } = this;
    const input = digestOfInput(cx, { name, key });
    if (input !== undefined) return input;
    const known = answersOf(cx).get(name)?.has(key) ? undefined : this.holding(idOf(name, key));
    if (known) return known.seen[2];
    const answer = answerTo(cx, { name, key });
    return answer ? digestOfGist(cx, answer.gist()) : "gone";
  }

  private enter(answer: Answer): void {
    const { name, key, reads, keeps, gist } = answer;
    if (keeps === "nothing" || reads === "recalled" || this.entered.has(answer)) return;
    this.entered.add(answer);
    this.entries.set(idOf(name, key), {
      seen: this.see(name, key),
      reads: questionsIn(this.cx, reads).map((it) => this.see(it.name, it.key)),
      version: this.version,
      stored: keeps === "value" ? gist() : undefined,
    });
  }
}
