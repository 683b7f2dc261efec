import { ConfirmationModal, type App, type TFile } from "obsidian";
import { folderOf, freePath, pathIn } from "./paths";

/** Where to write an export of a script: beside it, asking first if that would replace a file. Nothing if cancelled. */
export function chooseTarget(app: App, script: TFile, extension: string): Promise<Target | undefined> {
  const folder = folderOf(app.vault, script.path);
  const name = `${script.basename}.${extension}`;
  const existing = folder.children.find((child) => child.name.toLowerCase() === name.toLowerCase());
  if (!existing) return Promise.resolve({ path: pathIn(folder, name), replaces: false });
  return new Promise((resolve) => {
    let target: Target | undefined;
    const choose = (path: string, replaces: boolean) => (): void => void (target = { path, replaces });
    const modal = new ConfirmationModal(app);
    modal.setTitle(`Replace ${existing.name}?`).setContent("A file of that name is already beside the script.");
    modal.addButton((button) => button.setButtonText("Replace").setDestructive().onClick(choose(existing.path, true)));
    modal.addButton((button) =>
      button
        .setInitialFocus()
        .setButtonText("Keep both")
        .onClick(choose(freePath(folder, script.basename, extension), false)),
    );
    // The app may close the dialog just before it calls a button's handler, or just after.
    modal.addCancelButton().setCloseCallback(() => window.setTimeout(() => resolve(target)));
    modal.open();
  });
}

export interface Target {
  readonly path: string;
  readonly replaces: boolean;
}

export async function writeExport({ vault }: App, { path, replaces }: Target, data: ArrayBuffer): Promise<TFile> {
  const existing = replaces && vault.getFileByPath(path);
  if (!existing) return vault.createBinary(path, data);
  await vault.modifyBinary(existing, data);
  return existing;
}

/** Opens the file in the tab that shows it already, or else in a new one. */
export async function openExport({ workspace }: App, file: TFile): Promise<void> {
  const showing = workspace
    .getLeavesOfType(file.extension)
    .find((leaf) => leaf.getViewState().state?.file === file.path);
  const leaf = showing ?? workspace.getLeaf("tab");
  await leaf.openFile(file, { active: true });
  await workspace.revealLeaf(leaf);
}
