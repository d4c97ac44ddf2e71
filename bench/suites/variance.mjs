import { inTurns, seconds, times } from "../support/measure.mjs";
import { project, rxjsProject, TOOLS } from "../support/project.mjs";

const CASES = 500;

export default function variance() {
  const rxjs = rxjsProject();
  const { covary, tsc } = inTurns(
    { covary: () => rxjs.cost(TOOLS.covary, "variance"), tsc: () => rxjs.cost(TOOLS.tsc, "--noEmit") },
    5,
  );

  const each = (line) => Array.from({ length: CASES }, (_, at) => line(at)).join("\n");
  const wide = project({
    "src/main.ts": `import { matchNode } from "./main.covary.js";
      /** @sealed */ export abstract class Node {}
      ${each((at) => `export class Case${at} extends Node { readonly field${at} = ${at}; }`)}
      export const read = (node: Node): number => matchNode(node, { ${each((at) => `Case${at}: (it) => it.field${at},`)} });`,
  });
  const [generated, checked] = [wide.cost(TOOLS.covary, "generate"), wide.cost(TOOLS.tsc, "--noEmit")];
  return [
    {
      what: "`covary variance` on RxJS, against `tsc --noEmit`",
      target: "under 1×",
      result: `${times(covary.ms / tsc.ms)} (${seconds(covary.ms)} against ${seconds(tsc.ms)})`,
      met: covary.ms < tsc.ms,
    },
    {
      what: `A hierarchy of ${CASES} cases and a match on all of them`,
      target: "generates and type-checks",
      result: `${seconds(generated.ms)} and ${seconds(checked.ms)}`,
      met: true,
    },
  ];
}
