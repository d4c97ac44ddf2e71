// Scala's variance rule: one fold over a type that carries a sign. Scala reads the sign of each slot from a
// declaration. Here most types declare none, so slots are inferred, and the path to each use is kept for the message.
//
// In `interface Pipe<T> { last(): Sink<T> }`, the root edge `last` keeps the sign and leads to `Sink<T>`. The edge from
// there to `T` takes the sign of Sink's slot. Slots start as `*` and only rise, to `=` at most, so the iteration ends.
import { compose, join, type DeclaredSign, type Sign } from "../model/sign.js";

/** One type parameter of one generic type. */
export interface Slot<Owner> {
  readonly owner: Owner;
  readonly index: number;
}

export interface Edge<Node, Owner, Label> {
  /** `anything` is a type that could not be opened, and so may hold every parameter. */
  readonly to: Node | "anything";
  readonly effect: DeclaredSign | Slot<Owner>;
  readonly label: Label;
  /** The parameters that this edge is not held against. */
  readonly except?: readonly Node[];
}

/** Signs that one type is to be read with, in place of its own. */
export interface Assumption<Owner> {
  readonly owner: Owner;
  readonly signs: readonly Sign[];
}

interface Graph<Node, Owner, Label> {
  parameters(owner: Owner): readonly Node[];
  /** The variance that is taken on trust, if any. */
  declared(slot: Slot<Owner>): Sign | undefined;
  /** What inference starts from. */
  least(slot: Slot<Owner>): Sign;
  roots(owner: Owner): readonly Edge<Node, Owner, Label>[];
  edges(node: Node): readonly Edge<Node, Owner, Label>[];
}

export interface Use<Node, Owner, Label> {
  readonly index: number;
  readonly position: DeclaredSign;
  /** A shortest way there, from the root. */
  readonly path: readonly Edge<Node, Owner, Label>[];
}

interface Visit<Node, Owner, Label> {
  readonly edge: Edge<Node, Owner, Label>;
  readonly outer: DeclaredSign;
  readonly from?: Visit<Node, Owner, Label>;
}

export class Solver<Node, Owner, Label> {
  constructor(
    private readonly graph: Graph<Node, Owner, Label>,
    private readonly inferred = new Map<Owner, Sign[]>(),
  ) {}

  /** The declared variance, or else the inferred one. */
  signOf(slot: Slot<Owner>): Sign {
    return this.graph.declared(slot) ?? this.solve(slot.owner)[slot.index] ?? "=";
  }

  /** Each position in which each of some parameters is found below one edge. */
  usesBelow(
    parameters: readonly Node[],
    root: Edge<Node, Owner, Label>,
    assumed?: Assumption<Owner>,
  ): Use<Node, Owner, Label>[] {
    const signOf = (slot: Slot<Owner>): Sign =>
      (slot.owner === assumed?.owner && assumed.signs[slot.index]) || this.signOf(slot);
    return this.fold(parameters, root, signOf);
  }

  private fold(
    parameters: readonly Node[],
    root: Edge<Node, Owner, Label>,
    signOf: (slot: Slot<Owner>) => Sign,
  ): Use<Node, Owner, Label>[] {
    const uses: Use<Node, Owner, Label>[] = [];
    const seen = { "+": new Set<unknown>(), "-": new Set<unknown>(), "=": new Set<unknown>() };
    const pending: Visit<Node, Owner, Label>[] = [{ edge: root, outer: "+" }];
    for (const visit of pending) {
      const { to, effect } = visit.edge;
      const position = compose(visit.outer, typeof effect === "string" ? effect : signOf(effect));
      if (position === "*" || seen[position].has(to)) continue;
      seen[position].add(to);
      parameters.forEach((parameter, index) => {
        const isUse = (to === "anything" || to === parameter) && !root.except?.includes(parameter);
        if (isUse) uses.push({ index, position, path: pathTo(visit) });
      });
      if (to !== "anything")
        for (const edge of this.graph.edges(to)) pending.push({ edge, outer: position, from: visit });
    }
    return uses;
  }

  /** Infers the owner together with every unsolved type that it depends on. */
  private solve(start: Owner): readonly Sign[] {
    const known = this.inferred.get(start);
    if (known) return known;
    const pending = new Set<Owner>();
    const readers = new Map<Owner, Set<Owner>>();
    const current = (owner: Owner): Sign[] => {
      let signs = this.inferred.get(owner);
      if (!signs) {
        signs = this.graph.parameters(owner).map((_, index) => this.graph.least({ owner, index }));
        this.inferred.set(owner, signs);
        readers.set(owner, new Set());
        pending.add(owner);
      }
      return signs;
    };

    const result = current(start);
    for (const owner of pending) {
      pending.delete(owner);
      const signs = current(owner);
      const before = signs.join();
      const read = (slot: Slot<Owner>): Sign => {
        const sign = this.graph.declared(slot) ?? current(slot.owner)[slot.index] ?? "=";
        readers.get(slot.owner)?.add(owner);
        return sign;
      };
      for (const root of this.graph.roots(owner)) {
        for (const { index, position } of this.fold(this.graph.parameters(owner), root, read)) {
          signs[index] = join(signs[index] ?? "*", position);
        }
      }
      if (signs.join() !== before) for (const reader of readers.get(owner) ?? []) pending.add(reader);
    }
    return result;
  }
}

function pathTo<Node, Owner, Label>(last: Visit<Node, Owner, Label>): Edge<Node, Owner, Label>[] {
  const path: Edge<Node, Owner, Label>[] = [];
  for (let visit: typeof last | undefined = last; visit; visit = visit.from) path.push(visit.edge);
  return path.reverse();
}
