import { insertNewline, standardKeymap } from "@codemirror/commands";
import { search, searchKeymap } from "@codemirror/search";
import { EditorState, type Extension } from "@codemirror/state";
import { EditorView, keymap, placeholder } from "@codemirror/view";
import { anticipation } from "./anticipation";
import { folding } from "./folding";
import { formatting } from "./formatting";
import { pageRules } from "./page-rules";
import { pagination } from "./pagination";
import { problems } from "./problems";

const SEARCH_PHRASES = {
  next: "Next",
  previous: "Previous",
  "match case": "Match case",
  regexp: "Regex",
  "by word": "Whole words",
  replace: "Replace",
  "replace all": "Replace all",
  close: "Close",
};

/** All that makes CodeMirror a screenplay editor, given a `SharedDocument` for the text and its history. */
export const scriptEditor: Extension = [
  anticipation,
  pagination,
  formatting,
  pageRules,
  problems,
  folding,
  search({ top: true, literal: true, scrollToMatch: (range) => EditorView.scrollIntoView(range, { y: "center" }) }),
  EditorState.phrases.of(SEARCH_PHRASES),
  // The standard Enter indents, and trims spaces that mean something in Fountain.
  keymap.of([{ key: "Enter", run: insertNewline, shift: insertNewline }, ...standardKeymap, ...searchKeymap]),
  placeholder("Start with a scene heading, such as INT. KITCHEN - DAY"),
  EditorView.lineWrapping,
  EditorView.scrollMargins.of(() => ({ top: 24, bottom: 48 })),
  EditorView.contentAttributes.of({ "aria-roledescription": "Script", autocapitalize: "sentences" }),
];
