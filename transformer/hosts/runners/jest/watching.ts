// With `--watch --runInBand`, Jest keeps each transformed file in memory by its time and the text of the config, and never
// asks for a cache key again. So the config is made to change whenever a rewrite or an error does.
import { digestOf } from "../../common/cache/digest.js";
import type { Session } from "../../common/session.js";

export const STATE = "state";

const sessions = new Set<Session>();

export const noteSession = (session: Session): void => void sessions.add(session);

/** `options` are the transformer's own, which are part of the config. */
export function tieToProjects(options: object): void {
  const has = (flag: RegExp): boolean => process.argv.some((it) => flag.test(it));
  if (has(/^--watch(-?[aA]ll)?(=true)?$/) && has(/^(-i|--runInBand|--detectOpenHandles)(=true)?$/))
    Reflect.defineProperty(options, STATE, { enumerable: true, configurable: true, get: stateOfProjects });
}

function stateOfProjects(): string {
  try {
    for (const it of sessions) it.update();
  } catch (error) {
    // The next file that is transformed reports it.
    return String(error);
  }
  const outcomes = [...sessions].flatMap((it) => it.outcomes);
  return digestOf(JSON.stringify(outcomes.map((it) => [it.errors, [...it.rewrites.values()].map(({ code }) => code)])));
}
