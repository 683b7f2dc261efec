import type { Todo } from "../../script/summary";
import { iconButton } from "../controls";

/** A button on an item. The item has the keyboard's focus, and its menu offers the same. */
export function itemButton(parent: HTMLElement, action: string, icon: string, label: string): HTMLElement {
  const button = iconButton(parent, icon, label);
  button.dataset.action = action;
  button.tabIndex = -1;
  return button;
}

export function drawTodos(parent: HTMLElement, todos: readonly Todo[]): void {
  for (const { text, offset } of todos) {
    parent.createDiv({
      cls: "sw-todo-line",
      text: text || "To do",
      attr: { "data-action": "todo", "data-offset": offset },
    });
  }
}
