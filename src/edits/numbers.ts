import { isScene, outlineOf, scenesOf, type Division } from "../script/outline";
import type { Script } from "../script/script";
import type { Change } from "./changes";
import { headingMark, isNumber, partsOf, rewrite, withPiece } from "./line-parts";

const numberOf = ({ heading }: Division): string | undefined =>
  heading.type === "scene-heading" ? heading.number : undefined;

function setNumber(script: Script, scene: Division, number: string | undefined): Change[] {
  if (numberOf(scene) === number) return [];
  const parts = partsOf(script, scene.heading);
  const tail = withPiece(parts.tail, isNumber, number && `#${number}#`);
  return rewrite(script, scene.heading, { ...parts, mark: parts.mark || headingMark(parts.text), tail });
}

/** A, B … Z, AA, AB … */
const lettersFor = (count: number): string =>
  (count > 26 ? lettersFor(Math.floor((count - 1) / 26)) : "") + String.fromCharCode(65 + ((count - 1) % 26));

/**
 * Numbers the scenes that have no number, going on from the last plain one. Where the next is taken, a scene gets
 * a letter: 4A after 4, and A1 before 1.
 */
export function addNumbers(script: Script): Change[] {
  // A scene in the boneyard may come back, so its number stays its own.
  const taken = new Set(
    outlineOf(script)
      .divisions.filter(isScene)
      .map((scene) => numberOf(scene)?.toUpperCase()),
  );
  let last = 0;
  return scenesOf(script).flatMap((scene) => {
    let number = numberOf(scene);
    if (number === undefined) {
      number = String(last + 1);
      for (let count = 1; taken.has(number); count++)
        number = last > 0 ? last + lettersFor(count) : `${lettersFor(count)}1`;
      taken.add(number);
    }
    if (/^\d{1,9}$/.test(number)) last = Number(number);
    return setNumber(script, scene, number);
  });
}

export const removeNumbers = (script: Script, scenes: readonly Division[] = scenesOf(script)): Change[] =>
  scenes.flatMap((scene) => setNumber(script, scene, undefined));

export const renumber = (script: Script): Change[] =>
  scenesOf(script).flatMap((scene, index) => setNumber(script, scene, String(index + 1)));
