import type { Command } from "obsidian";
import { Platform } from "../core/platform";
import { SuggestModal } from "../ui/suggest-modal";

export class CommandPalette extends SuggestModal<Command> {
  #available = this.app.commands.listCommands().sort((a, b) => a.name.localeCompare(b.name));
  override emptyStateText = "No commands found.";

  override onOpen(): void {
    this.setPlaceholder("Select a command...");
    super.onOpen();
  }

  getSuggestions(query: string): Command[] {
    const words = query.toLowerCase().split(/\s+/);
    return this.#available.filter(({ name }) => words.every((word) => name.toLowerCase().includes(word)));
  }

  renderSuggestion({ name, hotkeys = [] }: Command, row: HTMLElement): void {
    row.addClass("mod-complex");
    row.createDiv({ cls: "suggestion-title", text: name });
    for (const { modifiers, key } of hotkeys) {
      const text = [...modifiers, key].join(" + ").replace("Mod", Platform.isMacOS ? "⌘" : "Ctrl");
      row.createEl("kbd", { cls: "suggestion-hotkey", text });
    }
  }

  onChooseSuggestion({ id }: Command): void {
    this.app.commands.executeCommandById(id);
  }
}
