import { insertNewline, standardKeymap } from "@codemirror/commands";
import type { Extension } from "@codemirror/state";
import { EditorView, keymap, placeholder, type Command } from "@codemirror/view";
import { anticipation } from "./anticipation";
import { find } from "./find";
import { folding } from "./folding";
import { formatting } from "./formatting";
import { pageRules } from "./page-rules";
import { pagination } from "./pagination";
import { problems } from "./problems";

/** Over a selection it does nothing, rather than replace a scene with an indent. */
const insertTab: Command = (editor) => {
  if (!editor.state.selection.main.empty) return true;
  editor.dispatch(editor.state.replaceSelection("\t"), { userEvent: "input.type", scrollIntoView: true });
  return true;
};

/** All that makes CodeMirror a screenplay editor, given a `SharedDocument` for the text and its history. */
export const scriptEditor: Extension = [
  anticipation,
  pagination,
  formatting,
  pageRules,
  problems,
  folding,
  find,
  // The standard Enter indents, and trims spaces that mean something in Fountain.
  keymap.of([
    { key: "Enter", run: insertNewline, shift: insertNewline },
    { key: "Tab", run: insertTab },
    ...standardKeymap,
  ]),
  placeholder("Start with a scene heading, such as INT. KITCHEN - DAY"),
  EditorView.lineWrapping,
  EditorView.scrollMargins.of(() => ({ top: 24, bottom: 48 })),
  EditorView.contentAttributes.of({ "aria-roledescription": "Script", autocapitalize: "sentences" }),
];
