export type NoteKind = "note" | "todo" | "margin-mark" | "link";
export type AsideKind = NoteKind | "boneyard";

/** What a note is, given the text between its brackets. */
export function noteKind(text: string): NoteKind {
  if (/^\s*@[\p{L}\p{M}\p{N}_]+\s*$/u.test(text)) return "margin-mark";
  if (/^\s*todo:/i.test(text)) return "todo";
  return text.startsWith(">") ? "link" : "note";
}
