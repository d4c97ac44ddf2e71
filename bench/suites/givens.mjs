import { inTurns, seconds, times } from "../support/measure.mjs";
import { race } from "../support/micro.mjs";
import { PLUGIN, project, TOOLS, tsconfig } from "../support/project.mjs";

const CALLS = `import { using } from "covary";
  interface Size<A> { size(a: A): number }
  /** @given */ const sizeText: Size<string> = { size: (it) => it.length };
  /** @given */ function sizeAll<A>(one: Size<A>): Size<readonly A[]> {
    return { size: (all) => { let total = 0; for (const it of all) total += one.size(it); return total; } };
  }
  const size = <A>(a: A, it: Size<A> = using()): number => it.size(a);
  const sizeTexts = sizeAll(sizeText);
  export const texts = Array.from({ length: 1000 }, (_, at) => "x".repeat(at % 9));
  export const lists = texts.map((it) => [it, "y", it]);
  export const plain = (it: string) => size(it), plainByHand = (it: string) => size(it, sizeText);
  export const built = (it: string[]) => size(it), builtByHand = (it: string[]) => size(it, sizeTexts);`;

async function callRows() {
  const made = project({ "tsconfig.json": tsconfig({ plugins: [PLUGIN] }), "src/main.ts": CALLS });
  made.run(TOOLS.tspc);
  const [file, rows] = [made.inside("out/main.js"), []];
  for (const [run, inputs, label] of [
    ["plain", "texts", "a constant given"],
    ["built", "lists", "an instance built from givens"],
  ]) {
    const { ns, ratio } = await race({ filled: { file, run, inputs }, byHand: { file, run: `${run}ByHand`, inputs } });
    rows.push({
      what: `A call with \`using()\` and ${label}, against passing it by hand`,
      target: "the same (at most 1.1×)",
      result: `${times(ratio("filled", "byHand"))} (${ns("filled").toFixed(1)} ns against ${ns("byHand").toFixed(1)} ns)`,
      met: ratio("filled", "byHand") <= 1.1,
    });
  }
  return rows;
}

/** One file, in which every summon asks for another type. */
function summoning(givens) {
  const lines = (count, line) => Array.from({ length: count }, (_, at) => line(at)).join("\n");
  const nested = (at) => `T${at % givens}${"[]".repeat(Math.floor(at / givens))}`;
  return project({
    "src/main.ts": `import { summon } from "covary";
      export interface Size<A> { size(a: A): number }
      /** @given */ export function sizeAll<A>(one: Size<A>): Size<readonly A[]> { return { size: (all) => one.size(all[0]) }; }
      ${lines(givens, (at) => `export interface T${at} { field${at}: number; id: number }\n/** @given */ export const size${at}: Size<T${at}> = { size: (it) => it.id };`)}
      ${lines(givens * 5, (at) => `export const use${at} = () => summon<Size<${nested(at)}>>();`)}`,
  });
}

function growthRow() {
  const projects = Object.entries({ fixed: 1, small: 200, large: 2000 }).map(([name, givens]) => {
    const made = summoning(givens);
    made.run(TOOLS.covary, "generate");
    return [name, () => made.cost(TOOLS.covary, "check")];
  });
  const { fixed, small, large } = inTurns(Object.fromEntries(projects), 3);
  const growth = (large.ms - fixed.ms) / (small.ms - fixed.ms);
  return {
    what: "`covary check` on 10,000 summons over 2,000 givens, against a tenth of each, less start-up",
    target: "linear (at most 12×)",
    result: `${times(growth)} (${seconds(large.ms)} against ${seconds(small.ms)}, of which ${seconds(fixed.ms)} is start-up)`,
    met: growth <= 12,
  };
}

export default async function givens() {
  return [...(await callRows()), growthRow()];
}
