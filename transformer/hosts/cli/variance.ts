// `covary variance`.
import type ts from "typescript";
import type { Context } from "../../core/compiler/context.js";
import { compareText } from "../../core/compiler/text.js";
import { lineOf, type Finding, type Place } from "../../core/diagnostics/finding.js";
import { inFile } from "../../core/diagnostics/internal-error.js";
import { counted, listed } from "../../core/diagnostics/wording.js";
import { sightFrom } from "../../core/model/sight.js";
import { isUnsoundInTsc, survey, type SurveyedParameter, type SurveyedType } from "../../features/variance/index.js";
import { contextOf } from "../../pipeline/workspace.js";
import { findConfig, loadConfigs } from "../common/config.js";
import { syntaxErrorsOf, tooNewIn } from "../common/drift/syntax-errors.js";
import { loadProject } from "../common/project.js";
import { EXIT, type Flags } from "./flags.js";
import { printDiagnostics, relativeName } from "./report.js";

const SHOWN_IN_TABLE = 3;

export function variance(flags: Flags): number {
  const contexts = loadConfigs(findConfig(flags.project))
    .map((it) => loadProject(it))
    .map((it) => contextOf(it.workspace, it.program));
  const broken = contexts.flatMap(syntaxErrorsOf);
  if (broken.length > 0) {
    printDiagnostics(broken, flags);
    return EXIT.errors;
  }
  const isUnsound = (type: SurveyedType): number => Number(type.parameters.some(isUnsoundInTsc));
  const types = contexts
    .flatMap((cx) => readableSources(cx).flatMap((file) => inFile(file, () => survey(cx, file))))
    .sort(
      (a, b) =>
        isUnsound(b) - isUnsound(a) || compareText(a.at.file.fileName, b.at.file.fileName) || a.at.start - b.at.start,
    );
  const summary =
    `${counted(types.length, "generic type")}; tsc relates ${types.filter(isUnsound).length} of them unsoundly (!). ` +
    `A ? marks a parameter that can be proven neither sound nor unsound.`;
  console.log(
    flags.format === "json" ? JSON.stringify(types.map(toJson), undefined, 2) : [...table(types), summary].join("\n"),
  );
  return EXIT.clean;
}

function readableSources(cx: Context): ts.SourceFile[] {
  const tooNew = tooNewIn(cx);
  for (const { fileName } of tooNew)
    console.error(
      `covary: ${relativeName(fileName)} has newer syntax than covary reads. It is left out, with the files that see its types.`,
    );
  const isInDoubt = sightFrom(cx, tooNew);
  return [...cx.sources].filter((it) => !isInDoubt(it));
}

function toJson({ name, at, parameters, overrides }: SurveyedType): object {
  const placed = (it: Place): object => ({ file: relativeName(it.file.fileName), line: lineOf(it) });
  const ifAny = (items: readonly object[]): object | undefined => (items.length > 0 ? items : undefined);
  return {
    ...placed(at),
    name,
    parameters: parameters.map(({ name, variance, tsc, reasons, offers }) => ({
      name,
      variance,
      tsc,
      reasons,
      offers: ifAny(offers),
    })),
    overrides: ifAny(overrides.map((it) => ({ ...placed(it.at), message: it.message }))),
  };
}

function table(types: readonly SurveyedType[]): string[] {
  if (types.length === 0) return [];
  const head = ["  Type", "Parameter", "Sound", "tsc", "Declared at"];
  const rows = types.flatMap(({ name, at, parameters, overrides }) =>
    parameters.map((it, index) => ({
      cells: [
        `${isUnsoundInTsc(it) ? "!" : it.isUnproven ? "?" : " "} ${index === 0 ? name : ""}`,
        it.name,
        it.variance,
        it.tsc,
        index === 0 ? `${relativeName(at.file.fileName)}:${lineOf(at)}` : "",
      ],
      notes: [...notesOn(it), ...(index === parameters.length - 1 ? some(overrides.map(refusal)) : [])],
    })),
  );
  const widths = head.map((title, at) =>
    Math.min(
      32,
      rows.reduce((widest, it) => Math.max(widest, it.cells[at]?.length ?? 0), title.length),
    ),
  );
  const line = (cells: readonly string[]): string =>
    cells
      .map((it, at) => it.padEnd(widths[at] ?? 0))
      .join("  ")
      .trimEnd();
  return [line(head), ...rows.flatMap(({ cells, notes }) => [line(cells), ...notes.map((it) => `      ${it}`)]), ""];
}

function notesOn(parameter: SurveyedParameter): string[] {
  if (parameter.variance !== "=" && !isUnsoundInTsc(parameter)) return [];
  const { reasons, change, offers } = parameter;
  const groups = [reasons.filter((it) => !it.startsWith("not -")), reasons.filter((it) => it.startsWith("not -"))];
  return [
    ...groups.flatMap(some),
    ...(change ? [`to make it ${change.sign}: ${some(change.steps).join("; ")}`] : []),
    ...offers.map((it) => `with ${listed(it.with)}: ${it.variance}`),
  ];
}

/** The first sentence of a message says what is narrowed. */
function refusal({ at, message }: Finding): string {
  return `unsound override at ${relativeName(at.file.fileName)}:${lineOf(at)}: ${message.replace(/(?<=')\. [A-Z].*/s, "")}`;
}

function some(items: readonly string[]): string[] {
  const hidden = items.length - SHOWN_IN_TABLE;
  return hidden > 1 ? [...items.slice(0, SHOWN_IN_TABLE), `and ${hidden} more`] : [...items];
}
