// Timing for paired comparisons. Rivals take turns, so that a slow spell of the machine hits them alike.

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

function turnsOf(contenders, rounds) {
  const order = Object.entries(contenders);
  return Array.from({ length: rounds }, (_, round) => (round % 2 ? order.toReversed() : order)).flat();
}

function mediansOf(contenders, samples) {
  const medians = (runs) =>
    Object.fromEntries(Object.keys(runs[0]).map((key) => [key, median(runs.map((it) => it[key]))]));
  const runsOf = (name) => samples.filter(([of]) => of === name).map(([, run]) => run);
  return Object.fromEntries(Object.keys(contenders).map((name) => [name, medians(runsOf(name))]));
}

/** Runs each contender `rounds` times, in turn, and returns the median of each number that it reports. */
export function inTurns(contenders, rounds) {
  return mediansOf(
    contenders,
    turnsOf(contenders, rounds).map(([name, measure]) => [name, measure()]),
  );
}

export async function inTurnsAsync(contenders, rounds) {
  const samples = [];
  for (const [name, measure] of turnsOf(contenders, rounds)) samples.push([name, await measure()]);
  return mediansOf(contenders, samples);
}

export const megabytes = ({ kb }) => `${Math.round(kb / 1024)} MB`;
export const times = (ratio) => `${ratio >= 100 ? Math.round(ratio) : ratio.toPrecision(3)}×`;
export const seconds = (ms) => `${(ms / 1000).toFixed(2)} s`;
