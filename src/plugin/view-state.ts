import type { Text } from "@codemirror/state";
import { withinZooms, type Magnification } from "../views/pages/reading-view";
import type { Mode } from "../views/script-pane";

const fieldsOf = (state: unknown): Record<string, unknown> => (typeof state === "object" ? { ...state } : {});

/** Our part of a saved tab. Any key may be missing or wrong: the app also hands over the state of other views. */
export function readViewState(state: unknown): { mode?: Mode } & Magnification {
  const { mode, zoom, reflow } = fieldsOf(state);
  return {
    ...((mode === "editing" || mode === "reading" || mode === "cards") && { mode }),
    ...(zoom === "fit" && { zoom }),
    ...(typeof zoom === "number" && { zoom: withinZooms(zoom) }),
    ...(typeof reflow === "boolean" && { reflow }),
  };
}

/** Where an ephemeral state points: the app's `line`, from 0, or the `position` that we gave it for going back. */
export function positionIn(state: unknown, doc: Text): number | undefined {
  const { line, position } = fieldsOf(state);
  const within = (value: number, most: number): number => Math.max(0, Math.min(Math.trunc(value) || 0, most));
  if (typeof line === "number") return doc.line(within(line, doc.lines - 1) + 1).from;
  return typeof position === "number" ? within(position, doc.length) : undefined;
}

export const wantsFocus = (state: unknown): boolean => fieldsOf(state).focus === true;
