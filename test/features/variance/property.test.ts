// Random declarations, judged three times: by covary, by a model that shares no code with it, and by stock `tsc`.
import fc from "fast-check";
import { expect, test } from "vitest";
import { compile } from "../../support/check.js";

// In the model, a position is the set of directions in which a value can flow: bit 1 out, bit 2 in.
const [OUT, IN, BOTH] = [1, 2, 3];
const through = (outer, inner) => (outer & OUT ? inner : 0) | (outer & IN ? ((inner & OUT) << 1) | (inner >> 1) : 0);
const HELPERS = 3;

const WRAPPERS = [
  [(it) => `readonly (${it})[]`, OUT],
  [(it) => `(${it})[]`, BOTH],
  [(it) => `readonly [${it}, string]`, OUT],
  [(it) => `[${it}]`, BOTH],
  [(it) => `Promise<${it}>`, OUT],
  [(it) => `Iterable<${it}>`, OUT],
  [(it) => `ReadonlyMap<string, ${it}>`, OUT],
  [(it) => `Set<${it}>`, BOTH],
  [(it) => `((${it}) | null)`, OUT],
  [(it) => `(() => ${it})`, OUT],
  [(it) => `((it: ${it}) => void)`, IN],
  [(it) => `{ readonly a: ${it} }`, OUT],
  [(it) => `{ a: ${it} }`, BOTH],
  [(it) => `{ m(it: ${it}): void }`, IN],
  [(it) => `Readonly<{ a: ${it} }>`, OUT],
  [(it) => `Record<string, ${it}>`, BOTH],
];
const MEMBERS = [
  [(name, it) => `${name}(): ${it}`, OUT],
  [(name, it) => `${name}(it: ${it}): void`, IN],
  [(name, it) => `${name}(it?: ${it}): void`, IN],
  [(name, it) => `${name}(...all: (${it})[]): void`, IN],
  [(name, it) => `${name}(this: ${it}): void`, IN],
  [(name, it) => `${name}<R extends ${it}>(it: R): void`, IN],
  [(name, it) => `readonly ${name}: ${it}`, OUT],
  [(name, it) => `${name}: ${it}`, BOTH],
  [(name, it) => `${name}?: ${it}`, BOTH],
  [(name, it) => `get ${name}(): ${it}`, OUT],
  [(name, it) => `set ${name}(it: ${it})`, IN],
];

const layer = fc.oneof(
  { weight: 3, arbitrary: fc.constantFrom(...WRAPPERS) },
  { weight: 1, arbitrary: fc.nat(HELPERS - 1).map((at) => [(it) => `Helper${at}<${it}>`, (helpers) => helpers[at]]) },
);
const member = fc.record({ form: fc.constantFrom(...MEMBERS), layers: fc.array(layer, { maxLength: 3 }) });
const members = fc.array(member, { minLength: 1, maxLength: 2 });
const annotated = fc.record({ sign: fc.constantFrom("+", "-"), members });
const project = fc.record({
  helpers: fc.array(members, { minLength: HELPERS, maxLength: HELPERS }),
  types: fc.array(annotated, { minLength: 20, maxLength: 20 }),
});

const print = ({ form, layers }, at) =>
  `${form[0](
    `m${at}`,
    layers.reduceRight((inner, [wrap]) => wrap(inner), "T"),
  )};`;
const flowOf = ({ form, layers }, helpers) =>
  layers.reduce((outer, [, flow]) => through(outer, typeof flow === "number" ? flow : flow(helpers)), form[1]);

function modelOf(helpers) {
  let flows = helpers.map(() => 0);
  for (let round = 0; round <= 2 * HELPERS; round++) {
    flows = helpers.map((it) => it.reduce((all, one) => all | flowOf(one, flows), 0));
  }
  return flows;
}

test("400 random interfaces get the model's verdict, from covary and from stock tsc", () => {
  const verdicts = { sound: 0, unsound: 0 };
  const agree = ({ helpers, types }) => {
    const flows = modelOf(helpers);
    const lines = helpers.map((it, at) => `export interface Helper${at}<T> { ${it.map(print).join(" ")} }`);
    const wrong = types.flatMap(({ sign, members }, index) => {
      lines.push(`/** @variance ${sign} */ export interface Type${index}<T> {`);
      const found = members.flatMap((it, at) => {
        lines.push(print(it, at));
        return flowOf(it, flows) & (sign === "+" ? IN : OUT)
          ? [[`main.ts:${lines.length}`, `Type${index}: m${at}`]]
          : [];
      });
      lines.push("}");
      verdicts[found.length > 0 ? "unsound" : "sound"]++;
      return found;
    });
    const result = compile(lines.join("\n"));
    // One writable property is one error, which counts the other places that it breaks.
    const places = result.errors.map((it) => it.place);
    const counts = result.errors.map((it) => 1 + Number(/in (\d+) more place/.exec(it.message)?.[1] ?? 0));
    expect(
      wrong.map((it) => it[0]).filter((it) => places.includes(it)),
      lines.join("\n"),
    ).toEqual(places);
    expect(counts.reduce((sum, it) => sum + it, 0)).toBe(wrong.length);
    expect(result.assertionErrors().map((it) => /Type\d+: m\d/.exec(it)?.[0])).toEqual(wrong.map((it) => it[1]));
    expect(result.typeErrors()).toEqual([]);
  };
  fc.assert(fc.property(project, agree), { seed: 3, numRuns: 20, endOnFailure: true });
  expect(Math.min(verdicts.sound, verdicts.unsound)).toBeGreaterThan(50);
});
