import type { Span } from "../../grammar";
import type { Element, SceneHeading, Section } from "./elements";
import type { Script } from "./script";
import { lastAtOrBefore } from "./search";

/** A scene or a section: its heading, and the range from there to the end of its last element. */
export interface Division extends Span {
  readonly heading: SceneHeading | Section;
}

const isHeading = (element: Element): element is SceneHeading | Section =>
  element.type === "scene-heading" || element.type === "section";

/** A scene is deeper than any section, so any heading ends it. */
const depthOf = (heading: SceneHeading | Section): number => (heading.type === "section" ? heading.depth : Infinity);

/** The scene at a position or, between a section's heading and its first scene, that section. */
export function divisionAt({ elements }: Script, position: number): Division | undefined {
  let index = lastAtOrBefore(elements, position, ({ from }) => from);
  let heading = elements[index];
  while (heading && !isHeading(heading)) heading = elements[--index];
  if (!heading) return undefined;
  let to = heading.to;
  for (let next = elements[++index]; next; next = elements[++index]) {
    if (isHeading(next) && depthOf(next) <= depthOf(heading)) break;
    to = next.to;
  }
  return { heading, from: heading.from, to };
}
