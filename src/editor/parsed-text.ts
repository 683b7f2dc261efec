import { Annotation, StateField, type ChangeDesc, type EditorState, type Text } from "@codemirror/state";
import { TreeFragment, type ChangedRange, type Input, type Tree } from "@lezer/common";
import { fountainParser, type Span } from "../../grammar";
import { Script } from "../script/script";

/**
 * A text with its whole tree. CodeMirror's own language support may stop parsing near the viewport, and an edit or
 * an export made from half a tree would lose text. The model is read only when asked for, never on a keystroke.
 */
export class ParsedText {
  readonly tree: Tree;

  /** `known` is the last script that was read, and `stale` the stretch of this text that has changed since. */
  private constructor(
    readonly doc: Text,
    fragments: readonly TreeFragment[],
    private known: Script,
    private stale: Span | undefined,
  ) {
    this.tree = fountainParser.parse(inputOf(doc), fragments);
  }

  static of(doc: Text): ParsedText {
    return new ParsedText(doc, [], Script.empty, { from: 0, to: doc.length });
  }

  after(changes: ChangeDesc, doc: Text): ParsedText {
    const ranges: ChangedRange[] = [];
    changes.iterChangedRanges((fromA, toA, fromB, toB) => ranges.push({ fromA, toA, fromB, toB }));
    const stale = {
      from: Math.min(ranges[0]?.fromB ?? 0, this.stale ? changes.mapPos(this.stale.from, -1) : Infinity),
      to: Math.max(ranges.at(-1)?.toB ?? 0, this.stale ? changes.mapPos(this.stale.to, 1) : 0),
    };
    return new ParsedText(doc, TreeFragment.applyChanges(TreeFragment.addTree(this.tree), ranges), this.known, stale);
  }

  get script(): Script {
    const { doc } = this;
    if (this.stale) this.known = this.known.update(this.tree, doc.sliceString.bind(doc), this.stale);
    this.stale = undefined;
    return this.known;
  }
}

function inputOf(doc: Text): Input {
  return {
    length: doc.length,
    lineChunks: false,
    chunk: (from) => doc.sliceString(from, from + 512),
    read: (from, to) => doc.sliceString(from, to),
  };
}

/** Carries the parse of a transaction's new text, so that all the panes of a document share one. */
export const alreadyParsed = Annotation.define<ParsedText>();

export const parsedText = StateField.define<ParsedText>({
  create: (state) => ParsedText.of(state.doc),
  update: (parsed, transaction) =>
    transaction.docChanged
      ? (transaction.annotation(alreadyParsed) ?? parsed.after(transaction.changes, transaction.newDoc))
      : parsed,
});

export const treeOf = (state: EditorState): Tree => state.field(parsedText).tree;

export const scriptOf = (state: EditorState): Script => state.field(parsedText).script;
