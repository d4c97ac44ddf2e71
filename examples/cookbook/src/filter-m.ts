// One `filterM` for every monad. With promises the test is asynchronous, and with arrays it has several answers.
import { using, type Apply, type Kind, type Monad } from "covary";

export function filterM<F extends Kind, A>(
  items: readonly A[],
  keep: (item: A) => Apply<F, boolean>,
  monad: Monad<F> = using(),
): Apply<F, A[]> {
  let result = monad.of<A[]>([]);
  for (const item of items) {
    result = monad.flatMap(result, (kept) => monad.map(keep(item), (yes) => (yes ? [...kept, item] : kept)));
  }
  return result;
}

export async function run(): Promise<void> {
  const even = await filterM([1, 2, 3, 4], async (n) => n % 2 === 0);
  console.log(`even: ${JSON.stringify(even)}`);

  const subsets = filterM([1, 2], () => [true, false]);
  console.log(`subsets: ${JSON.stringify(subsets)}`);
}
