// Not through `typesVersions`: tsserver would follow that too, and try to run a declaration file.
import init = require("./dist/cjs/transformer/hosts/editor/plugin.js");
export = init;
