import { createElement, type IconNode, icons } from "lucide";

const byName = new Map<string, IconNode>(Object.entries(icons).map(([name, icon]) => [name.toLowerCase(), icon]));

export function getIcon(id: string): SVGElement | null {
  const name = id.replace(/^lucide-/, "");
  const icon = byName.get(name.replaceAll("-", ""));
  return icon ? createElement(icon, { class: `svg-icon lucide-${name}` }) : null;
}

/** The icon takes the place of the element's first child. An unknown name draws nothing and reports nothing. */
export function setIcon(parent: HTMLElement, id: string): void {
  parent.firstChild?.detach();
  const icon = getIcon(id);
  if (icon) parent.append(icon);
}

export function iconButton(
  parent: HTMLElement,
  icon: string,
  label: string,
  onClick: (event: MouseEvent) => unknown,
): HTMLElement {
  const button = parent.createEl("button", { cls: "clickable-icon", attr: { "aria-label": label } });
  setIcon(button, icon);
  button.addEventListener("mousedown", (event) => event.preventDefault());
  button.addEventListener("click", onClick);
  return button;
}
