import type {} from "obsidian";

type Realm = Window & typeof globalThis;
type Attributes = Record<string, string | number | boolean | null>;
type Info = DomElementInfo | string | undefined;
type Build = (el: HTMLElement) => void;

/** Adds the app's helpers to one window. Every pop-out has its own prototypes, and needs them again. */
export function installDomHelpers(win: Window): void {
  const realm = win as Realm;
  extendNodes(realm);
  extendElements(realm);
  extendHtmlElements(realm);
  extendLanguage(realm);
  extend(realm.UIEvent.prototype, {
    get win() {
      return this.view ?? window;
    },
    get doc() {
      return this.win.document;
    },
    get targetNode() {
      return this.target;
    },
    instanceOf,
  });
  Object.assign(realm, {
    createEl: (tag: string, info: Info, build?: Build) => create(tag, info, build),
    createDiv: (info: Info, build?: Build) => create("div", info, build),
    createSpan: (info: Info, build?: Build) => create("span", info, build),
    createSvg: (tag: string, info: Info, build?: (el: Element) => void) => createInSvg(tag, info, build),
    createFragment(build?: (fragment: DocumentFragment) => void) {
      const fragment = document.createDocumentFragment();
      build?.(fragment);
      return fragment;
    },
    sleep: (ms: number) => new Promise((resolve) => setTimeout(resolve, ms)),
    nextFrame: () => new Promise((resolve) => requestAnimationFrame(resolve)),
  });
}

export function setActiveWindow(win: Window): void {
  Object.assign(window, { activeWindow: win, activeDocument: win.document });
}

function extend<Target extends object>(target: Target, members: object & ThisType<Target>): void {
  for (const [name, descriptor] of Object.entries(Object.getOwnPropertyDescriptors(members))) {
    Object.defineProperty(target, name, { ...descriptor, enumerable: false });
  }
}

function describe<Made extends Element>(el: Made, given: Info, build?: (el: Made) => void, under?: Node): Made {
  const { cls, text, attr, parent, prepend, ...plain } =
    typeof given === "string" ? ({ cls: given } as DomElementInfo) : (given ?? {});
  if (cls) el.setAttr("class", [cls].flat().join(" "));
  if (text) el.setText(text);
  if (attr) el.setAttrs(attr);
  for (const name of ["title", "type", "value", "placeholder", "href"] as const) {
    if (plain[name] !== undefined) el.setAttr(name, plain[name]);
  }
  build?.(el);
  const container = under ?? parent;
  container?.insertBefore(el, prepend ? container.firstChild : null);
  return el;
}

function create(tag: string, info: Info, build?: Build, parent?: Node): HTMLElement {
  return describe(document.createElement(tag), info, build, parent);
}

function createInSvg(tag: string, info: Info, build?: (el: Element) => void, parent?: Node): Element {
  return describe(document.createElementNS("http://www.w3.org/2000/svg", tag), info, build, parent);
}

function instanceOf(this: Node | UIEvent, type: new () => unknown): boolean {
  const candidates: unknown[] = [type, Reflect.get(this.win, type.name), Reflect.get(window, type.name)];
  return candidates.some((candidate) => typeof candidate === "function" && this instanceof candidate);
}

function extendNodes(realm: Realm): void {
  extend(realm.Node.prototype, {
    get doc() {
      return this.ownerDocument ?? this;
    },
    get win() {
      return this.doc.defaultView ?? window;
    },
    instanceOf,
    createEl(tag: string, info: Info, build?: Build) {
      return create(tag, info, build, this);
    },
    createDiv(info: Info, build?: Build) {
      return create("div", info, build, this);
    },
    createSpan(info: Info, build?: Build) {
      return create("span", info, build, this);
    },
    createSvg(tag: string, info: Info, build?: (el: Element) => void) {
      return createInSvg(tag, info, build, this);
    },
    detach() {
      this.parentNode?.removeChild(this);
    },
    empty() {
      while (this.lastChild) this.removeChild(this.lastChild);
    },
    appendText(text: string) {
      this.appendChild(document.createTextNode(text));
    },
    insertAfter(node: Node, child: Node | null) {
      return this.insertBefore(node, child ? child.nextSibling : this.firstChild);
    },
    setChildrenInPlace(children: Node[]) {
      for (const old of [...this.childNodes]) if (!children.includes(old)) old.detach();
      children.forEach((child, index) => {
        if (this.childNodes[index] !== child) this.insertBefore(child, this.childNodes[index] ?? null);
      });
    },
  });
}

