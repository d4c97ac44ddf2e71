// `largest` always has an answer, because its caller has to show that the list has an item.
import { match, P, using, type NonEmpty, type Ord } from "covary";

export function largest<A>([first, ...rest]: NonEmpty<A>, ord: Ord<A> = using()): A {
  return rest.reduce((best, item) => (ord.compare(item, best) > 0 ? item : best), first);
}

function describe(scores: readonly number[]): string {
  return match(scores)
    .with([], () => "no scores yet")
    .with([P._, ...P.array()], (some) => `the best score is ${largest(some)}`)
    .exhaustive();
}

export function run(): void {
  console.log(largest(["fig", "plum", "lime"]));
  console.log(describe([3, 9, 4]));
  console.log(describe([]));
}
