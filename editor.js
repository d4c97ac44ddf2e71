// tsserver finds plugins without reading `exports`.
module.exports = require("./dist/cjs/transformer/hosts/editor/plugin.js");
