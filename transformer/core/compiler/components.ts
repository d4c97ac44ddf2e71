// Tarjan's strongly connected components, on a stack of its own.

/** The groups of nodes that all reach each other. Each comes after every group that it reaches. */
export function componentsFrom<Node>(roots: Iterable<Node>, nextOf: (node: Node) => readonly Node[]): Node[][] {
  const groups: Node[][] = [];
  /** Where a node stands in `open`, or `Infinity` once its group is complete. */
  const places = new Map<Node, number>();
  const open: Node[] = [];
  const path: { readonly place: number; lowest: number; readonly rest: Iterator<Node, undefined> }[] = [];
  const enter = (node: Node): void => {
    const place = open.push(node) - 1;
    places.set(node, place);
    path.push({ place, lowest: place, rest: nextOf(node).values() });
  };
  for (const root of roots) {
    if (!places.has(root)) enter(root);
    for (let top = path.at(-1); top; top = path.at(-1)) {
      const next = top.rest.next();
      if (!next.done) {
        const place = places.get(next.value);
        if (place === undefined) enter(next.value);
        else top.lowest = Math.min(top.lowest, place);
        continue;
      }
      path.pop();
      const below = path.at(-1);
      if (below && top.lowest < top.place) below.lowest = Math.min(below.lowest, top.lowest);
      else {
        const group = open.splice(top.place);
        for (const it of group) places.set(it, Infinity);
        groups.push(group);
      }
    }
  }
  return groups;
}
