// `covary variance`.
import { compareText } from "../../core/compiler/text.js";
import { lineOf } from "../../core/diagnostics/finding.js";
import { inFile } from "../../core/diagnostics/internal-error.js";
import { counted } from "../../core/diagnostics/wording.js";
import { isUnsoundInTsc, survey, type SurveyedParameter, type SurveyedType } from "../../features/variance/index.js";
import { contextOf } from "../../pipeline/workspace.js";
import { findConfig, loadConfigs } from "../common/config.js";
import { loadProject } from "../common/project.js";
import { EXIT, type Flags } from "./flags.js";
import { printDiagnostics, relativeName } from "./report.js";

const SHOWN_IN_TABLE = 3;

export function variance(flags: Flags): number {
  const contexts = loadConfigs(findConfig(flags.project))
    .map((it) => loadProject(it))
    .map((it) => contextOf(it.workspace, it.program));
  const broken = contexts.flatMap((cx) => [...cx.sources].flatMap((it) => cx.program.getSyntacticDiagnostics(it)));
  if (broken.length > 0) {
    printDiagnostics(broken, flags);
    return EXIT.errors;
  }
  const isUnsound = (type: SurveyedType): number => Number(type.parameters.some(isUnsoundInTsc));
  const types = contexts
    .flatMap((cx) => [...cx.sources].flatMap((file) => inFile(file, () => survey(cx, file))))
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

function toJson({ name, at, parameters }: SurveyedType): object {
  const listed = parameters.map((it) => ({ name: it.name, variance: it.variance, tsc: it.tsc, reasons: it.reasons }));
  return { file: relativeName(at.file.fileName), line: lineOf(at), name, parameters: listed };
}

function table(types: readonly SurveyedType[]): string[] {
  if (types.length === 0) return [];
  const head = ["  Type", "Parameter", "Sound", "tsc", "Declared at"];
  const rows = types.flatMap(({ name, at, parameters }) =>
    parameters.map((it, index) => ({
      cells: [
        `${isUnsoundInTsc(it) ? "!" : it.isUnproven ? "?" : " "} ${index === 0 ? name : ""}`,
        it.name,
        it.variance,
        it.tsc,
        index === 0 ? `${relativeName(at.file.fileName)}:${lineOf(at)}` : "",
      ],
      notes: notesOn(it),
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
  const some = (items: readonly string[]): string[] =>
    items.length > SHOWN_IN_TABLE + 1
      ? [...items.slice(0, SHOWN_IN_TABLE), `and ${items.length - SHOWN_IN_TABLE} more`]
      : [...items];
  const { reasons, change } = parameter;
  const groups = [reasons.filter((it) => !it.startsWith("not -")), reasons.filter((it) => it.startsWith("not -"))];
  return [...groups.flatMap(some), ...(change ? [`to make it ${change.sign}: ${some(change.steps).join("; ")}`] : [])];
}
