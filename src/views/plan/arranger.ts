import { redo, undo } from "@codemirror/commands";
import { Menu } from "obsidian";
import { fitsAt, move, nextPlace } from "../../edits/arrange";
import { isScene, startsPart, type Division } from "../../script/outline";
import { summaryOf } from "../../script/summary";
import { showMenuBelow } from "../controls";
import { travel } from "../script-handle";
import { addDropZone, allowDragging, type Draggable } from "./drag";
import { itemsZone } from "./drop-zone";
import { Items, type Item } from "./items";
import { addDivisionItems, addItem, deleteDivisions, type ShowMenu } from "./menu";
import { contentOffset, type Plan } from "./plan";
import { Visibility } from "./visible";

interface Client {
  /** Shows a position of the current text in the editor. */
  open(position: number): void;
  onMove?(): void;
  /** Starts editing an item in place. */
  edit?(item: Item): void;
  addMenuItems?(menu: Menu, item: Item): void;
}

/** What the board and the outline share: choosing, opening and rearranging items by mouse, touch and keyboard. */
export class Arranger {
  readonly items: Items;
  readonly visibility: Visibility;

  constructor(
    private readonly plan: Plan,
    scroller: HTMLElement,
    private readonly client: Client,
  ) {
    this.items = new Items(plan, scroller);
    this.visibility = new Visibility(plan);
    allowDragging(plan.handle.app, scroller, (target) => this.pick(target));
    addDropZone(scroller, itemsZone(plan, this.items, this.visibility, scroller));
    scroller.addEventListener("click", (event) => this.onClick(event));
    scroller.addEventListener("contextmenu", (event) => {
      const item = this.items.at(event.target);
      if (!item) return;
      event.preventDefault();
      this.showMenu(item, (menu) => menu.showAtPosition({ x: event.clientX, y: event.clientY }, scroller.doc));
    });
    scroller.addEventListener("keydown", (event) => {
      const isInField = (event.target as HTMLElement).matches("input, textarea");
      if (!isInField && this.onKey(event)) event.preventDefault();
    });
  }

  travel(direction: "undo" | "redo"): void {
    travel(this.plan.handle, direction === "undo" ? undo : redo);
    this.plan.refresh();
  }

  /** Moves the focused item, with any selection that it is in, one place or as far as `beyond`. */
  moveBy(step: 1 | -1, beyond?: Item): void {
    const { focused } = this.items;
    if (!focused || startsPart(focused.division)) return;
    const chosen = this.items.chosenWith(focused);
    const leading = chosen.at(step < 0 ? 0 : -1) ?? focused.division;
    const { script, outline } = this.plan;
    const far =
      beyond && isScene(beyond.division) ? (step < 0 ? beyond.division.index : beyond.division.end) : undefined;
    const place = far !== undefined && fitsAt(script, chosen, far) ? far : nextPlace(script, leading, step);
    if (place === undefined) return;
    this.plan.edit(chosen, (now, moving) => move(now, moving, this.plan.placeBefore(outline.divisions[place])));
    this.reveal(this.plan.track(focused.division));
  }

  /** Gives a division the focus, opening the sections that hide it. */
  reveal(division: Division | undefined): void {
    if (division && this.visibility.uncover(division)) this.plan.refresh();
    this.goTo(this.items.of(division));
  }

  private goTo(item: Item | undefined): void {
    this.items.goTo(item);
    this.client.onMove?.();
  }

  private open({ division }: Item, offset = contentOffset(division)): void {
    this.client.open(this.plan.positionIn(division, offset));
  }

  private toggleSection({ division }: Item): void {
    this.visibility.toggle(division);
    this.plan.refresh();
  }

  private pick(target: HTMLElement): Draggable | undefined {
    const item = this.items.at(target);
    const divisions = item ? this.items.chosenWith(item).filter((division) => !startsPart(division)) : [];
    if (!item || divisions.length === 0) return undefined;
    this.items.setFocused(item);
    const isCarried = ({ division: { index } }: Item): boolean =>
      divisions.some((carrier) => carrier.index <= index && index < carrier.end);
    const label = summaryOf(item.division).title + (divisions.length > 1 ? ` and ${divisions.length - 1} more` : "");
    const elements = this.items.all.filter(isCarried).map(({ element }) => element);
    return { load: { kind: "divisions", plan: this.plan, divisions }, label, elements };
  }

