import type { Division } from "../../script/outline";
import type { Plan } from "./plan";

export interface Item {
  readonly division: Division;
  readonly element: HTMLElement;
}

/** The cards or rows on show, with the one that has the focus and those that are selected. */
export class Items {
  all: readonly Item[] = [];
  focused: Item | undefined;
  private selected = new Set<Division>();
  private hadFocus = false;

  constructor(
    private readonly plan: Plan,
    private readonly container: HTMLElement,
  ) {}

  /** Call before redrawing: an element that is moved or replaced loses the focus. */
  noteFocus(): void {
    this.hadFocus = this.container.contains(this.container.doc.activeElement);
  }

  /** Takes the items of a new drawing, and finds the focus and the selection among them again. */
  update(items: readonly Item[]): void {
    const { focused } = this;
    const index = focused ? this.all.indexOf(focused) : 0;
    this.all = items;
    const shown = new Set(items.map(({ division }) => division));
    const tracked = [...this.selected].flatMap((division) => this.plan.track(division) ?? []);
    this.selected = new Set(tracked.filter((division) => shown.has(division)));
    this.focused = this.of(focused && this.plan.track(focused.division)) ?? items[Math.min(index, items.length - 1)];
    this.paint();
    if (this.hadFocus) this.takeFocus();
  }

  of(division: Division | undefined): Item | undefined {
    return this.all.find((item) => item.division === division);
  }

  at(target: EventTarget | null): Item | undefined {
    const element = (target as HTMLElement | null)?.closest(".sw-item");
    return this.all.find((item) => item.element === element);
  }

  get hasSelection(): boolean {
    return this.selected.size > 0;
  }

  /** What an action on an item applies to: the whole selection, if the item is part of it. */
  chosenWith({ division }: Item): Division[] {
    return this.selected.has(division)
      ? [...this.selected].sort((first, second) => first.index - second.index)
      : [division];
  }

  setFocused(item: Item | undefined): void {
    this.focused = item ?? this.focused;
    this.paint();
  }

  takeFocus(): void {
    (this.focused?.element ?? this.container).focus({ preventScroll: true });
  }

  goTo(item: Item | undefined): void {
    this.setFocused(item);
    this.takeFocus();
    this.focused?.element.scrollIntoView({ block: "nearest" });
  }

  toggle(item: Item): void {
    if (!this.selected.delete(item.division)) this.selected.add(item.division);
    this.setFocused(item);
  }

  /** Adds everything from the focused item to this one, but not a section's heading that is only passed over. */
  extendTo(item: Item): void {
    const [first = 0, last = 0] = [this.focused ?? item, item]
      .map((end) => this.all.indexOf(end))
      .sort((a, b) => a - b);
    const range = this.all.slice(first, last + 1).map(({ division }) => division);
    const end = Math.max(...range.slice(-1).map((division) => division.end));
    for (const division of range) if (division.end <= end) this.selected.add(division);
    this.setFocused(item);
  }

  clearSelection(): void {
    this.selected.clear();
    this.paint();
  }

  private paint(): void {
    for (const item of this.all) {
      const { element, division } = item;
      const [tabIndex, isSelected] = [item === this.focused ? 0 : -1, String(this.selected.has(division))];
      if (element.getAttribute("tabindex") !== String(tabIndex)) element.tabIndex = tabIndex;
      if (element.getAttribute("aria-selected") !== isSelected) element.setAttr("aria-selected", isSelected);
    }
  }
}
