// Timing for paired comparisons. Rivals take turns, so that a slow spell of the machine hits them alike.

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** Runs each contender `rounds` times, in turn, and returns the median of each number that it reports. */
export function inTurns(contenders, rounds) {
  const samples = Object.fromEntries(Object.keys(contenders).map((name) => [name, []]));
  for (let round = 0; round < rounds; round++) {
    const order = Object.entries(contenders);
    for (const [name, measure] of round % 2 ? order.toReversed() : order) samples[name].push(measure());
  }
  const medians = (runs) =>
    Object.fromEntries(Object.keys(runs[0]).map((key) => [key, median(runs.map((it) => it[key]))]));
  return Object.fromEntries(Object.entries(samples).map(([name, runs]) => [name, medians(runs)]));
}

export const times = (ratio) => `${ratio >= 100 ? Math.round(ratio) : ratio.toPrecision(3)}×`;
export const seconds = (ms) => `${(ms / 1000).toFixed(2)} s`;
