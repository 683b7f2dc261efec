import type { Command as EditorCommand } from "@codemirror/view";
import type { Plugin } from "obsidian";
import { foldScenes, toggleFold, unfoldEverything } from "../editor/folding";
import { redoChange, undoChange } from "../editor/shared-document";
import { ScriptView } from "./script-view";
import type { Settings } from "./settings";

/** Adds the commands that apply to the active script. Their ids are a promise: people bind keys to them. */
export function registerCommands(plugin: Plugin, settings: Settings): void {
  const add = (
    id: string,
    name: string,
    icon: string,
    run: (view: ScriptView) => unknown,
    needsEditor = false,
  ): void => {
    plugin.addCommand({
      id,
      name,
      icon,
      checkCallback(checking) {
        const view = plugin.app.workspace.getActiveViewOfType(ScriptView);
        if (!view?.pane || (needsEditor && view.pane.mode !== "editing")) return false;
        if (!checking) run(view);
        return true;
      },
    });
  };
  const addForEditor = (id: string, name: string, icon: string, command: EditorCommand): void =>
    add(id, name, icon, ({ pane }) => pane && command(pane.editor), true);

  add("toggle-reading", "Toggle reading view", "book-open", (view) => view.toggleReading());
  add("export-pdf", "Export PDF", "printer", (view) => view.exportPdf());
  add("find", "Find and replace", "search", (view) => view.showSearch());
  add("toggle-spellcheck", "Toggle spell check", "spell-check", () => settings.toggle("spellcheck"));
  addForEditor("undo", "Undo", "undo-2", undoChange);
  addForEditor("redo", "Redo", "redo-2", redoChange);
  addForEditor("toggle-fold", "Fold or unfold scene or section", "chevrons-down-up", toggleFold);
  addForEditor("fold-scenes", "Fold all scenes", "fold-vertical", foldScenes);
  addForEditor("unfold-all", "Unfold all", "unfold-vertical", unfoldEverything);
}
