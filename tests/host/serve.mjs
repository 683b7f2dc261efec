import { spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { startHost } from "./server.mjs";

/** @param {string} message @returns {never} */
function fail(message, exitCode = 1) {
  console.error(message.split("\n")[0]);
  process.exit(exitCode);
}

/** @param {unknown} error */
function messageOf(error) {
  return error instanceof Error ? error.message : String(error);
}

function readFlags() {
  try {
    const { vault, port = "0" } = parseArgs({
      options: { vault: { type: "string" }, port: { type: "string" } },
    }).values;
    if (!/^\d+$/.test(port) || Number(port) > 65535) throw new Error(`Not a port number: ${port}`);
    return { vault, port: Number(port) };
  } catch (error) {
    fail(`${messageOf(error).split("\n")[0]} (usage: npm start -- [--vault DIR] [--port N])`, 2);
  }
}

/** @param {string} folder */
function existingFolder(folder) {
  if (!fs.statSync(folder, { throwIfNoEntry: false })?.isDirectory()) fail(`No such folder: ${folder}`);
  return folder;
}

function copyDemoVault() {
  const source = existingFolder(path.resolve("demo-vault"));
  const copy = path.join(fs.mkdtempSync(path.join(os.tmpdir(), "scenewright-")), "demo-vault");
  fs.cpSync(source, copy, { recursive: true });
  return copy;
}

/** @param {string} vault */
function installPlugin(vault) {
  const tool = JSON.parse(fs.readFileSync("package.json", "utf8")).bin?.scenewright;
  if (!tool || !fs.existsSync(tool)) fail("The plugin is not built. Run: npm run build");
  const { status, stderr } = spawnSync(process.execPath, [tool, "install", vault], { encoding: "utf8" });
  if (status !== 0) fail(stderr.trim() || `Could not install the plugin in ${vault}`);
}

const { vault: chosen, port } = readFlags();
// npm runs scripts from the repository's root, and keeps the folder that the command was typed in.
const typedIn = process.env.INIT_CWD ?? process.cwd();
process.chdir(fileURLToPath(new URL("../..", import.meta.url)));

try {
  const vault = chosen === undefined ? copyDemoVault() : existingFolder(path.resolve(typedIn, chosen));
  installPlugin(vault);
  const { url } = await startHost({ vault, port });
  console.log(`Test host: ${url}

${chosen === undefined ? "The vault is a scratch copy of demo-vault/" : "Edits change the real files"} in ${vault}
To open it in Obsidian, choose "Open folder as vault", pick that folder and turn on community plugins.
Press Ctrl+C to stop.`);
} catch (error) {
  const taken = error instanceof Error && "code" in error && error.code === "EADDRINUSE";
  fail(taken ? `Port ${port} is taken. Choose another with --port.` : messageOf(error));
}
