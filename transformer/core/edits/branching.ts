// Puts a choice among handlers in place of a call. Statements suit readers, debuggers and coverage best, so it becomes
// those of its own function where it can, and else those of a function that is called at once.
import type ts from "typescript";
import { grouped } from "../compiler/context.js";
import { bare, isDefinition } from "../model/references.js";
import { Unnameable } from "../printing/scope.js";
import { asExpression, MAX_NESTED_CONDITIONALS } from "./as-expression.js";
import { asStatements, leave, type Exit } from "./as-statements.js";
import { armCount, type Branching, type Plan } from "./choice.js";
import type { Edits } from "./edits.js";
import type { Temporaries } from "./inlining.js";
import { liftTarget } from "./lifting.js";
import { blockAt, place, spanOf, statementAt } from "./places.js";
import {
  ancestorsInFunction,
  homeOf,
  isInComponent,
  isListed,
  isRune,
  statementsBefore,
  suspends,
} from "./surroundings.js";

/** The engine inlines a function of about this many arms, and then it costs what a conditional expression does. */
const MAX_INLINED_ARMS = 6;

/** `plans` lists outer calls before those inside them. */
export function rewriteBranchings(edits: Edits, plans: ReadonlyMap<ts.Node, Plan>): void {
  const rewriter = new Rewriter(edits, plans);
  for (const [call, plan] of plans) rewriter.rewrite(call, plan);
}

/** The variables of one choice. */
class Variables {
  private readonly names: string[] = [];

  constructor(private readonly edits: Edits) {}

  readonly temporary: Temporaries = (hint) => this.names[this.names.push(this.edits.fresh(hint)) - 1] ?? "";

  /** Declares those that some code assigns to, as opposed to declaring them itself. */
  declarationFor(call: ts.Node, code: string): string[] {
    const assigned = new Set(code.match(/(?<!const |\w)[a-zA-Z]+\d+(?= = )/g));
    const names = this.names.filter((it) => assigned.has(it));
    return names.length > 0 ? [statementAt(spanOf(call), `let ${names.join(", ")}`, true)] : [];
  }
}

class Rewriter {
  /** The calls that have become statements inside another's, or ahead of their own place. */
  private readonly done = new Set<ts.Node>();
  private readonly lifted = new Set<ts.Node>();
  private readonly byFunction: ReadonlyMap<ts.Node | undefined, readonly ts.Node[]>;

  constructor(
    private readonly edits: Edits,
    private readonly plans: ReadonlyMap<ts.Node, Plan>,
  ) {
    const { ts } = edits.cx;
    this.byFunction = grouped(plans.keys(), (it) => ts.findAncestor(it, ts.isFunctionLike));
  }

  rewrite(call: ts.Node, plan: Plan): void {
    if (this.done.has(call)) return;
    this.edits.attempt(() => {
      if (this.replaceStatement(call, plan)) return;
      const target = this.targetOf(call);
      if (target && !this.edits.inlined.has(target.parent)) {
        const code = this.lift(call, plan);
        statementsBefore(this.edits, target).push(code);
      } else this.edits.replaced.set(call, this.expression(call, plan));
    });
  }

  /** For a call that is all of a statement, or of an arrow's body. */
  private replaceStatement(call: ts.Node, plan: Plan): boolean {
    const { edits } = this;
    const { cx } = edits;
    const { ts } = cx;
    const outer = ts.findAncestor(call, (it) => !ts.isExpression(it.parent) || bare(cx, it.parent) !== call) ?? call;
    const { parent } = outer;
    const ancestors = ancestorsInFunction(edits, call);
    // React Compiler gives up on a component that has `&&` or `?.` inside a `try`.
    if (ancestors.some(ts.isTryStatement) && isInComponent(cx, call)) return false;
    const block = parent.parent;
    const end = ts.isBlock(block) && block.statements.at(-1) === parent ? block.end : outer.end;
    if (ts.isArrowFunction(parent) && parent.body === outer && !edits.inlined.has(parent)) {
      const code = this.statements(call, plan, { end }).join("\n");
      edits.bodyOf(outer).tail = code;
    } else if (ts.isExpressionStatement(parent)) {
      const code = this.labelled(call, plan, { end });
      edits.replaced.set(parent, isListed(cx, parent) ? code : blockAt(edits.file, spanOf(parent), [code]));
    } else if (ts.isReturnStatement(parent)) {
      const code = this.statements(call, plan, { end, isAwaited: isAsyncGenerator(edits, ancestors.at(-1)) }).join(
        "\n",
      );
      edits.replaced.set(parent, isListed(cx, parent) ? code : blockAt(edits.file, spanOf(parent), [code]));
    } else return false;
    return true;
  }

