import type { EditorView } from "@codemirror/view";
import { pageAtCursor } from "../editor/pagination";
import type { EditorPreferences } from "../editor/preferences";
import type { SharedDocument } from "../editor/shared-document";
import { runningSeconds, type Layout } from "../layout/layout";
import type { LayoutOptions } from "../layout/options";
import { SCREENPLAY } from "../layout/page-style";
import { EditingView } from "./editing-view";
import { indentVariables } from "./indents";
import { ReadingView, type Magnification, type ReadingHost } from "./pages/reading-view";
import type { Place } from "./place";

export type Mode = "editing" | "reading";

export interface PaneHost extends Pick<ReadingHost, "isShown" | "toggleShown"> {
  editorPreferences(): EditorPreferences;
  layoutOptions(mode: Mode): LayoutOptions;
  /** The mode, the magnification or the status has changed. */
  onChange(): void;
}

export interface Status {
  /** Nothing on the title page. */
  readonly page: string | undefined;
  readonly pageCount: number;
  readonly seconds: number;
}

/** How long typing must pause before the pages are laid out again, in milliseconds. */
const PAUSE = 200;
const SLICE = 8;

/** One pane on a script: its editor and its pages, of which one shows at a time. */
export class ScriptPane {
  readonly element: HTMLElement;
  private readonly editing: EditingView;
  private readonly reading: ReadingView;
  private readonly stopListening: () => void;
  private current: Mode = "editing";
  private layout: Layout | undefined;
  private timer: number | undefined;
  /** Where the editor was when reading began, for a reader who comes back without having scrolled. */
  private departure: { place: Place; scrollTop: number } | undefined;

  constructor(
    parent: HTMLElement,
    private readonly document: SharedDocument,
    private readonly host: PaneHost,
    magnification: Magnification,
  ) {
    this.element = parent.createDiv("sw-pane");
    this.element.setCssProps(indentVariables(SCREENPLAY));
    this.editing = new EditingView(this.element, document, host.editorPreferences(), () => host.onChange());
    const readingHost: ReadingHost = {
      isShown: (kind) => host.isShown(kind),
      toggleShown: (kind) => host.toggleShown(kind),
      onViewChange: () => host.onChange(),
      onEdit: (place, word) => this.editWord(place, word),
    };
    this.reading = new ReadingView(this.element, readingHost, magnification);
    this.reading.element.hide();
    this.stopListening = document.onChange((changes) => {
      if (this.current === "reading") this.reading.follow(changes);
      this.departure = undefined;
      this.refreshAfter(PAUSE);
    });
    this.refreshAfter(0);
  }

  destroy(): void {
    window.clearTimeout(this.timer);
    this.stopListening();
    this.editing.destroy();
    this.element.detach();
  }

  get mode(): Mode {
    return this.current;
  }

  get editor(): EditorView {
    return this.editing.editor;
  }

  get magnification(): Magnification {
    return this.reading.magnification;
  }

  get status(): Status | undefined {
    const { layout } = this;
    if (!layout) return undefined;
    const page = this.current === "reading" ? this.reading.pageLabel : pageAtCursor(this.editor.state);
    return { page, pageCount: layout.pages.length, seconds: runningSeconds(layout) };
  }

  /** Where the writer is: at the cursor, or at the top of what is being read. */
  get position(): number {
    return this.current === "reading" ? this.reading.place.position : this.editing.cursor;
  }

  setMode(mode: Mode): void {
    if (mode === this.current) return;
    const stayed = this.departure?.scrollTop === this.reading.scrollTop ? this.departure : undefined;
    const place = mode === "reading" ? this.editing.place : (stayed?.place ?? this.reading.place);
    this.current = mode;
    this.editing.element.toggle(mode === "editing");
    this.reading.element.toggle(mode === "reading");
    this.refresh(place);
    if (mode === "editing") this.editing.goTo(place, !stayed);
    else this.departure = { place, scrollTop: this.reading.scrollTop };
  }

  /** Puts the cursor at a position and brings it into sight. */
  reveal(position: number): void {
    const place = { position, offset: this.element.clientHeight / 4 };
    this.editing.goTo(place, true);
    if (this.current === "reading") this.refresh(place);
    this.departure = this.current === "reading" ? { place, scrollTop: this.reading.scrollTop } : undefined;
  }

  focus(): void {
    if (this.current === "reading") this.reading.focus();
    else this.editor.focus();
  }

  resize(): void {
    if (this.current === "reading") this.reading.resize();
    else this.editing.resize();
  }

  applyPreferences(): void {
    this.editing.setPreferences(this.host.editorPreferences());
    this.refresh();
  }

  private editWord({ position, offset }: Place, word: string): void {
    this.setMode("editing");
    this.editing.goTo({ position: this.editing.find(word, position), offset }, true);
    this.focus();
  }

  /** Lays the script out a slice at a time. A keystroke in between starts the wait again. */
  private refreshAfter(delay: number): void {
    window.clearTimeout(this.timer);
    this.timer = window.setTimeout(() => {
      if (this.editor.composing) this.refreshAfter(PAUSE);
      else if (this.document.layoutWithin(this.host.layoutOptions(this.current), SLICE)) this.refresh();
      else this.refreshAfter(0);
    }, delay);
  }

  private refresh(place?: Place): void {
    window.clearTimeout(this.timer);
    this.layout = this.document.layout(this.host.layoutOptions(this.current));
    if (this.current === "reading") this.reading.show(this.layout, place ?? this.reading.place);
    else this.editing.show(this.layout);
    this.host.onChange();
  }
}
