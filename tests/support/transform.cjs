const { transformSync } = require("esbuild");

/** Lets Jest run TypeScript and ES modules. Types are checked by `npm run typecheck`, not here. */
exports.process = (source, sourcefile) =>
  transformSync(source, { loader: "ts", format: "cjs", target: "node20", sourcemap: "inline", sourcefile });
