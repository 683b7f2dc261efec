import { execSync } from "node:child_process";
import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join, resolve } from "node:path";

const PEERS = { afterwriting: "1.17.3", "fountain-js": "1.2.4" };

/** Installs the tools that we compare with, apart from the project's dependencies, and gives a `require` for them. */
export function installPeers() {
  const folder = resolve("node_modules/.cache/bench-peers");
  if (!Object.keys(PEERS).every((name) => existsSync(join(folder, "node_modules", name)))) {
    mkdirSync(folder, { recursive: true });
    writeFileSync(join(folder, "package.json"), JSON.stringify({ private: true, dependencies: PEERS }));
    execSync("npm install --ignore-scripts --loglevel error", { cwd: folder, stdio: ["ignore", "ignore", "inherit"] });
  }
  return createRequire(join(folder, "package.json"));
}
