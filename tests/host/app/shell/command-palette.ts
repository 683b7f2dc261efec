import type { Command } from "obsidian";
import { Platform } from "../core/platform";
import { Modal } from "../ui/modal";

export class CommandPalette extends Modal {
  #available = this.app.commands.listCommands().sort((a, b) => a.name.localeCompare(b.name));
  #resultsEl = createDiv("prompt-results");
  #selected = 0;

  override onOpen(): void {
    this.modalEl.className = "prompt";
    this.modalEl.empty();
    const input = this.modalEl
      .createDiv("prompt-input-container")
      .createEl("input", { cls: "prompt-input", type: "text", placeholder: "Select a command..." });
    this.modalEl.append(this.#resultsEl);
    input.addEventListener("input", () => this.#list(input.value));
    const keys = {
      ArrowDown: () => this.#select(this.#selected + 1),
      ArrowUp: () => this.#select(this.#selected - 1),
      Enter: () => this.#resultsEl.querySelector<HTMLElement>(".is-selected")?.click(),
    };
    for (const [key, action] of Object.entries(keys)) {
      this.scope.register([], key, () => {
        action();
        return false;
      });
    }
    this.#list("");
  }

  #list(query: string): void {
    const words = query.toLowerCase().split(/\s+/);
    const matches = this.#available.filter(({ name }) => words.every((word) => name.toLowerCase().includes(word)));
    this.#resultsEl.empty();
    matches.forEach((command, index) => this.#drawRow(command, index));
    if (matches.length === 0) this.#resultsEl.createDiv({ cls: "suggestion-empty", text: "No commands found." });
    this.#select(0);
  }

  #drawRow({ id, name, hotkeys = [] }: Command, index: number): void {
    const row = this.#resultsEl.createDiv("suggestion-item mod-complex");
    row.createDiv({ cls: "suggestion-title", text: name });
    for (const { modifiers, key } of hotkeys) {
      const text = [...modifiers, key].join(" + ").replace("Mod", Platform.isMacOS ? "⌘" : "Ctrl");
      row.createEl("kbd", { cls: "suggestion-hotkey", text });
    }
    row.onmousemove = () => this.#select(index);
    row.onclick = () => {
      this.close();
      this.app.commands.executeCommandById(id);
    };
  }

  #select(index: number): void {
    const rows = this.#resultsEl.findAll(".suggestion-item");
    this.#selected = (index + rows.length) % rows.length;
    rows.forEach((row, each) => row.toggleClass("is-selected", each === this.#selected));
    rows[this.#selected]?.scrollIntoView({ block: "nearest" });
  }
}
