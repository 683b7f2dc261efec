import type { MenuPositionDef } from "obsidian";
import { Component } from "../core/component";
import { type Keymap, Scope } from "../core/keymap";
import { Platform } from "../core/platform";
import { setIcon } from "./icons";

/** Sections that the app does not know follow these, and come before "danger". */
const SECTIONS = ["close", "title", "pane", "open", "action-primary", "action", "find", "info", "view", "system"];

let keymap: Keymap | undefined;

/** A menu is made without an app, yet has to take the keyboard. */
export function connectMenus(appKeymap: Keymap): void {
  keymap = appKeymap;
}

export class MenuItem {
  dom = createDiv("menu-item tappable");
  section = "";
  #iconEl = this.dom.createDiv("menu-item-icon");
  #titleEl = this.dom.createDiv("menu-item-title");
  #callback?: (event: MouseEvent) => unknown;

  constructor(menu: Menu) {
    this.dom.addEventListener("click", (event) => {
      if (this.dom.matches(".is-disabled, .is-label")) return;
      menu.hide();
      this.#callback?.(event);
    });
  }

  setTitle(title: string | DocumentFragment): this {
    this.#titleEl.setText(title);
    return this;
  }

  setIcon(icon: string | null): this {
    setIcon(this.#iconEl, icon ?? "");
    return this;
  }

  setChecked(checked: boolean | null): this {
    this.dom.querySelector(".menu-item-icon.mod-checked")?.detach();
    if (checked) setIcon(this.dom.createDiv("menu-item-icon mod-checked"), "check");
    return this.#mark("mod-checked", Boolean(checked));
  }

  setDisabled(disabled: boolean): this {
    return this.#mark("is-disabled", disabled);
  }

  setWarning(warning: boolean): this {
    return this.#mark("is-warning", warning);
  }

  setIsLabel(label: boolean): this {
    return this.#mark("is-label", label);
  }

  setSection(section: string): this {
    this.section = this.dom.dataset.section = section;
    return this;
  }

  onClick(callback: (event: MouseEvent) => unknown): this {
    this.#callback = callback;
    return this;
  }

  #mark(name: string, on: boolean): this {
    this.dom.toggleClass(name, on);
    return this;
  }
}

export class Menu extends Component {
  dom = createDiv("menu");
  #rows: { dom: HTMLElement; section: string }[] = [];

  addItem(build: (item: MenuItem) => unknown): this {
    const item = new MenuItem(this);
    this.#rows.push(item);
    item.dom.addEventListener("pointerenter", () => this.#select(item.dom));
    build(item);
    return this;
  }

  addSeparator(): this {
    this.#rows.push({ dom: createDiv("menu-separator"), section: "" });
    return this;
  }

  setNoIcon(): this {
    this.dom.addClass("mod-no-icon");
    return this;
  }

  setUseNativeMenu(): this {
    return this;
  }

  showAtMouseEvent(event: MouseEvent): this {
    return this.showAtPosition({ x: event.clientX, y: event.clientY }, event.doc);
  }

  showAtPosition({ x, y, left }: MenuPositionDef, doc = activeDocument): this {
    if (this.#rows.length === 0) return this;
    this.#arrange();
    doc.body.append(this.dom);
    this.load();
    this.#takeInput(doc);
    if (Platform.isPhone) return this;
    const { offsetWidth: width, offsetHeight: height } = this.dom;
    this.dom.setCssStyles({
      left: `${Math.clamp(left ? x - width : x, 0, doc.win.innerWidth - width)}px`,
      top: `${Math.clamp(y, 0, doc.win.innerHeight - height)}px`,
    });
    return this;
  }

  hide(): this {
    this.dom.detach();
    this.unload();
    return this;
  }

  close(): void {
    this.hide();
  }

  onHide(callback: () => unknown): void {
    this.register(callback);
  }

  #arrange(): void {
    const used = this.#rows.map((row) => row.section);
    const order = new Set([...SECTIONS, ...used.filter((section) => section !== "danger"), "danger"]);
    this.dom.empty();
    for (const section of [...order].filter((name) => used.includes(name))) {
      if (this.dom.hasChildNodes()) this.dom.createDiv("menu-separator");
      this.dom.append(...this.#rows.filter((row) => row.section === section).map((row) => row.dom));
    }
  }

  #takeInput(doc: Document): void {
    const scope = new Scope();
    const keys = {
      Escape: () => this.hide(),
      ArrowDown: () => this.#step(1),
      ArrowUp: () => this.#step(-1),
      Enter: () => this.dom.querySelector<HTMLElement>(".selected")?.click(),
    };
    for (const [key, action] of Object.entries(keys)) {
      scope.register([], key, () => {
        action();
        return false;
      });
    }
    keymap?.pushScope(scope);
    this.register(() => keymap?.popScope(scope));
    this.registerDomEvent(this.dom, "mousedown", (event) => event.preventDefault());
    this.registerDomEvent(doc, "pointerdown", (event) => this.dom.contains(event.target as Node) || this.hide(), true);
  }

  #step(by: 1 | -1): void {
    const items = this.dom.findAll(".menu-item:not(.is-disabled, .is-label)");
    const index = items.findIndex((item) => item.hasClass("selected"));
    this.#select(items.at(index < 0 && by < 0 ? -1 : (index + by) % items.length));
  }

  #select(chosen: HTMLElement | undefined): void {
    for (const { dom } of this.#rows) dom.toggleClass("selected", dom === chosen);
  }
}
