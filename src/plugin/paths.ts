import { normalizePath, type TFolder, type Vault } from "obsidian";

export const EXTENSION = "fountain";

export const pathIn = (folder: TFolder | null, name: string): string => normalizePath(`${folder?.path ?? ""}/${name}`);

/** `Name.ext`, or else `Name 2.ext` and so on. Most disks ignore case, so a name in any case counts as taken. */
export function freePath(folder: TFolder, name: string, extension: string): string {
  const taken = new Set(folder.children.map((child) => child.name.toLowerCase()));
  let fileName = `${name}.${extension}`;
  for (let number = 2; taken.has(fileName.toLowerCase()); number++) fileName = `${name} ${number}.${extension}`;
  return pathIn(folder, fileName);
}

/** The folder that a path is in, or the vault's own if that has gone. */
export const folderOf = (vault: Vault, path: string): TFolder =>
  vault.getFolderByPath(path.slice(0, Math.max(0, path.lastIndexOf("/")))) ?? vault.getRoot();
