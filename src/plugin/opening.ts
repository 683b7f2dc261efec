import { TFile, TFolder, type App, type Plugin } from "obsidian";
import { messageOf, warn } from "./notices";
import { EXTENSION, freePath } from "./paths";
import { ScriptView, VIEW_TYPE, type Services } from "./script-view";

/** Makes scripts open in our view, and adds the ways to start a new one. */
export function registerOpening(plugin: Plugin, services: Services): void {
  const { app } = plugin;
  try {
    plugin.registerView(VIEW_TYPE, (leaf) => new ScriptView(leaf, services));
  } catch (error) {
    warn(
      `Scenewright cannot show scripts: ${messageOf(error)}\nTurn off any second copy of it, then restart Obsidian.`,
    );
    return;
  }
  const ownsExtension = claimExtension(plugin);

  plugin.addCommand({ id: "new-script", name: "New script", icon: "clapperboard", callback: () => newScript(app) });
  plugin.addRibbonIcon("clapperboard", "New script", () => newScript(app));
  plugin.registerEvent(
    app.workspace.on("file-menu", (menu, file) => {
      const add = (title: string, section: string, action: () => Promise<void>): void => {
        menu.addItem((item) => item.setTitle(title).setIcon("clapperboard").setSection(section).onClick(action));
      };
      if (file instanceof TFolder) add("New script", "action-primary", () => newScript(app, file));
      if (file instanceof TFile && file.extension === EXTENSION && !ownsExtension) {
        add("Open in Scenewright", "open", () => openScript(app, file));
      }
    }),
  );
}

function claimExtension(plugin: Plugin): boolean {
  try {
    plugin.registerExtensions([EXTENSION], VIEW_TYPE);
    return true;
  } catch {
    warn(
      "Another plugin already opens .fountain files. To write with Scenewright, turn that plugin off in " +
        "Settings → Community plugins and restart Obsidian. Until then, choose “Open in Scenewright” in a script's menu.",
    );
    return false;
  }
}

async function newScript(app: App, folder?: TFolder): Promise<void> {
  const parent = folder ?? app.fileManager.getNewFileParent(app.workspace.getActiveFile()?.path ?? "");
  try {
    await openScript(app, await app.vault.create(freePath(parent, "Untitled", EXTENSION), ""));
  } catch (error) {
    warn(`Could not create a script: ${messageOf(error)}`);
  }
}

/** Names the view, so that it works even when another plugin holds the extension. */
export async function openScript({ workspace }: App, file: TFile): Promise<void> {
  const leaf = workspace.getLeaf(workspace.getActiveFile() ? "tab" : false);
  await leaf.setViewState({ type: VIEW_TYPE, active: true, state: { file: file.path, mode: "editing" } });
  await workspace.revealLeaf(leaf);
  if (leaf.view instanceof ScriptView) leaf.view.pane?.focus();
}
