import { EditorState, Facet, type Extension } from "@codemirror/state";
import { EditorView } from "@codemirror/view";

export interface EditorPreferences {
  readonly showMarks: boolean;
  readonly spellcheck: boolean;
  readonly readOnly: boolean;
}

export const preferences = Facet.define<EditorPreferences, EditorPreferences>({
  combine: ([chosen]) => chosen ?? { showMarks: false, spellcheck: false, readOnly: false },
});

export function withPreferences(chosen: EditorPreferences): Extension {
  const { spellcheck, readOnly } = chosen;
  return [
    preferences.of(chosen),
    EditorState.readOnly.of(readOnly),
    // Not every command asks whether it may write.
    readOnly ? EditorState.transactionFilter.of((transaction) => (transaction.docChanged ? [] : transaction)) : [],
    EditorView.contentAttributes.of({ spellcheck: String(spellcheck), autocorrect: spellcheck ? "on" : "off" }),
  ];
}
