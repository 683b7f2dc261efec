import { outlineOf, type Division } from "../script/outline";
import { blockHeight } from "./blocks";
import type { Layout } from "./layout";

export interface Length {
  /** The label of the page on which it starts; none if nothing of it prints. */
  readonly page: string | undefined;
  readonly lines: number;
  readonly eighths: number;
}

/** How much of the pages each scene and section takes: its gaps count, but not space left at the foot of a page. */
export function lengthsOf({ script, pages, linesPerPage }: Layout): (division: Division) => Length {
  const { divisions } = outlineOf(script);
  const own = divisions.map((): { page?: string; lines: number } => ({ lines: 0 }));
  let index = -1;
  for (const { blocks, label } of pages) {
    let bottom = 0;
    for (const { row, block } of blocks) {
      const from = block.columns.find(({ passages }) => passages.length > 0)?.passages[0]?.element.from ?? 0;
      while ((divisions[index + 1]?.from ?? Infinity) <= from) index++;
      const [top, length] = [bottom, own[index]];
      bottom = row + blockHeight(block);
      if (!length) continue;
      length.page ??= label;
      length.lines += bottom - top;
    }
  }
  return ({ index: first, end }) => {
    const parts = own.slice(first, end);
    const lines = parts.reduce((sum, part) => sum + part.lines, 0);
    return { page: parts.find(({ page }) => page)?.page, lines, eighths: Math.ceil((8 * lines) / linesPerPage) };
  };
}

/** A length as a schedule gives it: `3/8`, `2` or `1 5/8`. */
export function formatEighths(eighths: number): string {
  const [whole, rest] = [Math.floor(eighths / 8), eighths % 8];
  return [whole > 0 || rest === 0 ? String(whole) : "", rest > 0 ? `${rest}/8` : ""].join(" ").trim();
}
