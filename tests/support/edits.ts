import { textAfter } from "../../src/edits/edit";
import { textOf } from "../../src/script/elements";
import { outlineOf } from "../../src/script/outline";
import { Script } from "../../src/script/script";

/** The text after an edit, which is given the script and its divisions. */
export function after(text, edit) {
  const script = Script.parse(text);
  return textAfter(script, edit(script, outlineOf(script).divisions));
}

/** Each line that has words, with its type. */
export const printedLines = (elements) =>
  elements.flatMap(({ type, lines }) =>
    type === "aside"
      ? []
      : textOf(lines)
          .split("\n")
          .map((line) => `${type}: ${line.trim()}`),
  );
