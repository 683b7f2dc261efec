import type { Option } from "./filters";

/** A list of checkboxes under "Select all". Ticking one ticks those nested below it. */
export class Checklist {
  private readonly boxes: HTMLInputElement[];

  constructor(
    parent: HTMLElement,
    options: readonly Option[],
    private readonly onChange: () => void,
  ) {
    const list = parent.createDiv("sw-checklist");
    const rows = [{ label: "Select all", detail: "", depth: -1 }, ...options].map(({ label, detail, depth = 0 }) => {
      const row = list.createEl("label");
      row.setCssProps({ "--sw-nesting": String(Math.max(0, depth)) });
      const box = row.createEl("input", { type: "checkbox" });
      row.createSpan({ cls: "sw-checklist-label", text: label });
      row.createSpan({ cls: "sw-checklist-detail", text: detail });
      return { box, depth };
    });
    const below = (index: number): HTMLInputElement[] => {
      const end = rows.findIndex(({ depth }, other) => other > index && depth <= (rows[index]?.depth ?? 0));
      return rows.slice(index + 1, end < 0 ? undefined : end).map(({ box }) => box);
    };
    const carried = rows.map((_, index) => below(index));
    rows.forEach(({ box }, index) =>
      box.addEventListener("change", () => {
        for (const child of carried[index] ?? []) child.checked = box.checked;
        // A section stays for as long as anything in it does.
        rows.forEach(({ box: parentBox }, other) => {
          const children = carried[other] ?? [];
          if (children.some(({ checked }) => !checked)) parentBox.checked = false;
          else if (other === 0) parentBox.checked = true;
          parentBox.indeterminate = !parentBox.checked && children.some(({ checked }) => checked);
        });
        this.onChange();
      }),
    );
    this.boxes = rows.slice(1).map(({ box }) => box);
  }

  get chosen(): number[] {
    return this.boxes.flatMap(({ checked }, index) => (checked ? index : []));
  }
}
