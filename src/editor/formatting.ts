import { ViewPlugin, type DecorationSet, type EditorView, type ViewUpdate } from "@codemirror/view";
import { decorate } from "./decorate";

/** Keeps the decorations current, except while an input method is composing: redrawing its line would end that. */
export const formatting = ViewPlugin.fromClass(
  class {
    decorations: DecorationSet;
    timer: number | undefined;

    constructor(readonly editor: EditorView) {
      this.decorations = decorate(editor.state, editor.visibleRanges);
    }

    update({ state, changes, transactions, viewportChanged, view }: ViewUpdate): void {
      const hasScrolled = viewportChanged && changes.empty;
      if (view.composing && !hasScrolled) this.decorations = this.decorations.map(changes);
      else if (transactions.length > 0 || viewportChanged) this.decorations = decorate(state, view.visibleRanges);
    }

    destroy(): void {
      window.clearTimeout(this.timer);
    }
  },
  {
    decorations: (plugin) => plugin.decorations,
    eventObservers: {
      compositionend() {
        // CodeMirror takes in the last of the composition first.
        window.clearTimeout(this.timer);
        this.timer = window.setTimeout(() => this.editor.dispatch({}), 60);
      },
    },
  },
);
