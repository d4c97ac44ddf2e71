// The build-cost ratios as bars, each with a mark at its target.

const [LABELS, BARS, LINE] = [310, 380, 24];

export function chartOf(rows) {
  const scale = BARS / Math.max(...rows.flatMap(({ chart }) => [chart.ratio, chart.limit]));
  const lines = rows.map(({ met, chart: { label, ratio, limit } }, at) => {
    const [y, end, target] = [36 + at * LINE, LABELS + ratio * scale, LABELS + limit * scale].map(Math.round);
    return [
      `<text x="${LABELS - 8}" y="${y + 13}" text-anchor="end">${label.replaceAll("`", "")}</text>`,
      `<rect x="${LABELS}" y="${y}" width="${end - LABELS}" height="17" fill="${met ? "#3b7ea1" : "#d08a2e"}"/>`,
      `<path d="M${target} ${y - 2}v21" stroke="#000" stroke-width="2"/>`,
      `<text x="${Math.max(end, target) + 6}" y="${y + 13}">${ratio.toFixed(2)}×</text>`,
    ].join("");
  });
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${LABELS + BARS + 60}" height="${44 + rows.length * LINE}" font-family="sans-serif" font-size="12">`,
    `<rect width="100%" height="100%" fill="#fff"/>`,
    `<text x="10" y="20">Time against TypeScript 7's tsc, on Effect's sources and 25 annotated modules. The mark is the target; orange misses it.</text>`,
    ...lines,
    "</svg>\n",
  ].join("\n");
}
