import type { WorkspaceLeaf } from "../workspace/leaf";
import { ItemView, type State } from "./view";

export interface SavedView {
  type: string;
  state?: State;
  title?: string;
  icon?: string;
}

export class EmptyView extends ItemView {
  override navigation = true;

  getViewType(): string {
    return "empty";
  }

  getDisplayText(): string {
    return "New tab";
  }

  override async onOpen(): Promise<void> {
    const container = this.contentEl.createDiv("empty-state");
    container.createDiv({ cls: "empty-state-title", text: "No file is open" });
    const actions = { "file-explorer:new-file": "Create new note", "command-palette:open": "Open command palette" };
    for (const [id, text] of Object.entries(actions)) {
      container.createDiv({ cls: "empty-state-action", text }).onclick = () => this.app.commands.executeCommandById(id);
    }
  }
}

/** Stands in for a view that is hidden or whose plugin is off. It reports that view's type and keeps its state. */
export class DeferredView extends ItemView {
  private saved?: SavedView;

  constructor(leaf: WorkspaceLeaf, saved: SavedView) {
    super(leaf);
    this.saved = saved;
    this.icon = saved.icon ?? "ghost";
    this.navigation = saved.state?.file !== undefined;
  }

  getViewType(): string {
    return this.saved?.type ?? "deferred";
  }

  getDisplayText(): string {
    return this.saved?.title ?? this.getViewType();
  }

  override getState(): State {
    return this.saved?.state ?? {};
  }

  override async onOpen(): Promise<void> {
    if (this.app.viewRegistry.creators.has(this.getViewType())) return;
    this.contentEl.createDiv("empty-state").createDiv({ cls: "empty-state-title", text: "Plugin no longer active" });
  }
}
