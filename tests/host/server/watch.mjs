import fs from "node:fs";
import path from "node:path";

const SETTLE_MS = 25;
const POLL_MS = 1000;

/**
 * Calls `onChange` soon after anything in the vault changes, and returns a function that stops watching.
 * Each folder has its own watcher, because on Linux a recursive one loses a file that is replaced by a rename.
 * The poll covers disks that send no events.
 * @param {import("./vault-folder.mjs").VaultFolder} vault @param {() => void} onChange
 */
export function watchVault(vault, onChange) {
  /** @type {Map<string, fs.FSWatcher>} */
  const watchers = new Map();
  /** @type {NodeJS.Timeout | undefined} */
  let pending;
  let seen = "";

  function scanSoon() {
    pending ??= setTimeout(scan, SETTLE_MS);
  }

  /** @param {string[]} folders */
  function watchOnly(folders) {
    for (const [folder, watcher] of watchers) {
      if (folders.includes(folder)) continue;
      watcher.close();
      watchers.delete(folder);
    }
    for (const folder of folders.filter((name) => !watchers.has(name))) {
      watchers.set(folder, fs.watch(path.join(vault.root, folder), scanSoon).on("error", scanSoon));
    }
  }

  function scan() {
    pending = undefined;
    try {
      const entries = vault.list();
      const now = JSON.stringify(entries);
      if (now !== seen) onChange();
      seen = now;
      watchOnly(["", ...entries.filter((entry) => entry.folder).map((entry) => entry.path)]);
    } catch {
      // A folder went away during the scan, or the system has no watchers left. The next poll tries again.
    }
  }

  scan();
  const poll = setInterval(scanSoon, POLL_MS);
  return () => {
    clearInterval(poll);
    clearTimeout(pending);
    watchOnly([]);
  };
}
