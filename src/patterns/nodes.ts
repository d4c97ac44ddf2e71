// What `P`'s patterns are at run time. One class has the methods of all of them, and the types show each its own.
import type { Protocol } from "../../types/patterns/protocol.js";
import {
  ALL,
  ANONYMOUS,
  ARRAY,
  isSpread,
  lookUp,
  matcher,
  namesIn,
  OPTIONAL,
  REST,
  SELECT,
  test,
  UNION,
  WHEN,
  type Node,
  type Selections,
} from "./test.js";

/** Typed as whatever pattern it is asked to be: the types of patterns exist only for `tsc`. */
export function node<Typed = Node>(kind: number, inner?: unknown, detail?: unknown): Typed {
  return new Chainable(kind, inner, detail) as Typed;
}

const refined = <T>(pattern: Node, accepts: (value: T) => unknown): Node =>
  node(ALL, [pattern, node(WHEN, undefined, accepts)]);

/** Selecting the items of a spread array comes to the same as selecting each of them. */
function itemOf({ "~pattern": kind, inner, detail }: Node): unknown {
  return kind === ARRAY ? inner : kind === SELECT ? node(SELECT, itemOf(inner as Node), detail) : itemOf(inner as Node);
}

const foreignName = (name: unknown): string => (name === 0 ? ANONYMOUS : (name as string));

class Chainable implements Node {
  declare readonly "~pattern": number;
  declare readonly inner: unknown;
  declare readonly detail: unknown;

  constructor(kind: number, inner: unknown, detail: unknown) {
    this["~pattern"] = kind;
    this.inner = inner;
    this.detail = detail;
  }

  optional(): Node {
    return node(OPTIONAL, this);
  }
  select(name: string | 0 = 0): Node {
    return node(SELECT, this, name);
  }
  and(other: unknown): Node {
    return node(ALL, [this, other]);
  }
  or(other: unknown): Node {
    return node(UNION, [this, other]);
  }

  startsWith(start: string): Node {
    return refined(this, (it: string) => it.startsWith(start));
  }
  endsWith(end: string): Node {
    return refined(this, (it: string) => it.endsWith(end));
  }
  includes(part: string): Node {
    return refined(this, (it: string) => it.includes(part));
  }
  regex(expression: string | RegExp): Node {
    return refined(this, (it: string) => it.match(expression));
  }
  length(length: number): Node {
    return refined(this, (it: string) => it.length === length);
  }
  minLength(least: number): Node {
    return refined(this, (it: string) => it.length >= least);
  }
  maxLength(most: number): Node {
    return refined(this, (it: string) => it.length <= most);
  }

  between(least: number, most: number): Node {
    return refined(this, (it: number) => it >= least && it <= most);
  }
  lt(bound: number): Node {
    return refined(this, (it: number) => it < bound);
  }
  gt(bound: number): Node {
    return refined(this, (it: number) => it > bound);
  }
  lte(bound: number): Node {
    return refined(this, (it: number) => it <= bound);
  }
  gte(bound: number): Node {
    return refined(this, (it: number) => it >= bound);
  }
  positive(): Node {
    return this.gt(0);
  }
  negative(): Node {
    return this.lt(0);
  }
  int(): Node {
    return refined(this, Number.isInteger);
  }
  finite(): Node {
    return refined(this, Number.isFinite);
  }

  *[Symbol.iterator](): Iterator<Node> {
    yield node(REST, itemOf(this));
  }

  // A dependency may hand this pattern on to ts-pattern, which would otherwise read it as a plain object.
  get [isSpread](): boolean {
    return this["~pattern"] === REST;
  }
  [matcher](): Protocol {
    const names = namesIn(this, []);
    return {
      matcherType: this["~pattern"] === OPTIONAL ? "optional" : undefined,
      getSelectionKeys: () => names.map(foreignName),
      match: (value) => {
        const found: Selections = [];
        const matched = test(this, value, found);
        return { matched, selections: Object.fromEntries(names.map((it) => [foreignName(it), lookUp(found, it)])) };
      },
    };
  }
}
