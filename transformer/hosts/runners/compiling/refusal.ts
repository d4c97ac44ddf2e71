// What is thrown in place of a file that must not run. Whoever prints it prints only the message.
import { inspect } from "node:util";
import { compiler } from "../../common/bundled-compiler.js";
import { faultLine } from "../../common/faults.js";

/** A class would not survive the way from one thread to another. */
const CODE = "ERR_COVARY";

export function refusal(message: string): Error {
  return Object.defineProperties(new Error(message), {
    stack: { value: message },
    code: { value: CODE },
    [inspect.custom]: { value: () => message },
  });
}

export function isRefusal(error: unknown): error is Error {
  return typeof error === "object" && error !== null && "code" in error && error.code === CODE;
}

/** Turns whatever goes wrong in covary's own work into a refusal. */
export function refusing<Result>(work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw isRefusal(error) ? error : refusal(faultLine(compiler, error));
  }
}
