import type { TAbstractFile, TFolder } from "./files";
import type { Vault } from "./vault";

export class FileManager {
  constructor(private vault: Vault) {}

  /** The app's default setting puts new files at the top of the vault. */
  getNewFileParent(): TFolder {
    return this.vault.getRoot();
  }

  renameFile(file: TAbstractFile, newPath: string): Promise<void> {
    return this.vault.rename(file, newPath);
  }

  trashFile(file: TAbstractFile): Promise<void> {
    return this.vault.trash(file);
  }
}
