/** Notices go away by themselves, so tests read them from here. */
export const noticeLog: string[] = [];

export class Notice {
  containerEl: HTMLElement;
  messageEl: HTMLElement;
  noticeEl: HTMLElement;

  /** A duration of 0 keeps the notice until it is clicked. */
  constructor(message: string | DocumentFragment, duration = 5000) {
    const { body } = activeDocument;
    const stack = body.querySelector(".notice-container") ?? body.createDiv("notice-container");
    this.containerEl = stack.createDiv("notice");
    this.noticeEl = this.messageEl = this.containerEl.createDiv("notice-message");
    this.setMessage(message);
    this.containerEl.addEventListener("click", () => this.hide());
    if (duration > 0) window.setTimeout(() => this.hide(), duration);
  }

  setMessage(message: string | DocumentFragment): this {
    this.messageEl.setText(message);
    noticeLog.push(this.messageEl.getText());
    return this;
  }

  hide(): void {
    this.containerEl.detach();
  }
}
