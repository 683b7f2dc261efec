import { ChangeSet, Text } from "@codemirror/state";
import { diffWordsWithSpace } from "diff";

interface Edit {
  from: number;
  to: number;
  insert: string;
}

/** Applies both sides' edits to the text they started from. Where they clash both are kept, and nobody is asked. */
export function mergeText(base: string, ours: string, theirs: string): string {
  const theirEdits = edits(base, theirs);
  const shared = new Set(theirEdits.map((edit) => JSON.stringify(edit)));
  const ourEdits = edits(base, ours).filter((edit) => !shared.has(JSON.stringify(edit)));
  const merged = ChangeSet.of([...theirEdits, ...ourEdits], base.length, "\n");
  return merged.apply(Text.of(base.split("\n"))).toString();
}

function edits(before: string, after: string): Edit[] {
  const found: Edit[] = [];
  let from = 0;
  for (const { added, removed, value } of diffWordsWithSpace(before, after)) {
    if (added) found.push({ from, to: from, insert: value });
    if (removed) found.push({ from, to: from + value.length, insert: "" });
    if (!added) from += value.length;
  }
  return found;
}
