import { TextFileView } from "./text-file-view";
import type { State } from "./view";

/** Notes are plain text here: nothing is rendered. */
export class MarkdownView extends TextFileView {
  #textarea = this.contentEl.createEl("textarea", { cls: "host-note", attr: { spellcheck: false } });
  #edited = false;

  getViewType(): string {
    return "markdown";
  }

  override onload(): void {
    super.onload();
    this.registerDomEvent(this.#textarea, "input", () => {
      this.#edited = true;
      this.requestSave();
    });
    this.registerEvent(this.app.workspace.on("quit", () => this.saveImmediately()));
  }

  /** A textarea changes line endings, so its text is used only once someone has typed in it. */
  getViewData(): string {
    return this.#edited ? this.#textarea.value : this.data;
  }

  setViewData(data: string): void {
    this.#edited = false;
    this.#textarea.value = data;
    this.#textarea.setSelectionRange(0, 0);
  }

  clear(): void {
    this.setViewData("");
  }

  override setEphemeralState(state: State): void {
    if (state.focus) this.#textarea.focus();
  }
}
