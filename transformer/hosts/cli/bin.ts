#!/usr/bin/env node
import { main } from "./main.js";

// A reader that has seen enough, such as `head`, is no error.
process.stdout.on("error", (error: NodeJS.ErrnoException) =>
  process.exit(error.code === "EPIPE" ? process.exitCode : 2),
);
void main(process.argv).then((code) => (process.exitCode = code));
