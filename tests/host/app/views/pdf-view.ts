import type { TFile } from "../vault/files";
import { FileView } from "./file-view";

/** Shows a PDF in the browser's own viewer. */
export class PdfView extends FileView {
  override icon = "file-text";
  #address = "";

  getViewType(): string {
    return "pdf";
  }

  override onload(): void {
    super.onload();
    this.registerEvent(this.app.vault.on("modify", (file: TFile) => file === this.file && this.onLoadFile(file)));
  }

  override async onLoadFile(file: TFile): Promise<void> {
    const pdf = new Blob([await this.app.vault.readBinary(file)], { type: "application/pdf" });
    await this.onUnloadFile();
    if (!navigator.pdfViewerEnabled) {
      this.contentEl.createDiv({ cls: "empty-state", text: `This browser cannot show ${file.name}.` });
      return;
    }
    this.#address = URL.createObjectURL(pdf);
    this.contentEl.createEl("iframe", {
      cls: "host-pdf",
      title: file.name,
      attr: { src: `${this.#address}#navpanes=0` },
    });
  }

  override async onUnloadFile(): Promise<void> {
    this.contentEl.empty();
    URL.revokeObjectURL(this.#address);
  }
}
