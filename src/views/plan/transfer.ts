import { Notice } from "obsidian";
import { insert, move, piecesOf, remove } from "../../edits/arrange";
import { Refusal } from "../../edits/edit";
import { pieceOf, type Piece } from "../../edits/gaps";
import type { Division } from "../../script/outline";
import { attempt, checkWritable } from "../script-handle";
import type { Load } from "./drag";
import type { Plan } from "./plan";

/** The text of divisions as it is now. */
export const piecesNow = (plan: Plan, divisions: readonly Division[]): Piece[] =>
  piecesOf(
    plan.handle.document.script,
    divisions.map((division) => plan.locate(division)),
  );

/** Puts what was dragged before a division, or at the end of the script. */
export function dropBefore(plan: Plan, next: Division | undefined, load: Load): void {
  if (load.kind === "text") plan.edit([], (script) => insert(script, [pieceOf(load.text)], plan.placeBefore(next)));
  else if (load.plan.handle !== plan.handle) void moveAcross(load.plan, load.divisions, plan, next);
  else if (
    load.plan.edit(load.divisions, (script, now) => move(script, now, plan.placeBefore(next))) &&
    load.plan !== plan
  )
    plan.refresh();
}

/** The destination reaches the disk before the source lets go, so a failure can leave two copies but never none. */
async function moveAcross(
  source: Plan,
  divisions: readonly Division[],
  destination: Plan,
  next?: Division,
): Promise<void> {
  let pieces: Piece[] = [];
  const isTaken = attempt(() => {
    checkWritable(source.handle);
    pieces = piecesNow(source, divisions);
  });
  if (!isTaken || !destination.edit([], (script) => insert(script, pieces, destination.placeBefore(next)))) return;
  const { handle } = destination;
  const { revision } = handle.document;
  const kept = `so it is still in ${source.handle.name} too.`;
  await handle.save();
  if (!handle.isSaved || !revision.isLatest)
    return void new Notice(`It is not yet safely saved in ${handle.name}, ${kept}`, 0);
  const isMoved = source.edit(divisions, (script, now) => {
    const isSame = piecesOf(script, now).every(({ text }, index) => text === pieces[index]?.text);
    if (!isSame) throw new Refusal(`It was edited while being moved, ${kept}`);
    return remove(script, now);
  });
  if (isMoved) new Notice(`Moved to ${handle.name}. To take it back, undo in both scripts.`);
}
