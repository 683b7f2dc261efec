import { isScene, type Division } from "../../script/outline";
import { summaryOf } from "../../script/summary";
import { counted, iconButton } from "../controls";
import type { Item } from "../plan/items";
import type { Plan } from "../plan/plan";
import { Pool, setChildren } from "../plan/pool";
import { isFiltering, nestingOf, type Visibility } from "../plan/visible";
import { addButtons, drawCard, drawSectionHead, showLength } from "./card";

/** The cards in rows below their sections. Each run of cards ends with a button that adds to it. */
export class CardGrid {
  private readonly pool = new Pool();
  private readonly list: HTMLElement;
  private readonly message: HTMLElement;
  private readonly inSight: IntersectionObserver;
  private readonly awaitingButtons = new Set<HTMLElement>();

  constructor(
    private readonly plan: Plan,
    scroller: HTMLElement,
  ) {
    this.message = scroller.createDiv("sw-message");
    this.list = scroller.createDiv({ cls: "sw-groups", attr: { role: "listbox", "aria-multiselectable": true } });
    this.inSight = new IntersectionObserver(
      (entries) => entries.forEach(({ isIntersecting, target }) => isIntersecting && this.equip(target as HTMLElement)),
      { root: scroller, rootMargin: "200px" },
    );
  }

  destroy(): void {
    this.inSight.disconnect();
  }

  draw(divisions: readonly Division[], visibility: Visibility): Item[] {
    this.pool.begin();
    const isFiltered = isFiltering(visibility.filter);
    const items: Item[] = [];
    const rows: HTMLElement[] = [];
    let section: Division | undefined;
    let cards: HTMLElement[] = [];
    const endGroup = (): void => {
      if (section && visibility.isCollapsed(section)) return;
      const place = (section ? section.index + 1 : 0) + cards.length;
      rows.push(this.group(section, isFiltered ? cards : [...cards, this.addButton(place)]));
      cards = [];
    };
    for (const division of divisions) {
      const element = this.itemFor(division, visibility);
      items.push({ division, element });
      if (isScene(division)) {
        cards.push(element);
      } else {
        endGroup();
        rows.push(element);
        section = division;
      }
    }
    endGroup();
    setChildren(this.list, rows);
    for (const element of this.awaitingButtons) if (!element.isConnected) this.forget(element);
    this.message.setText(isFiltered ? "No scene matches the filter." : "No scenes yet. Press + to add the first.");
    this.message.toggle(divisions.length === 0);
    return items;
  }

  /** The element before which something inserted after an item belongs. */
  after({ division, element }: Item): HTMLElement {
    const next = element.nextElementSibling;
    return ((isScene(division) ? next : next?.matches(".sw-group") && next.firstElementChild) ||
      next ||
      element) as HTMLElement;
  }

  private itemFor(division: Division, visibility: Visibility): HTMLElement {
    const summary = summaryOf(division);
    const element = this.pool.take(division.heading.type + JSON.stringify(summary), () => {
      const made = (isScene(division) ? drawCard : drawSectionHead)(summary);
      this.awaitingButtons.add(made);
      this.inSight.observe(made);
      return made;
    });
    if (isScene(division)) {
      showLength(element, this.plan.lengthOf(division));
      return element;
    }
    const scenes = this.plan.outline.divisions.slice(division.index, division.end).filter(isScene);
    showLength(element, this.plan.lengthOf(division), counted(scenes.length, "scene"));
    element.toggleClass("sw-is-collapsed", visibility.isCollapsed(division));
    element.dataset.nesting = String(nestingOf(division));
    element.setCssProps({ "--sw-nesting": element.dataset.nesting });
    return element;
  }

  private group(section: Division | undefined, children: readonly HTMLElement[]): HTMLElement {
    const nesting = section ? nestingOf(section) : 0;
    const group = this.pool.take(`group ${nesting} ${section && summaryOf(section).title}`, () => {
      const made = createDiv({ cls: "sw-group", attr: { role: "group" } });
      made.setCssProps({ "--sw-nesting": String(nesting) });
      return made;
    });
    setChildren(group, children);
    return group;
  }

  private addButton(place: number): HTMLElement {
    const slot = this.pool.take("add", () => {
      const made = createDiv("sw-add");
      iconButton(made, "plus", "Add a scene or section");
      return made;
    });
    slot.dataset.place = String(place);
    return slot;
  }

  private equip(element: HTMLElement): void {
    addButtons(element);
    this.forget(element);
  }

  private forget(element: HTMLElement): void {
    this.awaitingButtons.delete(element);
    this.inSight.unobserve(element);
  }
}
