import path from "node:path";
import { fileURLToPath } from "node:url";
import { membersFor, projectIn, type JestConfig } from "../../common/jest-config.js";
import { refusing } from "../compiling/refusal.js";

/**
 * Puts `covary/jest` in front of each transformer of TypeScript in a Jest config, its preset and its inline projects.
 *
 * @example
 * export default withCovary({ preset: "ts-jest" });
 */
export function withCovary<Config extends object>(config: Config): Config {
  return wrapped(config, callerFolder()) as Config;
}

function wrapped(config: unknown, folder: string): unknown {
  if (config instanceof Promise) return config.then((it) => wrapped(it, folder));
  if (typeof config === "function")
    return (...given: unknown[]) => wrapped(Reflect.apply(config, undefined, given), folder);
  const plain = config as JestConfig;
  const projects = plain.projects?.map((it) =>
    typeof it === "string" ? it : { ...it, ...refusing(() => membersFor(projectIn(plain, it, folder), folder)) },
  );
  return { ...plain, ...refusing(() => membersFor(plain, folder)), ...(projects && { projects }) };
}

/** A preset is named from the config's own folder, and Jest does not say which that is. */
function callerFolder(): string {
  const { prepareStackTrace } = Error;
  const holder: { stack?: string } = {};
  try {
    Error.prepareStackTrace = (_, [site]) => site?.getFileName() ?? "";
    Error.captureStackTrace(holder, withCovary);
    const name = holder.stack ?? "";
    return path.dirname(name.startsWith("file:") ? fileURLToPath(name) : path.resolve(name || "jest.config.js"));
  } finally {
    Error.prepareStackTrace = prepareStackTrace;
  }
}
