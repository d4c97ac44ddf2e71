/** Names and codes are permanent: users write them in comments, configuration and scripts. */
export const CODES = {
  "bad-annotation": 77001,
  variance: 77002,
  "unsound-override": 77003,
  "shadowed-type-parameter": 77004,
  sealed: 77005,
  "non-exhaustive": 77006,
  "unreachable-case": 77007,
  "fruitless-pattern": 77008,
  "no-given": 77009,
  "ambiguous-given": 77010,
  "diverging-given": 77011,
  "unfilled-using": 77012,
  "cannot-derive": 77013,
  "unchecked-type": 77014,
  "too-complex": 77015,
  "stale-generated": 77016,
  "newer-syntax": 77017,
} as const;

export type DiagnosticName = keyof typeof CODES;

export function nameOfCode(code: number): string | undefined {
  return Object.entries(CODES).find(([, it]) => it === code)?.[0];
}
