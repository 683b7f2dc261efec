import { parentPath } from "./files";
import type { Vault } from "./vault";

/** Null if the file is missing. If it is not JSON, the error is logged and the result is undefined. */
export async function readJson(vault: Vault, path: string): Promise<unknown> {
  if (!(await vault.adapter.exists(path))) return null;
  try {
    return JSON.parse(await vault.adapter.read(path));
  } catch (error) {
    console.error(`Failed to read JSON from ${path}`, error);
    return undefined;
  }
}

export async function writeJson(vault: Vault, path: string, value: unknown): Promise<void> {
  const text = JSON.stringify(value, null, 2);
  await Promise.all([vault.adapter.mkdir(parentPath(path)), vault.adapter.write(path, text)]);
}
