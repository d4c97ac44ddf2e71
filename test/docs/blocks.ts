import fs from "node:fs";
import path from "node:path";
import { repository } from "../support/paths.js";

/** The fenced blocks of one language on a page. */
export const blocksIn = (page, language) =>
  [...fs.readFileSync(path.join(repository, page), "utf8").matchAll(/^```(\w+)\n([^]*?)^```$/gm)].flatMap((it) =>
    it[1] === language ? [it[2]] : [],
  );

/** A sample of covary's own code, rather than of a user's. */
export const isInternal = (sample) => sample.startsWith("// transformer/");
