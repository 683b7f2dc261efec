import { layer, type EditorView, type LayerMarker } from "@codemirror/view";
import { pagination } from "./pagination";

class PageRule implements LayerMarker {
  constructor(
    private readonly editor: EditorView,
    private readonly label: string,
    private readonly top: number,
    private readonly left: number,
    private readonly width: number,
  ) {}

  eq(other: PageRule): boolean {
    return (
      this.label === other.label && this.top === other.top && this.left === other.left && this.width === other.width
    );
  }

  draw(): HTMLElement {
    const rule = this.editor.dom.createDiv("sw-page-rule");
    this.update(rule);
    return rule;
  }

  update(rule: HTMLElement): boolean {
    rule.dataset.page = this.label;
    rule.setCssStyles({ top: `${this.top}px`, left: `${this.left}px`, width: `${this.width}px` });
    return true;
  }
}

/** Draws page breaks behind the text, so that one coming or going moves no line and touches nothing being typed. */
export const pageRules = layer({
  above: false,
  class: "sw-page-rules",
  update: ({ state, startState, viewportChanged }) =>
    viewportChanged || state.field(pagination) !== startState.field(pagination),
  markers(editor) {
    const rules: PageRule[] = [];
    for (const { from, to } of editor.visibleRanges) {
      editor.state.field(pagination).starts.between(from, to, (position, _, { label, isFirst }) => {
        if (isFirst) return;
        const { offsetLeft, offsetWidth, offsetTop } = editor.contentDOM;
        const top = offsetTop + editor.documentPadding.top + ruleTop(editor, position);
        rules.push(new PageRule(editor, label, Math.round(top), offsetLeft, offsetWidth));
      });
    }
    return rules;
  },
});

/** In the middle of the empty line above a page's first line, or else between its row and the one before. */
function ruleTop(editor: EditorView, position: number): number {
  const { doc } = editor.state;
  const line = doc.lineAt(position);
  const { top } = editor.lineBlockAt(position);
  const row = editor.defaultLineHeight;
  if (position === line.from) return line.number > 1 && doc.line(line.number - 1).length === 0 ? top - row / 2 : top;
  const letter = editor.coordsAtPos(position, 1);
  if (!letter) return top;
  const middle = (letter.top + letter.bottom) / 2 - editor.documentTop;
  return top + Math.floor((middle - top) / row) * row;
}
