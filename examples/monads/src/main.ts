// One program, run over two monads: promises, and arrays that hold every possible outcome.
import { using, type Apply, type ArrayKind, type Kind, type Monad, type PromiseKind, type Show } from "covary";

export interface Dice<F extends Kind> {
  roll(sides: number): Apply<F, number>;
}

/** @given */
export const loadedDice: Dice<PromiseKind> = { roll: (sides) => Promise.resolve(sides) };

/** @given */
export const everyRoll: Dice<ArrayKind> = { roll: (sides) => Array.from({ length: sides }, (_, at) => at + 1) };

/** The first roll chooses the die for the second. */
export function game<F extends Kind>(dice: Dice<F> = using(), monad: Monad<F> = using()): Apply<F, [number, number]> {
  return monad.flatMap(dice.roll(3), (first) => monad.map(dice.roll(first), (second) => [first, second]));
}

function print<A>(label: string, value: A, show: Show<A> = using()): void {
  console.log(`${label}: ${show.show(value)}`);
}

print("every game", game<ArrayKind>());
print("one game", await game<PromiseKind>());
