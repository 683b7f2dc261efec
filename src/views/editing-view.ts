import { Compartment, type StateEffect } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { setLayout } from "../editor/pagination";
import { withPreferences, type EditorPreferences } from "../editor/preferences";
import { scriptEditor } from "../editor/script-editor";
import type { Layout } from "../layout/layout";
import type { Place } from "./place";
import { addDropZone } from "./plan/drag";
import type { ScriptHandle } from "./script-handle";
import { snippetZone } from "./snippet-drop";

/** The script as text to write in. */
export class EditingView {
  readonly element: HTMLElement;
  private readonly view: EditorView;
  private readonly preferences = new Compartment();
  /** What was in sight, and whether the text has changed since the editor was hidden. */
  private scrolled: StateEffect<unknown> | undefined;
  private changedUnseen = false;
  private readonly stopWatching: (() => void)[];

  constructor(
    parent: HTMLElement,
    private readonly script: ScriptHandle,
    preferences: EditorPreferences,
    onCursorMove: () => void,
  ) {
    this.element = parent.createDiv("sw-editing");
    this.view = script.document.openEditor(this.element, [
      scriptEditor,
      this.preferences.of(withPreferences(preferences)),
      EditorView.updateListener.of(({ selectionSet, docChanged, changes, view }) => {
        if (selectionSet) onCursorMove();
        if (!docChanged) return;
        this.scrolled = this.scrolled?.map(changes);
        this.changedUnseen ||= !view.inView;
      }),
      EditorView.domEventObservers({
        scroll: (_event, editor) => {
          if (editor.scrollDOM.clientHeight > 0 && !this.changedUnseen) this.scrolled = editor.scrollSnapshot();
        },
      }),
    ]);
    addDropZone(this.element, snippetZone(this.editor, script));
    // CodeMirror puts its base styles in the window it was made in, and a tab can move to another.
    const adopt = (): void => this.editor.setRoot(this.element.doc);
    this.stopWatching = [this.element.onNodeInserted(adopt), this.element.onWindowMigrated(adopt)];
  }

  destroy(): void {
    for (const stop of this.stopWatching) stop();
    this.script.document.closeEditor(this.view);
  }

  /** A hidden editor cannot keep its place as text comes and goes above it, so it is put back when shown again. */
  resize(): void {
    if (this.editor.scrollDOM.clientHeight === 0) return;
    if (this.changedUnseen && this.scrolled) this.editor.dispatch({ effects: this.scrolled });
    this.changedUnseen = false;
    this.editor.requestMeasure();
  }

  get editor(): EditorView {
    this.script.document.catchUp(this.view);
    return this.view;
  }

  setShown(isShown: boolean): void {
    this.element.toggle(isShown);
    this.script.document.setAsleep(this.view, !isShown);
  }

  get cursor(): number {
    return this.editor.state.selection.main.head;
  }

  /** The cursor if it is in sight, or else the first line that is. */
  get place(): Place {
    const { top, bottom } = this.editor.scrollDOM.getBoundingClientRect();
    const cursor = this.editor.coordsAtPos(this.cursor);
    if (bottom === top) return { position: this.cursor, offset: 0 };
    if (cursor && cursor.top >= top && cursor.bottom <= bottom)
      return { position: this.cursor, offset: cursor.top - top };
    const line = this.editor.lineBlockAtHeight(top - this.editor.documentTop + this.editor.defaultLineHeight);
    return { position: line.from, offset: line.top + this.editor.documentTop - top };
  }

  goTo({ position, offset }: Place, movesCursor: boolean): void {
    this.changedUnseen = false;
    const anchor = Math.min(position, this.editor.state.doc.length);
    const margins = this.editor.state.facet(EditorView.scrollMargins).map((margin) => margin(this.editor)?.top ?? 0);
    const effects = EditorView.scrollIntoView(anchor, { y: "start", yMargin: offset - Math.max(0, ...margins) });
    this.editor.dispatch({ effects, selection: movesCursor ? { anchor } : undefined });
  }

  /** Where a word is, given a position at or a little before it. Marks make the text longer than it prints. */
  find(word: string, from: number): number {
    const start = Math.min(from, this.editor.state.doc.length);
    const ahead = this.editor.state.sliceDoc(start, this.editor.state.doc.lineAt(start).to);
    return start + Math.max(0, ahead.toLowerCase().indexOf(word.toLowerCase()));
  }

  show(layout: Layout): void {
    this.editor.dispatch({ effects: setLayout.of(layout) });
  }

  setPreferences(preferences: EditorPreferences): void {
    this.editor.dispatch({ effects: this.preferences.reconfigure(withPreferences(preferences)) });
  }
}
