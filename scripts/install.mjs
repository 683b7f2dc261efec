// Lets `npm start` and `npm test` work on a fresh clone: installs the dependencies if they are missing or out of date.
import { execSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";

/** @param {string} file */
const readJson = (file) => (existsSync(file) ? JSON.parse(readFileSync(file, "utf8")) : {});

const { packages } = readJson("package-lock.json");
const isCurrent = Object.keys(readJson("package.json").devDependencies).every(
  (name) => readJson(`node_modules/${name}/package.json`).version === packages[`node_modules/${name}`].version,
);
if (!isCurrent) execSync("npm ci --include=dev --ignore-scripts", { stdio: "inherit" });
