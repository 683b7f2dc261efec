import { scenesOf, type Division } from "../../script/outline";
import { sameName, summaryOf } from "../../script/summary";
import { storylinesOf } from "../plan/menu";
import type { Plan } from "../plan/plan";

/** The scenes from first to last, each as wide as it is long: all of them, and then one lane for each storyline. */
export class Timeline {
  private readonly element: HTMLElement;
  private scenes: Division[] = [];
  private drawn = "";

  constructor(parent: HTMLElement, onPick: (scene: Division) => void) {
    // The cards say all that this does, and the keyboard reaches them.
    this.element = parent.createDiv({ cls: "sw-timeline", attr: { "aria-hidden": true } });
    this.element.addEventListener("click", ({ target }) => {
      const scene = this.scenes[Number((target as HTMLElement).dataset.scene)];
      if (scene) onPick(scene);
    });
  }

  draw(plan: Plan, isShown: (scene: Division) => boolean): void {
    this.scenes = scenesOf(plan.script);
    let total = 0;
    const blocks = this.scenes.map((scene, index) => {
      const { title, colour, storylines } = summaryOf(scene);
      const { lines } = plan.lengthOf(scene);
      return { index, title, colour, storylines, lines, start: (total += lines) - lines, isShown: isShown(scene) };
    });
    const state = JSON.stringify(blocks);
    if (state === this.drawn) return;
    this.drawn = state;
    this.element.empty();
    this.element.toggle(blocks.length > 0);
    const storylines = storylinesOf(plan.script);
    for (const storyline of [undefined, ...storylines]) {
      this.element.createDiv({ cls: "sw-lane-name", text: storyline ?? (storylines.length > 0 ? "All" : "") });
      const lane = this.element.createDiv("sw-lane");
      for (const block of blocks) {
        if (storyline && !block.storylines.some((name) => sameName(name, storyline))) continue;
        const attr = { "data-scene": block.index, "data-colour": block.colour ?? null, title: block.title };
        const share = (lines: number): string => `${(100 * lines) / total}%`;
        lane
          .createDiv({ cls: block.isShown ? "" : "sw-is-filtered", attr })
          .setCssStyles({ left: share(block.start), width: share(block.lines) });
      }
    }
  }
}
