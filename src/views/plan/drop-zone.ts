import { fitsAt } from "../../edits/arrange";
import { isScene, outlineOf, type Division } from "../../script/outline";
import { Script } from "../../script/script";
import type { DropZone, Load, Point } from "./drag";
import type { Item, Items } from "./items";
import type { Plan } from "./plan";
import { dropBefore } from "./transfer";
import type { Visibility } from "./visible";

const THICKNESS = 3;

const distanceTo = ({ left, right, top, bottom }: DOMRect, { x, y }: Point): number =>
  // Staying in the pointer's row matters more than being near.
  Math.max(left - x, 0, x - right) + 20 * Math.max(top - y, 0, y - bottom);

/** Lets cards, rows and snippets be dropped between the items of a board or outline. */
export function itemsZone(plan: Plan, items: Items, visibility: Visibility, scroller: HTMLElement): DropZone {
  const isRow = (box: DOMRect): boolean => box.width > scroller.clientWidth * 0.6;
  const edgeOf = (box: DOMRect, isAfter: boolean): DOMRect =>
    isRow(box)
      ? new DOMRect(box.left, (isAfter ? box.bottom : box.top) - THICKNESS / 2, box.width, THICKNESS)
      : new DOMRect((isAfter ? box.right : box.left) - THICKNESS / 2, box.top, THICKNESS, box.height);
  const placeBeside = ({ division }: Item, isAfter: boolean): number =>
    isAfter && (isScene(division) || visibility.isCollapsed(division))
      ? division.end
      : division.index + Number(isAfter);

  return {
    scroller,
    targetAt(load, point) {
      const { divisions, bodyEnd } = plan.outline;
      const carried = divisionsIn(load);
      let best = { place: bodyEnd, marker: scroller.getBoundingClientRect(), distance: Infinity };
      for (const item of items.all) {
        const box = item.element.getBoundingClientRect();
        const pointsAfter = isRow(box) ? point.y > box.top + box.height / 2 : point.x > box.left + box.width / 2;
        const distance = distanceTo(box, point);
        if (distance >= best.distance) continue;
        // A section fits only between sections, so the nearest item may have no side for it.
        const side = [pointsAfter, !pointsAfter].find((isAfter) =>
          fitsAt(plan.script, carried, placeBeside(item, isAfter)),
        );
        if (side !== undefined) best = { place: placeBeside(item, side), marker: edgeOf(box, side), distance };
      }
      const { top, bottom } = scroller.getBoundingClientRect();
      if (best.marker.bottom < top || best.marker.top > bottom)
        best.marker = new DOMRect(
          best.marker.x,
          best.marker.top > bottom ? bottom - THICKNESS : top,
          best.marker.width,
          THICKNESS,
        );
      return { marker: best.marker, drop: () => dropBefore(plan, divisions[best.place], load) };
    },
  };
}

const divisionsIn = (load: Load): readonly Division[] =>
  load.kind === "divisions" ? load.divisions : outlineOf(Script.parse(load.text)).divisions.slice(0, 1);
