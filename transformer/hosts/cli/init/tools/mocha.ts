// Mocha gets `covary/register` in its config, where `npx mocha` and editors find it too, or else in its scripts.
import path from "node:path";
import { isScalar, isSeq, parseDocument } from "yaml";
import { compiler } from "../../../common/bundled-compiler.js";
import { relativeName } from "../../../common/problem.js";
import { hasFlag, valuesOf, type Command } from "../commands.js";
import { prependTo } from "../config-edits.js";
import { ConfigFile } from "../config-file.js";
import { insert, type Recipe, type Setup } from "../setup.js";
import { REGISTER, RUNNER, TYPESCRIPT } from "./node.js";

const PROGRAMS = ["mocha", "_mocha", "ts-mocha"];
const WHAT = `added ${REGISTER} to what Mocha requires`;

const namesTypeScript = (text: string): boolean =>
  text.split(/[\s"'=[\]]+/).some((it) => RUNNER.test(it) || TYPESCRIPT.test(`.${it.replace(/,$/, "")}`));

export const mocha: Recipe = (setup) => {
  const { draft, manifest, manifestName } = setup;
  const files = setup.configFiles(/^\.mocharc([.-][\w-]+)*\.([cm]?js|jsonc?|ya?ml)$/, PROGRAMS, ["--config"]);
  for (const it of files.filter((it) => namesTypeScript(draft.read(it)) && !draft.read(it).includes(REGISTER))) {
    if (!/\.([cm]?js|ya?ml)$/.test(it)) addToJson(setup, it, [], draft.json(it));
    else {
      const text = it.endsWith("js") ? addToCode(it, draft.read(it)) : addToYaml(draft.read(it));
      if (text !== undefined) draft.change(it, text, WHAT);
      else draft.leave(`Add "${REGISTER}" as the first of 'require' in ${relativeName(it)}.`);
    }
  }
  const inManifest = JSON.stringify(manifest["mocha"] ?? {});
  if (namesTypeScript(inManifest) && !inManifest.includes(REGISTER))
    addToJson(setup, manifestName, ["mocha"], manifest["mocha"]);

  const configsOf = (command: Command): string[] => {
    const named = valuesOf(command, "--config").map((it) => path.resolve(command.folder, it));
    const found = files.filter((it) => path.dirname(it) === command.folder && /\.mocharc\.\w+$/.test(it));
    const texts = (named.length > 0 ? named : hasFlag(command, "--no-config") ? [] : found).map((it) => draft.read(it));
    return [...texts, JSON.stringify(setup.manifest["mocha"] ?? {})];
  };
  setup.editCommands(PROGRAMS, (command) => {
    const line = String(setup.manifest.scripts?.[command.script]).slice(command.pos, command.end);
    // What the command requires comes before what its config does.
    const preloads = valuesOf(command, "-r", "--require").some((it) => TYPESCRIPT.test(it));
    const texts = [line, ...configsOf(command)];
    const isDone = (preloads ? [line] : texts).some((it) => it.includes(REGISTER));
    const isNeeded = command.program === "ts-mocha" || texts.some(namesTypeScript);
    return isNeeded && !isDone ? [insert(command.name.end, ` --require ${REGISTER}`)] : [];
  });
};

function addToJson({ draft }: Setup, fileName: string, keys: string[], config: unknown): void {
  const given = (config as { require?: unknown } | undefined)?.require ?? [];
  draft.set(fileName, [...keys, "require"], [REGISTER, given].flat(), WHAT);
}

function addToYaml(text: string): string | undefined {
  const document = parseDocument(text);
  const given = document.get("require", true);
  if (document.errors.length > 0) return undefined;
  if (isSeq(given)) given.items.unshift(document.createNode(REGISTER));
  else if (given === undefined || isScalar(given)) document.set("require", [REGISTER, ...(given ? [given] : [])]);
  else return undefined;
  const edited = document.toString({ lineWidth: 0, flowCollectionPadding: false });
  return text.includes("\r\n") ? edited.replace(/\r?\n/g, "\r\n") : edited;
}

function addToCode(fileName: string, text: string): string | undefined {
  const config = new ConfigFile(fileName, text);
  const element = config.quote(REGISTER);
  const isDone = config.objects()?.every((object) => {
    const member = config.member(object, "require");
    const value = typeof member === "object" && compiler.isPropertyAssignment(member) ? member.initializer : undefined;
    if (!value || !compiler.isStringLiteralLike(value)) return prependTo(config, object, "require", element);
    config.replace({ pos: value.getStart(), end: value.end }, `[${element}, ${value.getText()}]`);
    return true;
  });
  return isDone ? config.edited() : undefined;
}
