import type { WorkspaceWindowInitData } from "obsidian";
import type { App } from "../app";
import { setActiveWindow } from "../core/dom";
import { WorkspaceSplit } from "./containers";

/** A real second window, with its own globals, prototypes and fonts. */
export class WorkspaceWindow extends WorkspaceSplit {
  #popout: Window;
  #closed = false;
  #mirror = new MutationObserver(() => this.#copyAppearance());
  #copies = new Map<HTMLElement, Node>();

  constructor(app: App, { size = { width: 900, height: 700 } }: WorkspaceWindowInitData = {}) {
    super(app);
    const popout = window.open("", "", `popup,width=${size.width},height=${size.height}`);
    if (!popout) throw new Error("The browser blocked the pop-out window");
    this.#popout = popout;
    // A blank window is in quirks mode until it is given a doctype.
    popout.document.write("<!doctype html><html><head></head><body></body></html>");
    popout.document.close();
    app.prepareWindow(popout);
    setActiveWindow(popout);

    this.#copyAppearance();
    this.#mirror.observe(document.head, { childList: true });
    this.#mirror.observe(document.body, { attributeFilter: ["class"] });
    this.containerEl.addClass("mod-root", "workspace-window");
    popout.document.body.createDiv("app-container").createDiv("workspace").append(this.containerEl);
    popout.addEventListener("pagehide", () => this.#close());
    window.addEventListener("pagehide", () => popout.close());
  }

  protected override onEmptied(): void {
    this.#close();
  }

  /** Copies the app's and plugins' style sheets. What a library or script added to the main window stays there. */
  #copyAppearance(): void {
    const { head, body } = this.#popout.document;
    body.className = `${document.body.className} is-popout-window`;
    for (const [original, copy] of this.#copies) if (!original.isConnected) copy.detach();
    for (const original of document.head.findAll("link[rel=stylesheet], style[data-plugin]")) {
      if (this.#copies.has(original)) continue;
      const rules = original instanceof HTMLLinkElement ? [...(original.sheet?.cssRules ?? [])] : null;
      const text = rules ? rules.map((rule) => rule.cssText).join("\n") : original.getText();
      this.#copies.set(original, head.createEl("style", { text }));
    }
  }

  #close(): void {
    if (this.#closed) return;
    this.#closed = true;
    this.#mirror.disconnect();
    for (const leaf of this.leaves()) leaf.detach();
    this.app.workspace.windows.remove(this);
    setActiveWindow(window);
    this.app.workspace.trigger("window-close", this, this.#popout);
    this.#popout.close();
  }
}
