import type { Span } from "../../grammar";
import { outlineOf, snippetsOf, startsPart } from "../script/outline";
import { Script } from "../script/script";
import { lastAtOrBefore } from "../script/search";
import { withoutTakenNumbers } from "./arrange";
import type { Change } from "./changes";
import { checked, Refusal } from "./edit";
import { gapAfter, gapBefore, insertion, pieceOf, removal } from "./gaps";

const withoutEmptyLines = (text: string): string =>
  text
    .replace(/\r\n?/g, "\n")
    .replace(/^\s*\n/, "")
    .trimEnd();

function appending(script: Script, texts: readonly string[]): Change {
  const part = outlineOf(script).divisions.at(-1);
  const exists = part?.heading.part === "snippets";
  const awaitsBreak = snippetsOf(script).length > 0 && part?.content.at(-1)?.type !== "page-break";
  const snippets = texts.map(withoutEmptyLines).filter(Boolean);
  if (snippets.length === 0) throw new Refusal("Select some text first.");
  const opening = exists ? (awaitsBreak ? ["==="] : []) : ["# Snippets"];
  return insertion(script, script.length, [...opening, snippets.join("\n\n===\n\n")].map(pieceOf));
}

/** Adds to the `# Snippets` section, which is made if there is none. */
export const addSnippets = (script: Script, texts: readonly string[]): Change[] =>
  checked(script, [appending(script, texts)]);

/** A selection that holds all of a speech takes its cue too, which would be action without it. */
function withCue({ elements }: Script, { from, to }: Span): Span {
  const index = lastAtOrBefore(elements, from - 1, (element) => element.from);
  const cue = elements[index];
  if (cue?.type !== "character" || from < cue.to) return { from, to };
  const end = elements.findIndex(({ inSpeech }, other) => other > index && !inSpeech);
  const last = elements.at(end < 0 ? -1 : end - 1) ?? cue;
  return { from: last !== cue && to >= last.to ? cue.from : from, to };
}

export function moveToSnippets(script: Script, selection: Span): Change[] {
  const { from, to } = withCue(script, selection);
  const parts = outlineOf(script).divisions.filter(startsPart);
  if (parts.some(({ heading }) => heading.from < to && (heading.part === "snippets" || heading.to > from))) {
    throw new Refusal("Select text that lies before the Snippets section, and leaves out the Boneyard heading.");
  }
  const selected = script.slice(from, to);
  const added = appending(script, [selected]);
  const start = from + (/^\s*\n/.exec(selected)?.[0].length ?? 0);
  const lines = { from: start, to: gapBefore(script, gapAfter(script, from + selected.trimEnd().length).to).from };
  // Whole paragraphs take their empty line with them. Anything less is cut exactly as selected.
  const isWhole =
    isBetweenParagraphs(script, gapBefore(script, lines.from)) &&
    isBetweenParagraphs(script, gapAfter(script, lines.to)) &&
    lines.to >= from + selected.trimEnd().length;
  const cut = isWhole ? removal(script, lines) : { from, to, insert: "" };
  const at = Math.max(added.from, cut.to);
  return checked(script, [cut, { ...added, from: at, to: at }]);
}

const isBetweenParagraphs = (script: Script, { from, to }: Span): boolean =>
  from === 0 || to === script.length || script.slice(from, to).includes("\n\n");

/** Where a snippet dropped at a position goes. A phrase goes right there; anything more goes between paragraphs. */
export function snippetPosition(
  script: Script,
  text: string,
  position: number,
): { position: number; isInline: boolean } {
  const { elements } = script;
  let index = lastAtOrBefore(elements, position, ({ from }) => from);
  const within = elements[index];
  const isPhrase = !text.includes("\n") && Script.parse(text).elements[0]?.type === "action" && !text.startsWith("!");
  const isInText = within !== undefined && position <= within.to;
  if (isPhrase && isInText && (within.type === "action" || within.type === "dialogue"))
    return { position, isInline: true };
  if (within?.from === position && !within.inSpeech && within.emptyLinesBefore > 0) index--;
  // It never comes between a cue and its speech, or the two halves of dual dialogue.
  let next = elements[++index];
  while (next && (next.inSpeech || (next.type === "character" && next.dual === "right"))) next = elements[++index];
  return { position: next?.from ?? script.length, isInline: false };
}

export function insertSnippet(script: Script, text: string, near: number): Change[] {
  const { position, isInline } = snippetPosition(script, text, near);
  if (isInline) return checked(script, [{ from: position, to: position, insert: text }]);
  return checked(script, [insertion(script, position, [pieceOf(withoutTakenNumbers(script, text))])]);
}
