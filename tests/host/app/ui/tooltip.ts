import type { TooltipOptions } from "obsidian";

const DELAY_MS = 800;
const GAP = 8;

export function setTooltip(el: HTMLElement, text: string, { placement }: TooltipOptions = {}): void {
  el.setAttrs({ "aria-label": text, "data-tooltip-position": placement ?? null });
}

/** As in the app, any element with an `aria-label` gets a tooltip, wanted or not. */
export function showTooltipsIn(win: Window): void {
  let timer: number | undefined;
  let tooltip: HTMLElement | undefined;
  const hide = (): void => {
    window.clearTimeout(timer);
    tooltip?.detach();
  };
  for (const type of ["pointerout", "pointerdown", "keydown"]) win.addEventListener(type, hide, true);
  win.addEventListener("pointerover", (event) => {
    hide();
    const target = (event.target as Element).closest("[aria-label]");
    if (!target || event.pointerType !== "mouse") return;
    timer = window.setTimeout(() => (tooltip = target.isConnected ? draw(target) : undefined), DELAY_MS);
  });
}

function draw(target: Element): HTMLElement {
  const { doc, win } = target;
  const tooltip = doc.body.createDiv({ cls: "tooltip", text: target.getAttr("aria-label") ?? "" });
  const { offsetWidth: width, offsetHeight: height } = tooltip;
  const box = target.getBoundingClientRect();
  const above = target.getAttr("data-tooltip-position") === "top" || box.bottom + GAP + height > win.innerHeight;
  tooltip.setCssStyles({
    left: `${Math.clamp(box.left + (box.width - width) / 2, GAP, win.innerWidth - width - GAP)}px`,
    top: `${above ? box.top - GAP - height : box.bottom + GAP}px`,
  });
  return tooltip;
}
