import { createRequire } from "node:module";
import { basename, resolve } from "node:path";
import { buildSync } from "esbuild";

/** Loads one of the project's TypeScript modules, for scripts that run outside Jest. */
export function load(entry) {
  const outfile = resolve("node_modules/.cache/loaded", `${basename(entry)}.cjs`);
  buildSync({ entryPoints: [entry], outfile, bundle: true, platform: "node", packages: "external", logLevel: "error" });
  return createRequire(import.meta.url)(outfile);
}
