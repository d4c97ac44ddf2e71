// Tries the remedies that findings offer, and keeps those after which `tsc` finds nothing new.
import { remember } from "../../core/compiler/context.js";
import { lineOf, placeOf, type Remedy } from "../../core/diagnostics/finding.js";
import { counted } from "../../core/diagnostics/wording.js";
import { compiler } from "../common/bundled-compiler.js";
import type { Config } from "../common/config.js";
import { formatPlain } from "../common/format.js";
import { describeRemedy, propertyName } from "../common/remedies.js";
import { encodingOf } from "./encoding.js";
import { draftOf, gainedError, retypedDeclaration, type Draft } from "./fix-draft.js";
import { editedTexts } from "./fix-edits.js";
import { progress, relativeName } from "./report.js";

export interface Repair {
  readonly draft: Draft;
  /** What each edited file held at first. */
  readonly originals: ReadonlyMap<string, string>;
  /** One line for each edit that was kept, and for each that was not. */
  readonly made: readonly string[];
  readonly refused: readonly string[];
  /** The entries that have come to re-export a generated file. */
  readonly entries: readonly string[];
}

type RemedySet = readonly Remedy[];

/** One edit can bring the next cause to light, as a readonly property does the array that it holds. */
export function repair(configs: readonly Config[]): Repair {
  let draft = draftOf(configs, new Map());
  const [made, refused] = [new Set<string>(), new Map<string, string>()];
  const [tried, originals] = [new Set<string>(), new Map<string, string>()];
  const entries = new Set<string>();
  // A file that does not parse may hide a write.
  const isWhole = draft.analyses.every(({ cx }) =>
    [...cx.sources].every((it) => cx.program.getSyntacticDiagnostics(it).length === 0),
  );
  while (isWhole) {
    const offered = draft.findings.flatMap(({ fix }) => (fix && "sets" in fix ? fix.sets : []));
    const fresh = [...new Map(offered.map((it) => [keyOf(it), it]))].flatMap(([key, it]) =>
      tried.has(key) ? [] : [it],
    );
    // These have a round of their own, since they are meant to change what is inferred.
    const ofCalls = fresh.filter((set) => set.every((it) => it.is === "type-arguments"));
    const sets = ofCalls.length > 0 ? ofCalls : fresh;
    if (sets.length === 0) break;
    const start = draft;
    const kept: Remedy[] = [];
    const attempt = (some: readonly RemedySet[]): void => {
      progress(`Trying ${counted(some.flat().length, "edit")}…`);
      const next = draftOf(configs, new Map([...start.texts, ...editedTexts([...kept, ...some.flat()])]), draft);
      const objection = objectionTo(start, next, sets === ofCalls);
      if (!objection) {
        draft = next;
        kept.push(...some.flat());
      } else if (some.length > 1) {
        attempt(some.slice(0, some.length >> 1));
        attempt(some.slice(some.length >> 1));
      } else for (const it of some.flat().slice(0, 1)) refused.set(lineFor(it), objection);
    };
    const isWritable = ({ node }: Remedy): boolean => {
      const { fileName, text } = node.getSourceFile();
      return start.texts.has(fileName) || encodingOf(fileName, text) !== undefined;
    };
    for (const it of sets) tried.add(keyOf(it));
    for (const it of sets.flat().filter((one) => !isWritable(one)))
      refused.set(lineFor(it), "the file is neither UTF-8 nor UTF-16.");
    const writable = sets.filter((it) => it.every(isWritable));
    if (writable.length > 0) attempt(writable);
    for (const it of kept) made.add(lineFor(it));
    for (const it of kept) if (it.is === "re-export") entries.add(it.node.getSourceFile().fileName);
    for (const { fileName, text } of kept.map((it) => it.node.getSourceFile()))
      remember(originals, fileName, () => text);
  }
  const left = [...refused].filter(([line]) => !made.has(line));
  return {
    draft,
    originals,
    made: [...made],
    entries: [...entries],
    refused: left.map(([line, reason]) => `${line}: ${reason}`),
  };
}

function objectionTo(before: Draft, after: Draft, mayRetype: boolean): string | undefined {
  const error = gainedError(before, after);
  if (error) return `it would bring ${formatPlain(error).split("\n")[0]}`;
  const retyped = mayRetype ? undefined : retypedDeclaration(before, after);
  return retyped && `it would change the inferred type of '${retyped}'.`;
}

function lineFor(remedy: Remedy): string {
  const { node } = remedy;
  const line =
    remedy.is === "re-export"
      ? ""
      : `:${lineOf(placeOf(remedy.is === "readonly-property" ? propertyName(compiler, node) : node))}`;
  return `${relativeName(node.getSourceFile().fileName)}${line}: ${describeRemedy(compiler, remedy)}`;
}

/** The size of what stands around each edit tells it from a like one that was made on the same line. */
function keyOf(set: RemedySet): string {
  return set.map((it) => `${lineFor(it)} ${it.is === "re-export" ? "" : it.node.parent.getText().length}`).join("\n");
}
