// The JavaScript of a file, from the cache if it has been compiled before.
import { digestOf } from "../../common/cache/digest.js";
import { later } from "../../common/cache/later.js";
import { Store } from "../../common/cache/store.js";
import { emitOf } from "./settings.js";
import { transpile, type Script, type Target } from "./transpile.js";
import { typedText, typesStateOf } from "./typed-emit.js";
import type { Unit } from "./units.js";

export function scriptOf(unit: Unit, target: Target): Script {
  const { name, project } = unit;
  const store = Store.of(project?.outcome.configName ?? name)?.perFile();
  const [key, version] = [[name, target], versionOf(unit)];
  const [storedVersion, stored] = store?.read("script", key) ?? [];
  if (stored && storedVersion?.toString() === version) return JSON.parse(stored.toString()) as Script;
  const script = compile(unit, target);
  store?.write("script", key, () => [version, JSON.stringify(script)]);
  if (store) later(store.folder, () => store.prune());
  return script;
}

/** Changes with all that a file's JavaScript depends on. */
export function versionOf(unit: Unit): string {
  return digestOf(JSON.stringify([unit.text, unit.rewrite?.code, unit.project?.settings.emit, typesStateOf(unit)]));
}

export function compile(unit: Unit, target: Target): Script {
  const { name, text, rewrite, project } = unit;
  const typed = project && typesStateOf(unit) ? typedText(unit, project) : undefined;
  const steps = [rewrite, typed].flatMap((it) => it ?? []);
  return transpile({ name, text, steps }, project?.settings.emit ?? emitOf({}), target);
}
