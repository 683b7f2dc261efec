import type { SplitDirection } from "obsidian";
import { Platform } from "../core/platform";
import type { SavedView } from "../views/placeholders";
import { WorkspaceSplit, WorkspaceTabs } from "./containers";
import { WorkspaceLeaf } from "./leaf";
import type { Workspace } from "./workspace";

/** The shape of workspace.json, which is the app's, so that either can open a vault that the other left. */
export interface Layout {
  main?: SavedItem;
  left?: SavedItem;
  right?: SavedItem;
  active?: string;
}

interface SavedItem {
  id?: string;
  type: "split" | "tabs" | "leaf";
  children?: SavedItem[];
  direction?: SplitDirection;
  collapsed?: boolean;
  currentTab?: number;
  state?: SavedView;
}

export function describeLayout({ rootSplit, leftSplit, rightSplit, activeLeaf }: Workspace): Layout {
  return {
    main: describe(rootSplit),
    left: { ...describe(leftSplit), collapsed: leftSplit.collapsed },
    right: { ...describe(rightSplit), collapsed: rightSplit.collapsed },
    active: activeLeaf?.id,
  };
}

function describe(item: WorkspaceSplit | WorkspaceTabs | WorkspaceLeaf): SavedItem {
  const { id } = item;
  if (item instanceof WorkspaceLeaf) return { id, type: "leaf", state: item.getViewState() };
  const children = item.children.map(describe);
  if (item instanceof WorkspaceSplit) return { id, type: "split", children, direction: item.direction };
  return { id, type: "tabs", children, currentTab: item.children.findIndex((leaf) => leaf === item.current) };
}

/** Every leaf comes back deferred. The workspace then loads those that can be seen. */
export function restoreLayout(workspace: Workspace, { main, left, right }: Layout): void {
  const { rootSplit, leftSplit, rightSplit } = workspace;
  const stacked = main?.direction === "horizontal";
  restoreChildren(rootSplit, stacked ? [main] : main?.children);
  restoreChildren(leftSplit, left?.children);
  restoreChildren(rightSplit, right?.children);
  if (workspace.getLeavesOfType("file-explorer").length === 0) {
    restoreChildren(leftSplit, [{ type: "leaf", state: { type: "file-explorer" } }]);
  }
  if (Platform.isPhone) return;
  if (!left?.collapsed) leftSplit.expand();
  if (!right?.collapsed && rightSplit.children.length > 0) rightSplit.expand();
}

function restoreChildren(parent: WorkspaceSplit, children: SavedItem[] = []): void {
  const { app } = parent;
  for (const saved of children) {
    if (saved.type === "split") {
      const split = new WorkspaceSplit(app, saved.direction);
      restoreChildren(split, saved.children);
      if (split.children.length > 0) parent.insert(split);
      continue;
    }
    const tabs = new WorkspaceTabs(app);
    for (const { id, state } of saved.type === "leaf" ? [saved] : (saved.children ?? [])) {
      const leaf = tabs.insert(new WorkspaceLeaf(app, state));
      leaf.id = id ?? leaf.id;
    }
    const current = tabs.children[saved.currentTab ?? 0] ?? tabs.children[0];
    if (current) parent.insert(tabs).select(current);
  }
}
