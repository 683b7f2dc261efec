import fs from "node:fs";
import path from "node:path";

/** A request that the server will not carry out, with the HTTP status that says why. */
export class Refusal extends Error {
  /** @param {number} status @param {string} message */
  constructor(status, message) {
    super(message);
    this.status = status;
  }
}

/** The vault's files on disk. Calls are synchronous so that no other request comes between a check and its use. */
export class VaultFolder {
  /** @param {string} folder */
  constructor(folder) {
    this.root = fs.realpathSync(folder);
  }

  /** The place on disk for a vault path, provided that it is in the vault once links are followed. @param {string} name */
  locate(name) {
    const parts = name.split("/");
    if (parts.some((part) => ["", ".", ".."].includes(part) || /[\\\0]/.test(part))) {
      throw new Refusal(403, `Not a path in the vault: ${name}`);
    }
    const place = path.join(this.root, ...parts);
    let existing = place;
    while (!fs.lstatSync(existing, { throwIfNoEntry: false })) existing = path.dirname(existing);
    // A link to nothing is refused too: writing through it would create its target, wherever that is.
    const real = fs.existsSync(existing) ? fs.realpathSync(existing) + path.sep : "";
    if (!real.startsWith(path.join(this.root, path.sep))) throw new Refusal(403, `Leads out of the vault: ${name}`);
    return place;
  }

  /** @param {string} name */
  stat(name) {
    const stats = fs.statSync(this.locate(name), { bigint: true, throwIfNoEntry: false });
    if (!stats || !(stats.isFile() || stats.isDirectory())) return null;
    return {
      path: name,
      folder: stats.isDirectory(),
      size: Number(stats.size),
      ctime: Number(stats.birthtimeMs),
      mtime: Number(stats.mtimeMs),
      version: `${stats.ino}-${stats.mtimeNs}-${stats.size}`,
    };
  }

  /**
   * Everything under a folder, parents first. Of the hidden folders, only the app's own is listed.
   * @returns {NonNullable<ReturnType<VaultFolder["stat"]>>[]}
   */
  list(folder = "") {
    return fs.readdirSync(path.join(this.root, folder), { withFileTypes: true }).flatMap((child) => {
      const name = path.posix.join(folder, child.name);
      if (child.name.startsWith(".") && name !== ".obsidian") return [];
      try {
        const entry = this.stat(name);
        if (!entry) return [];
        return child.isDirectory() ? [entry, ...this.list(name)] : [entry];
      } catch {
        return []; // Unreadable, gone since the folder was read, or a link that leads out.
      }
    });
  }

  /** @param {string} name */
  read(name) {
    return fs.readFileSync(this.locate(name));
  }

  /** @param {string} name @param {Uint8Array} bytes */
  write(name, bytes, { mustBeNew = false } = {}) {
    fs.writeFileSync(this.locate(name), bytes, { flag: mustBeNew ? "wx" : "w" });
    return this.stat(name);
  }

  /**
   * Replaces all but the first `head` and last `tail` bytes, if the file is still at `version`. Else returns null.
   * @param {string} name @param {Uint8Array} middle @param {{ version: string, head: number, tail: number }} kept
   */
  splice(name, middle, { version, head, tail }) {
    if (this.stat(name)?.version !== version) return null;
    const old = this.read(name);
    if (!(head >= 0 && tail >= 0 && head + tail <= old.length)) throw new Refusal(400, "Not a range of the file");
    return this.write(name, Buffer.concat([old.subarray(0, head), middle, old.subarray(old.length - tail)]));
  }

  /** @param {string} name */
  makeFolder(name) {
    fs.mkdirSync(this.locate(name), { recursive: true });
    return this.stat(name);
  }

  /** @param {string} name */
  remove(name) {
    fs.rmSync(this.locate(name), { recursive: true });
    return null;
  }

  /** @param {string} name @param {string} newName */
  rename(name, newName) {
    const taken = this.stat(newName);
    // Where the disk ignores case, a new name that differs only in case finds the file itself.
    if (taken && taken.version !== this.stat(name)?.version) throw new Refusal(409, "Destination file already exists!");
    fs.renameSync(this.locate(name), this.locate(newName));
    return null;
  }
}
