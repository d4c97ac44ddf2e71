// Puts a choice among handlers in place of a call: as `if` statements where the call is returned, and as a
// conditional expression anywhere else.
import type ts from "typescript";
import { walk } from "../compiler/syntax.js";
import { bare } from "../model/references.js";
import { Unnameable } from "../printing/scope.js";
import { conjunction, flattened, shareSteps, step, type Branch, type Tree } from "./condition-steps.js";
import type { Edits } from "./edits.js";
import { callExpression, callStatements, type Call, type Temporaries } from "./inlining.js";

/** A handler's call, or an expression. */
export type Result = Call | string;

export interface Branching {
  /** Assignments that come first. */
  readonly setup: readonly string[];
  /** These are tried before `branches`. */
  readonly stages?: readonly Stage[];
  readonly branches: readonly Branch<Result>[];
  readonly otherwise: Result;
}

/** Branches, and assignments that follow them even if a handler has run. */
export interface Stage {
  readonly branches: readonly Branch<Result>[];
  readonly after: readonly string[];
}

/** Builds the branching for one call. It throws `Unnameable` to leave the call as it is. */
export type Plan = (temporary: Temporaries) => Branching;

/** A conditional expression nests, and every tool that reads it recurses. */
const MAX_NESTED_CONDITIONALS = 200;

/** A branch that cannot fail ends the choice. */
function reachable(branching: Branching): Branching {
  const last = branching.branches.findIndex((it) => it.steps.length === 0);
  const otherwise = branching.branches[last]?.result;
  return otherwise ? { ...branching, branches: branching.branches.slice(0, last), otherwise } : branching;
}

function assertShallow({ stages = [], branches }: Branching): void {
  const count = stages.reduce((sum, it) => sum + it.branches.length, branches.length);
  if (count > MAX_NESTED_CONDITIONALS) throw new Unnameable("so many arms");
}

function conditional(edits: Edits, branching: Branching, temporary: Temporaries): string {
  assertShallow(branching);
  const calling = (it: Result): string => (typeof it === "string" ? it : callExpression(edits, it, temporary));
  const tests = flattened(shareSteps(branching.branches), () => temporary("held"));
  const choice = tests.map((it) => `${conjunction(it.steps)} ? ${calling(it.result)} :`);
  return `(${[...branching.setup, [...choice, calling(branching.otherwise)].join("\n")].join(", ")})`;
}

/** The stages become part of the setup, where a handler's result waits in a variable. */
function unstaged(edits: Edits, { stages = [], ...last }: Branching, temporary: Temporaries): Branching {
  if (stages.length === 0) return last;
  const [isDone, result] = [temporary("done"), temporary("result")];
  const early = stages.flatMap(({ branches, after }, at) => {
    const stage = reachable({ setup: [`${isDone} = true`], branches, otherwise: `${isDone} = false` });
    const choice = `${result} = ${conditional(edits, stage, temporary)}`;
    return [at === 0 ? choice : `${isDone} || (${choice})`, ...after];
  });
  const branches = [{ steps: [step(isDone)], result }, ...last.branches];
  return { setup: [...last.setup, ...early], branches, otherwise: last.otherwise };
}

/** `plans` lists outer calls before those inside them. */
export function rewriteBranchings(edits: Edits, plans: ReadonlyMap<ts.Node, Plan>): void {
  const { ts } = edits.cx;
  const done = new Set<ts.Node>();

  const statementsFor = (plan: Plan, temporary: Temporaries): string => {
    const { setup, branches, otherwise } = unstaged(edits, reachable(plan(temporary)), temporary);
    const returning = (call: Result): string =>
      typeof call === "string"
        ? `return ${call};`
        : callStatements(edits, call, temporary, (body) => tailFor(body, temporary));
    const statement = (tree: Tree<Result>): string => {
      const body = "result" in tree ? returning(tree.result) : `{ ${tree.inner.map(statement).join("\n")} }`;
      return tree.steps.length > 0 ? `if (${conjunction(tree.steps)}) ${body}` : body;
    };
    const tests = shareSteps(branches).map(statement);
    return [...setup.map((it) => `${it};`), ...tests, returning(otherwise)].join("\n");
  };
  const tailFor = (body: ts.Expression, temporary: Temporaries): string => {
    const call = bare(edits.cx, body);
    const plan = plans.get(call);
    let code = edits.returning(body);
    if (plan && edits.attempt(() => void (code = statementsFor(plan, temporary)))) done.add(call);
    return code;
  };
  const expressionFor = (plan: Plan, temporary: Temporaries): string => {
    const branching = reachable(plan(temporary));
    assertShallow(branching);
    return conditional(edits, unstaged(edits, branching, temporary), temporary);
  };

  for (const [call, plan] of plans) {
    if (done.has(call)) continue;
    const variables: string[] = [];
    const temporary: Temporaries = (hint) => variables[variables.push(edits.fresh(hint)) - 1] ?? "";
    const declaration = (keyword: string): string => `${keyword} ${variables.join(", ")};`;
    const outer =
      ts.findAncestor(call, (it) => !ts.isExpression(it.parent) || bare(edits.cx, it.parent) !== call) ?? call;
    const { parent } = outer;
    edits.attempt(() => {
      if (
        ts.isReturnStatement(parent) ||
        (ts.isArrowFunction(parent) && parent.body === outer && !edits.inlined.has(parent))
      ) {
        const code = statementsFor(plan, temporary);
        if (ts.isReturnStatement(parent)) edits.replaced.set(parent, `{ ${declaration("let")}\n${code} }`);
        else edits.bodyOf(outer).tail = `${declaration("let")}\n${code}`;
        return;
      }
      const body = enclosingBody(edits, call);
      if (!body && suspends(edits, call)) throw new Unnameable("a variable");
      const code = expressionFor(plan, temporary);
      edits.replaced.set(call, body ? code : `((${variables.join(", ")}) => ${code})()`);
      if (body) edits.prepend(body, declaration("var"));
    });
  }
}

/** The body in which a node's variables can be declared. A parameter's default or a field's initializer has none. */
function enclosingBody(edits: Edits, node: ts.Node): ts.ConciseBody | ts.SourceFile | undefined {
  const { ts } = edits.cx;
  for (let inner = node; !ts.isSourceFile(inner); inner = inner.parent) {
    const { parent } = inner;
    if (ts.isPropertyDeclaration(parent) || ts.isEnumMember(parent)) return undefined;
    if ((ts.isFunctionLike(parent) || ts.isClassStaticBlockDeclaration(parent)) && !edits.inlined.has(parent)) {
      return "body" in parent && parent.body === inner ? (inner as ts.ConciseBody) : undefined;
    }
  }
  return edits.file;
}

function suspends({ cx: { ts } }: Edits, root: ts.Node): boolean {
  let found = false;
  walk(root, (node) => void (found ||= ts.isAwaitExpression(node) || ts.isYieldExpression(node)));
  return found;
}
