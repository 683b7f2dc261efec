import { getSearchQuery, search, searchKeymap, searchPanelOpen } from "@codemirror/search";
import { EditorState, type Extension } from "@codemirror/state";
import { EditorView, keymap } from "@codemirror/view";

const PHRASES = {
  next: "Next",
  previous: "Previous",
  "match case": "Match case",
  regexp: "Regex",
  "by word": "Whole words",
  replace: "Replace",
  "replace all": "Replace all",
  close: "Close",
};

const MOST_COUNTED = 999;

function countText(state: EditorState): string {
  const query = getSearchQuery(state);
  if (!query.valid) return "";
  const matches = query.getCursor(state);
  let [count, current] = [0, 0];
  for (let match = matches.next(); !match.done && count <= MOST_COUNTED; match = matches.next()) {
    count++;
    if (match.value.from === state.selection.main.from && match.value.to === state.selection.main.to) current = count;
  }
  const total = count > MOST_COUNTED ? `${MOST_COUNTED}+` : String(count);
  return current > 0 ? `${current} of ${total}` : `${count === 0 ? "None" : total} found`;
}

/** Counting reads the whole script, so it is not done for each letter typed into it. */
const matchCount = EditorView.updateListener.of(({ state, transactions, view }) => {
  const isTyping = transactions.every((made) => made.isUserEvent("input.type") || made.isUserEvent("delete"));
  const panel = searchPanelOpen(state) && !isTyping && view.dom.querySelector(".cm-search");
  if (!panel) return;
  const count =
    panel.querySelector(".sw-match-count") ?? panel.createSpan({ cls: "sw-match-count", attr: { role: "status" } });
  count.textContent = countText(state);
});

export const find: Extension = [
  search({ top: true, literal: true, scrollToMatch: (range) => EditorView.scrollIntoView(range, { y: "center" }) }),
  EditorState.phrases.of(PHRASES),
  keymap.of(searchKeymap),
  matchCount,
];