  private statements(call: ts.Node, plan: Plan, exit: Exit): string[] {
    const variables = new Variables(this.edits);
    return this.written(call, plan(variables.temporary), variables, exit, false);
  }

  private written(call: ts.Node, branching: Branching, variables: Variables, exit: Exit, hasInputs: boolean): string[] {
    const { edits, finish } = this;
    const statements = asStatements(
      { edits, call, temporary: variables.temporary, finish },
      branching,
      exit,
      hasInputs,
    );
    const declaration = variables.declarationFor(call, statements.join("\n"));
    return statements.toSpliced(hasInputs ? 0 : branching.inputs.length, 0, ...declaration);
  }

  private labelled(call: ts.Node, plan: Plan, exit: Exit): string {
    const label = this.edits.fresh("match");
    const statements = this.statements(call, plan, { ...exit, label });
    const span = { start: call.getStart(), end: exit.end ?? call.end };
    return `${place(span.start, true)}${label}: ${blockAt(this.edits.file, span, statements)}`;
  }

  /** React Compiler memoizes a call as a whole, but nothing that assigns to variables from outside. */
  private targetOf(call: ts.Node): ts.Node | undefined {
    const { cx } = this.edits;
    return isInComponent(cx, call) ? undefined : liftTarget(cx, call, this.plans, this.lifted);
  }

  /** Statements that leave a call's value in the variable that replaces it. */
  private lift(call: ts.Node, plan: Plan): string {
    const result = this.edits.fresh("result");
    const code = this.labelled(call, plan, { variable: result });
    this.edits.replaced.set(call, result);
    this.lifted.add(call);
    return `${statementAt(spanOf(call), `let ${result}`, true)}\n${code}`;
  }

  private readonly finish = (body: ts.Expression, exit: Exit): string[] => {
    const { edits } = this;
    const statements: string[] = [];
    const whole = bare(edits.cx, body);
    for (const call of this.byFunction.get(body.parent) ?? []) {
      const plan = this.plans.get(call);
      if (!plan || (call !== whole && this.targetOf(call) !== body)) continue;
      const write = (): string[] => (call === whole ? this.statements(call, plan, exit) : [this.lift(call, plan)]);
      if (!edits.attempt(() => void statements.push(...write()))) continue;
      this.done.add(call);
      if (call === whole) return statements;
    }
    // The comma keeps a function from taking the variable's name, or from being a declaration.
    const isWrapped = exit.variable ? isDefinition(edits.cx, body) : /^(async|class|function|<)/.test(body.getText());
    const value = exit.label && isWrapped ? `(0, ${edits.embed(body)})` : edits.returned(body);
    return [...statements, ...leave(exit, value, spanOf(body))];
  };

  private expression(call: ts.Node, plan: Plan): string {
    const { edits } = this;
    const variables = new Variables(edits);
    const branching = plan(variables.temporary);
    const [names, values] = [branching.inputs.map(([name]) => name), branching.inputs.map(([, value]) => value)];
    const mustStay = suspends(edits.cx, call, values);
    const home = mustStay || this.isCostlyAsFunction(call, branching) ? homeOf(edits, call) : undefined;
    if (home) {
      const code = asExpression(edits, branching, variables.temporary);
      statementsBefore(edits, home).unshift(...variables.declarationFor(home, code));
      return code;
    }
    if (mustStay) throw new Unnameable("a variable");
    const body = blockAt(edits.file, spanOf(call), this.written(call, branching, variables, {}, true));
    return `((${names.join(", ")}) => ${body})(${values.map((it) => edits.embed(it)).join(", ")})`;
  }

  /** A closure in a loop also moves the loop's variables to the heap. Markup is compiled again, and is never hot. */
  private isCostlyAsFunction(call: ts.Node, branching: Branching): boolean {
    const { cx } = this.edits;
    const { ts } = cx;
    const ancestors = ancestorsInFunction(this.edits, call);
    const isMarkup = (it: ts.Node): boolean => ts.isJsxExpression(it) || ts.isJsxSpreadAttribute(it) || isRune(cx, it);
    const count = armCount(branching);
    if (count > MAX_NESTED_CONDITIONALS || ancestors.some(isMarkup) || isInComponent(cx, call)) return false;
    const isInLoop = ancestors.some((it) => ts.isIterationStatement(it, false));
    return isInLoop || (count > MAX_INLINED_ARMS && !ancestors.some(ts.isSourceFile));
  }
}

function isAsyncGenerator({ cx: { ts } }: Edits, node: ts.Node | undefined): boolean {
  if (!node || !ts.isFunctionLike(node) || !("asteriskToken" in node) || !node.asteriskToken) return false;
  return (ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Async) !== 0;
}
