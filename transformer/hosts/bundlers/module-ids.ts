// A bundler's id for a module is the name of a file, and perhaps a query that some plugin has added.
import { isComponentName } from "../../core/model/component-files.js";

export const SOURCE = /\.[cm]?tsx?(\?.*)?$/;
export const SOURCE_OR_COMPONENT = /\.([cm]?tsx?|vue|svelte)(\?.*)?$/;

/** With one of these, the module is the file's text or address, and not its code. */
const AS_ASSET = /[?&](raw|url|worker|sharedworker)(=[^&]*)?(&|$)/;

export const fileOf = (id: string): string => id.replace(/\?.*/, "");

/** Whether a module can be the code of a TypeScript file, or a whole component. */
export function isSourceId(id: string, takesComponents: boolean): boolean {
  const file = fileOf(id);
  if (id.startsWith("\0") || AS_ASSET.test(id)) return false;
  return isComponentName(file) ? takesComponents : SOURCE.test(file);
}
