// Edits TOML as text, so that its comments stay. The parser says which of the likely edits is the right one.
import { isDeepStrictEqual } from "node:util";
import type * as Toml from "smol-toml" with { "resolution-mode": "import" };
import { lineEndOf } from "./draft.js";

// eslint-disable-next-line @typescript-eslint/no-require-imports -- Its CommonJS build has no declarations of its own.
const { parse, TomlError } = require("smol-toml") as typeof Toml;

type Table = Record<string, unknown>;

function read(text: string): Table | undefined {
  try {
    return parse(text, { integersAsBigInt: "asNeeded" });
  } catch (error) {
    if (error instanceof TomlError) return undefined;
    throw error;
  }
}

const plain = (table: Table | undefined): Table | undefined => structuredClone(table);

/** Makes `item` the first of the list `key` in a table, unless it is there. `undefined` if no edit does just that. */
export function withFirst(text: string, tables: readonly string[], key: string, item: string): string | undefined {
  const wanted = plain(read(text));
  let table = wanted;
  for (const name of tables) {
    const inner = table && (table[name] ??= {});
    table = typeof inner === "object" && !Array.isArray(inner) ? (inner as Table) : undefined;
  }
  if (!table) return undefined;
  const before = [table[key] ?? []].flat();
  if (before.includes(item)) return text;
  table[key] = [item, ...before];
  return [...candidates(text, tables, key, JSON.stringify(item))].find((it) =>
    isDeepStrictEqual(plain(read(it)), wanted),
  );
}

function* candidates(text: string, tables: readonly string[], key: string, item: string): Generator<string> {
  const eol = lineEndOf(text);
  const replaced = ({ index, 0: found }: RegExpExecArray, by: string): string =>
    text.slice(0, index) + by + text.slice(index + found.length);
  for (const it of text.matchAll(
    new RegExp(`(?<=${key}["']?[ \\t]*=[ \\t]*)(\\[(\\s*)(\\]?)|"[^"\\n]*"|'[^'\\n]*')`, "g"),
  )) {
    const [found, , margin, end] = it;
    yield replaced(
      it,
      margin === undefined ? `[${item}, ${found}]` : end ? `[${item}]` : `${found}${item},${margin || " "}`,
    );
  }
  const line = `${key} = [${item}]${eol}`;
  const ended = text === "" || text.endsWith("\n") ? text : text + eol;
  for (const it of text.matchAll(/^[ \t]*\[.*\n/gm)) yield replaced(it, it[0] + line);
  if (tables.length > 0) {
    yield `${ended}${text === "" ? "" : eol}[${tables.join(".")}]${eol}${line}`;
    yield ended + line;
  }
  // After the comments that head the file, if an empty line parts them from the rest.
  const heading = /^(#.*\r?\n)+\r?\n/.exec(text)?.[0] ?? "";
  const rest = text.slice(heading.length);
  yield heading + [...tables, line].join(".") + (/^[#[]/.test(rest) ? eol : "") + rest;
}