function extendElements(realm: Realm): void {
  extend(realm.Element.prototype, {
    getText() {
      return this.textContent;
    },
    setText(text: string | DocumentFragment) {
      this.replaceChildren(...(text === "" ? [] : [text]));
    },
    addClass(...classes: string[]) {
      this.classList.add(...classes);
    },
    addClasses(classes: string[]) {
      this.classList.add(...classes);
    },
    removeClass(...classes: string[]) {
      this.classList.remove(...classes);
    },
    removeClasses(classes: string[]) {
      this.classList.remove(...classes);
    },
    toggleClass(classes: string | string[], on: boolean) {
      for (const name of [classes].flat()) this.classList.toggle(name, Boolean(on));
    },
    hasClass(name: string) {
      return this.classList.contains(name);
    },
    setAttr(name: string, value: Attributes[string]) {
      if (value === null) this.removeAttribute(name);
      else this.setAttribute(name, String(value));
    },
    setAttrs(attributes: Attributes) {
      for (const [name, value] of Object.entries(attributes)) this.setAttr(name, value);
    },
    getAttr(name: string) {
      return this.getAttribute(name);
    },
    find(selector: string) {
      return this.querySelector(selector);
    },
    findAll(selector: string) {
      return [...this.querySelectorAll(selector)];
    },
    getCssPropertyValue(name: string, pseudoElement?: string) {
      return this.win.getComputedStyle(this, pseudoElement).getPropertyValue(name).trim();
    },
    isActiveElement() {
      return this.doc.activeElement === this;
    },
    setCssStyles(this: HTMLElement, styles: Partial<CSSStyleDeclaration>) {
      Object.assign(this.style, styles);
    },
    setCssProps(this: HTMLElement, properties: Record<string, string>) {
      for (const [name, value] of Object.entries(properties)) this.style.setProperty(name, value);
    },
  });
}

function extendHtmlElements(realm: Realm): void {
  extend(realm.HTMLElement.prototype, {
    show() {
      if (this.style.display === "none") this.style.display = "";
    },
    hide() {
      this.style.display = "none";
    },
    toggle(shown: boolean) {
      if (shown) this.show();
      else this.hide();
    },
    isShown() {
      return this.offsetParent !== null;
    },
    /** An animation starts each time the element is drawn anew: when it is inserted, and when its tab is shown. */
    onNodeInserted(listener: () => unknown, once = false) {
      const stop = (): void => this.removeEventListener("animationstart", onStart);
      const onStart = (event: AnimationEvent): void => {
        if (event.target !== this || event.animationName !== "node-inserted") return;
        if (once) stop();
        listener();
      };
      this.addClass("node-insert-event");
      this.addEventListener("animationstart", onStart);
      return stop;
    },
    onWindowMigrated(listener: (win: Window) => unknown) {
      let home = this.win;
      return this.onNodeInserted(() => {
        if (this.win === home) return;
        home = this.win;
        listener(home);
      });
    },
  });
}

function extendLanguage(realm: Realm): void {
  extend(realm.Array.prototype as unknown[], {
    first() {
      return this[0];
    },
    last() {
      return this.at(-1);
    },
    contains: Array.prototype.includes,
    remove(item: unknown) {
      while (this.includes(item)) this.splice(this.indexOf(item), 1);
    },
    unique() {
      return [...new Set(this)];
    },
  });
  extend(realm.String.prototype, { contains: String.prototype.includes });
  extend(realm.Math, { clamp: (value: number, min: number, max: number) => Math.min(Math.max(value, min), max) });
}
