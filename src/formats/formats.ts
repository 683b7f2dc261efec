import type { Layout } from "../layout/layout";
import { writeJson } from "./json";

export interface Output<Data = string | Uint8Array<ArrayBuffer>> {
  readonly data: Data;
  readonly warnings: readonly string[];
}

/** Told how much is done, from 0 to 1. Work waits for it, so it can let the screen be drawn. */
export type Progress = (done: number) => void | Promise<void>;

export interface Format {
  readonly extension: string;
  readonly isText: boolean;
  write(layout: Layout, progress?: Progress): Promise<Output>;
}

/** What a script can be written as. */
export const FORMATS = {
  pdf: {
    extension: "pdf",
    isText: false,
    // jsPDF and the fonts are evaluated at the first export, not at start-up.
    write: async (layout: Layout, progress?: Progress) => (await import("./pdf")).writePdf(layout, progress),
  },
  json: {
    extension: "json",
    isText: true,
    write: (layout: Layout) => Promise.resolve({ data: writeJson(layout), warnings: [] }),
  },
} satisfies Record<string, Format>;