  private onClick(event: MouseEvent): void {
    const target = event.target as HTMLElement;
    const item = this.items.at(target);
    if (!item) return this.items.clearSelection();
    const control = target.closest<HTMLElement>("[data-action]");
    // A finger has no modifier keys, so once something is selected a tap adds to it.
    const isTap = (event as PointerEvent).pointerType === "touch" && this.items.hasSelection && !control;
    if (event.shiftKey) return this.items.extendTo(item);
    if (event.ctrlKey || event.metaKey || isTap) return this.items.toggle(item);
    this.items.setFocused(item);
    const action = control?.dataset.action;
    if (control && action === "menu") this.showMenu(item, (menu) => showMenuBelow(menu, control));
    else if (action === "edit") this.client.edit?.(item);
    else if (action === "collapse") this.toggleSection(item);
    else if (action === "todo") this.open(item, Number(control?.dataset.offset));
    else if (!control) this.open(item);
  }

  private onKey(event: KeyboardEvent): boolean {
    const { key, altKey, shiftKey } = event;
    const isMod = event.ctrlKey || event.metaKey;
    if (isMod && /^[zy]$/i.test(key)) this.travel(shiftKey || key === "y" ? "redo" : "undo");
    const item = this.items.at(event.target);
    if (isMod || !item || event.target !== item.element) return isMod && /^[zy]$/i.test(key);
    if (key.startsWith("Arrow")) this.onArrow(item, key, altKey, shiftKey);
    else if (key === "Home" || key === "End") this.goTo(this.items.all.at(key === "Home" ? 0 : -1));
    else if (key === "Enter") this.open(item);
    else if (key === " ") this.items.toggle(item);
    else if (key === "F2") this.client.edit?.(item);
    else if (key === "Delete") deleteDivisions(this.plan, this.items.chosenWith(item));
    else if (key === "ContextMenu" || (key === "F10" && shiftKey))
      this.showMenu(item, (menu) => showMenuBelow(menu, item.element));
    else return false;
    return true;
  }

  private onArrow(item: Item, key: string, moves: boolean, extendsSelection: boolean): void {
    const step = key === "ArrowUp" || key === "ArrowLeft" ? -1 : 1;
    const isVertical = key === "ArrowUp" || key === "ArrowDown";
    const next = isVertical ? this.inNextRow(item, step) : this.items.all[this.items.all.indexOf(item) + step];
    const togglesSection =
      !isVertical && !isScene(item.division) && this.visibility.isCollapsed(item.division) === step > 0;
    if (moves)
      return this.moveBy(step, isVertical && next?.division.parent === item.division.parent ? next : undefined);
    if (togglesSection) return this.toggleSection(item);
    if (next && extendsSelection) this.items.extendTo(next);
    this.goTo(next);
  }

  /** The item most nearly above or below. */
  private inNextRow(item: Item, step: 1 | -1): Item | undefined {
    const { all } = this.items;
    const own = item.element.getBoundingClientRect();
    let best: { item: Item; top: number; distance: number } | undefined;
    for (let index = all.indexOf(item) + step, next = all[index]; next; next = all[(index += step)]) {
      const { top, left } = next.element.getBoundingClientRect();
      if (best && top !== best.top) break;
      const distance = Math.abs(left - own.left);
      if (top !== own.top && (!best || distance < best.distance)) best = { item: next, top, distance };
    }
    return best?.item;
  }

  private showMenu(item: Item, show: ShowMenu): void {
    const menu = new Menu();
    const chosen = this.items.chosenWith(item);
    this.items.setFocused(item);
    if (chosen.length === 1) this.client.addMenuItems?.(menu, item);
    addItem(menu, item.element.matches("[aria-selected=true]") ? "Deselect" : "Select", "check-square", () =>
      this.items.toggle(item),
    );
    addDivisionItems(menu, this.plan, chosen, show);
    show(menu);
  }
}
