import type { App } from "../app";
import { Scope } from "../core/keymap";
import { ButtonComponent } from "./controls";
import { setIcon } from "./icons";

const FOCUSABLE = ":is(input, select, textarea, button, a[href], [tabindex='0']):not(:disabled)";

export class Modal {
  app: App;
  scope = new Scope();
  containerEl = createDiv("modal-container mod-dim");
  bgEl = this.containerEl.createDiv("modal-bg");
  modalEl = this.containerEl.createDiv("modal");
  headerEl = this.modalEl.createDiv("modal-header");
  titleEl = this.headerEl.createDiv("modal-title");
  contentEl = this.modalEl.createDiv("modal-content");
  shouldRestoreSelection = true;
  #focusedBefore: HTMLElement | null = null;
  #closeCallback?: () => unknown;

  constructor(app: App) {
    this.app = app;
    const closeButton = this.modalEl.createDiv({ cls: "modal-close-button clickable-icon", prepend: true });
    setIcon(closeButton, "x");
    closeButton.onclick = this.bgEl.onclick = () => this.close();
    this.scope.register([], "Escape", () => {
      this.close();
      return false;
    });
    this.containerEl.addEventListener("keydown", (event) => this.#keepFocusInside(event));
  }

  open(): void {
    if (this.containerEl.isConnected) return;
    this.#focusedBefore = activeDocument.activeElement as HTMLElement | null;
    this.#focusedBefore?.blur();
    this.app.keymap.pushScope(this.scope);
    activeDocument.body.append(this.containerEl);
    void this.onOpen();
    if (this.modalEl.contains(this.modalEl.doc.activeElement)) return;
    (this.modalEl.querySelector<HTMLElement>("[data-initial-focus]") ?? this.#focusable()[0])?.focus();
  }

  close(): void {
    if (!this.containerEl.isConnected) return;
    this.app.keymap.popScope(this.scope);
    this.containerEl.detach();
    if (this.shouldRestoreSelection) this.#focusedBefore?.focus({ preventScroll: true });
    this.onClose();
    this.#closeCallback?.();
  }

  onOpen(): void | Promise<void> {}

  onClose(): void {}

  setTitle(title: string): this {
    this.titleEl.setText(title);
    return this;
  }

  setContent(content: string | DocumentFragment): this {
    this.contentEl.setText(content);
    return this;
  }

  setCloseCallback(callback: () => unknown): this {
    this.#closeCallback = callback;
    return this;
  }

  #focusable(): HTMLElement[] {
    return this.modalEl.findAll(FOCUSABLE).filter((el) => el.isShown() && el.tabIndex >= 0);
  }

  #keepFocusInside(event: KeyboardEvent): void {
    if (event.key !== "Tab") return;
    const stops = event.shiftKey ? this.#focusable().reverse() : this.#focusable();
    if (event.target !== stops.at(-1)) return;
    event.preventDefault();
    stops[0]?.focus();
  }
}

export class ConfirmationButton extends ButtonComponent {
  #handler?: (event: MouseEvent) => unknown;

  /** The modal closes once the handler has finished, unless that returns something truthy. */
  constructor(modal: ConfirmationModal) {
    super(modal.buttonContainerEl);
    super.onClick(async (event) => (await this.#handler?.(event)) || modal.close());
  }

  override onClick(handler: (event: MouseEvent) => unknown): this {
    this.#handler = handler;
    return this;
  }

  setInitialFocus(): this {
    for (const button of this.buttonEl.parentElement?.children ?? []) {
      button.toggleAttribute("data-initial-focus", button === this.buttonEl);
    }
    return this;
  }

  setSecondary(): this {
    return this.setClass("mod-secondary");
  }

  setCancel(): this {
    return this.setClass("mod-cancel");
  }
}

export class ConfirmationModal extends Modal {
  buttonContainerEl = this.modalEl.createDiv("modal-button-container");

  constructor(app: App) {
    super(app);
    this.containerEl.addClass("mod-confirmation");
  }

  addClass(name: string): this {
    this.modalEl.addClass(name);
    return this;
  }

  addCheckbox(text: string, onChange: (checked: boolean) => unknown): this {
    const label = this.buttonContainerEl.createEl("label", { cls: "mod-checkbox", text, prepend: true });
    const box = label.createEl("input", { type: "checkbox", prepend: true });
    box.addEventListener("change", () => onChange(box.checked));
    return this;
  }

  addButton(build: (button: ConfirmationButton) => unknown): this {
    build(new ConfirmationButton(this));
    return this;
  }

  addCancelButton(text = "Cancel"): this {
    return this.addButton((button) => button.setButtonText(text).setCancel());
  }
}
