import type { jsPDF } from "jspdf";
import bundled from "../../../build/fonts.json";
import { COLUMN_WIDTH, FONT_SIZE } from "../../layout/page-style";
import type { Emphasis } from "../../script/elements";
import { unpack } from "./compression";

type Family = keyof typeof bundled;
type FontStyle = keyof (typeof bundled)[Family];

/** The first family that has a character prints it. */
const FAMILIES: readonly Family[] = ["CourierPrime", "Cousine"];

/** The part of jsPDF's font object that its typings leave out. */
interface TrueTypeFont {
  characterToGlyph(code: number): number;
  widthOfGlyph(glyph: number): number;
}

export interface Glyph {
  /** The font's name in the page's resources. */
  readonly font: string;
  readonly hex: string;
  /** The character spacing that makes it advance by one column. */
  readonly spacing: number;
}

/** Finds the glyph for each character, and embeds a font only once a character needs it. */
export class Fonts {
  private readonly embedded = new Set<string>();
  private readonly glyphs = new Map<FontStyle, Map<string, Glyph | null>>();

  constructor(private readonly pdf: jsPDF) {}

  /** A lookup for one style. It gives null for a character that no font has. */
  inStyle({ bold, italic }: Emphasis): (character: string) => Glyph | null {
    const style = bold ? (italic ? "bolditalic" : "bold") : italic ? "italic" : "regular";
    const known = this.glyphs.get(style) ?? new Map<string, Glyph | null>();
    this.glyphs.set(style, known);
    return (character) => {
      let glyph = known.get(character);
      if (glyph === undefined) known.set(character, (glyph = this.find(character, style)));
      return glyph;
    };
  }

  private find(character: string, style: FontStyle): Glyph | null {
    // jsPDF reads one UTF-16 unit at a time.
    if (character.length > 1) return null;
    for (const family of FAMILIES) {
      const font = this.select(family, style);
      const metadata = font.metadata as TrueTypeFont;
      const id = metadata.characterToGlyph(character.charCodeAt(0));
      if (!id) continue;
      // Setting the character once, invisibly, is how jsPDF learns to keep the font and the glyph in the file.
      this.withoutOutput(() => this.pdf.text(character, 0, 0));
      const spacing = COLUMN_WIDTH - (Math.trunc(metadata.widthOfGlyph(id)) * FONT_SIZE) / 1000;
      return { font: String(font.id), hex: id.toString(16).padStart(4, "0"), spacing };
    }
    return null;
  }

  private select(family: Family, style: FontStyle): ReturnType<jsPDF["getFont"]> {
    const name = `${family}-${style}`;
    if (!this.embedded.has(name)) {
      this.embedded.add(name);
      this.pdf.addFileToVFS(name, unpack(bundled[family][style]));
      this.pdf.addFont(name, name, "normal");
    }
    return this.pdf.setFont(name, "normal").getFont();
  }

  private withoutOutput(draw: () => void): void {
    const { pages } = this.pdf.internal as unknown as { pages: string[][] };
    const content = pages[this.pdf.getCurrentPageInfo().pageNumber] ?? [];
    const { length } = content;
    draw();
    content.length = length;
  }
}
