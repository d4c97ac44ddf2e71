import type ts from "typescript";
import type { Finding } from "../diagnostics/finding.js";
import type { Plan } from "../edits/choice.js";
import type { Edits } from "../edits/edits.js";
import type { Declared } from "../model/declared.js";
import type { Load } from "../model/loads.js";
import type { Scope } from "../printing/scope.js";
import type { Part } from "./part.js";
import type { SearchContext, SearchRule } from "./search-rule.js";

/** All that the pipeline knows of a feature. It calls each member in the order of its list of features. */
export interface Feature {
  /** The errors in one of the user's files. */
  readonly check?: (cx: SearchContext, file: ts.SourceFile) => readonly Finding[];
  /** The errors in the order in which modules load. It is asked once for the program, since any file can change them. */
  readonly checkLoading?: (cx: SearchContext, loadsOf: (file: ts.SourceFile) => readonly Load[]) => readonly Finding[];
  /** What a generated module holds for one of its source's types. */
  readonly typeParts?: (cx: SearchContext, scope: Scope, target: Declared) => readonly Part[];
  /** What it holds for the source as a whole. This is asked of every source, after the parts for its types. */
  readonly fileParts?: (cx: SearchContext, scope: Scope) => readonly Part[];
  /** Changes one file on its way to JavaScript. */
  readonly rewrite?: (cx: SearchContext, edits: Edits) => void;
  /** The calls to turn into conditionals. Those of all features are done together, since they nest in each other. */
  readonly branchings?: (edits: Edits) => readonly (readonly [ts.Node, Plan])[];
  /** The instances that it makes, where the search finds no given. */
  readonly rules?: readonly SearchRule[];
  /** Whether an error of `tsc`'s, in a generated file, only repeats what `check` reports at the user's line. */
  readonly repeatsCheck?: (diagnostic: ts.Diagnostic) => boolean;
}
