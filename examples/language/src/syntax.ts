// The typed syntax tree. An `Expr<A>` evaluates to an `A`, so a tree that adds booleans cannot be built.
import { derive, Eq, sealed, Show } from "covary";

@sealed
@derive(Eq, Show)
export abstract class Expr<A> {}

export class Num extends Expr<number> {
  constructor(readonly value: number) {
    super();
  }
}

export class Bool extends Expr<boolean> {
  constructor(readonly value: boolean) {
    super();
  }
}

/** A number that is supplied when the program runs. */
export class Input extends Expr<number> {
  constructor(readonly name: string) {
    super();
  }
}

export class Arithmetic extends Expr<number> {
  constructor(
    readonly operator: "+" | "*",
    readonly left: Expr<number>,
    readonly right: Expr<number>,
  ) {
    super();
  }
}

export class Less extends Expr<boolean> {
  constructor(
    readonly left: Expr<number>,
    readonly right: Expr<number>,
  ) {
    super();
  }
}

export class Not extends Expr<boolean> {
  constructor(readonly operand: Expr<boolean>) {
    super();
  }
}

export class And extends Expr<boolean> {
  constructor(
    readonly left: Expr<boolean>,
    readonly right: Expr<boolean>,
  ) {
    super();
  }
}

export class If<A> extends Expr<A> {
  constructor(
    readonly test: Expr<boolean>,
    readonly yes: Expr<A>,
    readonly no: Expr<A>,
  ) {
    super();
  }
}
