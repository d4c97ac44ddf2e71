// ts-node maps stack traces by the code that it has compiled, which for a rewritten file is not the code that runs.
import { findSourceMap } from "node:module";

interface Mapper {
  readonly retrieveMapHandlers?: ((url: string) => object | undefined)[];
}

/** Where its library keeps what all copies share. */
const MAPPER = Symbol.for("source-map-support/sharedData");

function mapOfRunningCode(url: string): object | undefined {
  const found = findSourceMap(url);
  return found && { url, map: found.payload };
}

export function shareSourceMaps(): void {
  const handlers = (Reflect.get(globalThis, MAPPER) as Mapper | undefined)?.retrieveMapHandlers;
  if (handlers && !handlers.includes(mapOfRunningCode)) handlers.unshift(mapOfRunningCode);
}
