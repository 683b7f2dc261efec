import type { SplitDirection } from "obsidian";
import type { App } from "../app";
import { Events } from "../core/events";
import { Platform } from "../core/platform";
import { iconButton } from "../ui/icons";
import type { WorkspaceLeaf } from "./leaf";

/** A node of the layout: splits hold splits and tab groups, and tab groups hold leaves. */
export abstract class WorkspaceItem extends Events {
  id = crypto.randomUUID().slice(0, 8);
  abstract parent: WorkspaceItem | null;
  abstract containerEl: HTMLElement;

  constructor(public app: App) {
    super();
  }

  getRoot(): WorkspaceItem {
    return this.parent?.getRoot() ?? this;
  }

  getContainer(): WorkspaceItem {
    return this.getRoot() instanceof WorkspaceSidedock ? this.app.workspace.rootSplit : this.getRoot();
  }
}

export class WorkspaceSplit extends WorkspaceItem {
  parent: WorkspaceSplit | null = null;
  children: (WorkspaceSplit | WorkspaceTabs)[] = [];
  containerEl = createDiv("workspace-split");

  constructor(
    app: App,
    public direction: SplitDirection = "vertical",
  ) {
    super(app);
    this.containerEl.addClass(`mod-${direction}`);
  }

  get win(): Window {
    return this.containerEl.win;
  }

  get doc(): Document {
    return this.containerEl.doc;
  }

  leaves(): WorkspaceLeaf[] {
    return this.children.flatMap((child) => (child instanceof WorkspaceSplit ? child.leaves() : child.children));
  }

  insert<Child extends WorkspaceSplit | WorkspaceTabs>(child: Child, index = this.children.length): Child {
    child.parent?.children.remove(child);
    this.containerEl.insertBefore(child.containerEl, this.children[index]?.containerEl ?? null);
    this.children.splice(index, 0, child);
    child.parent = this;
    return child;
  }

  remove(child: WorkspaceSplit | WorkspaceTabs): void {
    this.children.remove(child);
    child.containerEl.detach();
    child.parent = null;
    if (this.children.length === 0) this.onEmptied();
  }

  protected onEmptied(): void {
    this.parent?.remove(this);
  }
}

/** A sidebar, which on a phone is a drawer. */
export class WorkspaceSidedock extends WorkspaceSplit {
  collapsed = true;

  constructor(app: App, side: "left" | "right") {
    super(app, "horizontal");
    this.containerEl.addClass("mod-sidedock", `mod-${side}-split`, "is-sidedock-collapsed");
    if (Platform.isPhone) this.containerEl.addClass("workspace-drawer", `mod-${side}`);
  }

  expand(): void {
    if (this.collapsed) this.toggle();
  }

  collapse(): void {
    if (!this.collapsed) this.toggle();
  }

  toggle(): void {
    this.collapsed = !this.collapsed;
    this.containerEl.toggleClass("is-sidedock-collapsed", this.collapsed);
    this.app.workspace.onLayoutChange();
  }

  protected override onEmptied(): void {
    this.collapse();
  }
}

export class WorkspaceTabs extends WorkspaceItem {
  parent: WorkspaceSplit | null = null;
  children: WorkspaceLeaf[] = [];
  current: WorkspaceLeaf | undefined;
  containerEl = createDiv("workspace-tabs");
  #barEl = this.containerEl.createDiv("workspace-tab-header-container");
  #headersEl = this.#barEl.createDiv("workspace-tab-header-container-inner");
  #leavesEl = this.containerEl.createDiv("workspace-tab-container");

  constructor(app: App) {
    super(app);
    iconButton(this.#barEl.createDiv("workspace-tab-header-new-tab"), "plus", "New tab", () => {
      app.workspace.setActiveLeaf(app.workspace.createLeafInParent(this, this.children.length));
    });
  }

  insert(leaf: WorkspaceLeaf, index = this.children.length): WorkspaceLeaf {
    this.#headersEl.insertBefore(leaf.tabHeaderEl, this.children[index]?.tabHeaderEl ?? null);
    this.#leavesEl.append(leaf.containerEl);
    this.children.splice(index, 0, leaf);
    leaf.parent = this;
    this.select(this.current ?? leaf);
    return leaf;
  }

  remove(leaf: WorkspaceLeaf): void {
    const index = this.children.indexOf(leaf);
    this.children.remove(leaf);
    leaf.tabHeaderEl.detach();
    leaf.containerEl.detach();
    leaf.parent = null;
    const neighbour = this.children[index] ?? this.children.at(-1);
    if (!neighbour) this.parent?.remove(this);
    else if (this.current === leaf) this.select(neighbour);
  }

  select(leaf: WorkspaceLeaf): void {
    this.current = leaf;
    for (const child of this.children) {
      child.containerEl.toggle(child === leaf);
      child.tabHeaderEl.toggleClass("is-active", child === leaf);
    }
  }

  /** Makes an empty tab group next to this one. */
  split(direction: SplitDirection): WorkspaceTabs {
    let { parent } = this;
    if (!parent) throw new Error("Cannot split a tab group that is not in the workspace");
    if (parent.direction !== direction) {
      parent = parent.insert(new WorkspaceSplit(this.app, direction), parent.children.indexOf(this));
      parent.insert(this);
    }
    return parent.insert(new WorkspaceTabs(this.app), parent.children.indexOf(this) + 1);
  }
}
