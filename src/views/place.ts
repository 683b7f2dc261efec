/** A position in the script, and how far below the top of the pane it is shown, in pixels. */
export interface Place {
  readonly position: number;
  readonly offset: number;
}
