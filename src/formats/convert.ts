import { layOut } from "../layout/cache";
import type { Layout } from "../layout/layout";
import { DEFAULT_OPTIONS, paperKeyOf, paperOf } from "../layout/options";
import type { PaperId } from "../layout/page-style";
import { Script } from "../script/script";
import { checkSize, decode } from "./decode";

export interface ReadOptions {
  readonly paper?: PaperId;
  readonly encoding?: string;
}

/** Takes a Fountain file to its pages, as the tool and the library print it. */
export function readScript(source: string | Uint8Array, options: ReadOptions): { layout: Layout; warnings: string[] } {
  const warnings: string[] = [];
  checkSize(source.length);
  const decoded = typeof source === "string" ? { text: source } : decode(source, options.encoding);
  if ("isGuess" in decoded && decoded.isGuess)
    warnings.push(`The file is not UTF-8, and was read as ${decoded.encoding}.`);
  const script = Script.parse(decoded.text);
  const paper = options.paper ?? paperOf(script);
  if (!paper && paperKeyOf(script) !== "") {
    warnings.push(`The paper "${paperKeyOf(script)}" is neither Letter nor A4, so Letter was used.`);
  }
  return { layout: layOut(script, { ...DEFAULT_OPTIONS, paper: paper ?? DEFAULT_OPTIONS.paper }), warnings };
}
