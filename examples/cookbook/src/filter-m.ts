// One `filterM` for every monad. With promises the test is asynchronous, and with arrays it has several answers.
import { using, type Apply, type ArrayKind, type Kind, type Monad, type PromiseKind } from "covary";

export function filterM<F extends Kind, A>(
  items: readonly A[],
  keep: (item: A) => Apply<F, boolean>,
  monad: Monad<F> = using(),
): Apply<F, A[]> {
  let result = monad.of<A[]>([]);
  for (const item of items) {
    result = monad.flatMap<A[], A[]>(result, (kept) =>
      monad.map<boolean, A[]>(keep(item), (yes) => (yes ? [...kept, item] : kept)),
    );
  }
  return result;
}

export async function run(): Promise<void> {
  const even = await filterM<PromiseKind, number>([1, 2, 3, 4], async (n) => n % 2 === 0);
  console.log(`even: ${JSON.stringify(even)}`);

  const subsets = filterM<ArrayKind, number>([1, 2], () => [true, false]);
  console.log(`subsets: ${JSON.stringify(subsets)}`);
}
