import { readScript } from "./formats/convert";
import { FORMATS } from "./formats/formats";

export interface ConvertOptions {
  readonly to: "pdf" | "json";
  /** Without it, the script's `Paper:` key decides, and without that, Letter. */
  readonly paper?: "letter" | "a4";
}

export interface Converted {
  /** The bytes of the file. JSON is in UTF-8. */
  readonly data: Uint8Array;
  readonly warnings: readonly string[];
}

/** Converts a Fountain script, given as text or as the bytes of a file in any common encoding. */
export async function convert(source: string | Uint8Array, { to, paper }: ConvertOptions): Promise<Converted> {
  if (!Object.hasOwn(FORMATS, to)) throw new Error(`Cannot write "${to}". The formats are pdf and json.`);
  const { layout, warnings } = readScript(source, { paper });
  const output = await FORMATS[to].write(layout);
  const data = typeof output.data === "string" ? new TextEncoder().encode(output.data) : output.data;
  return { data, warnings: [...warnings, ...output.warnings] };
}
