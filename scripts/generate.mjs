// Makes the sources that are not committed: the parser, and the fonts in the forms that the bundles take.
import { existsSync, mkdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { buildParserFile } from "@lezer/generator";
import subsetFont from "subset-font";

const STYLES = { regular: "400Regular", bold: "700Bold", italic: "400Regular_Italic", bolditalic: "700Bold_Italic" };
const FAMILIES = { CourierPrime: "courier-prime", Cousine: "cousine" };
/** Latin, Greek, Cyrillic, punctuation and symbols. Cousine also has Hebrew, but we cannot yet set it right to left. */
const ALPHABETS = [
  [0x20, 0x52f],
  [0x1e00, 0x26ff],
  [0xfb00, 0xfb06],
];

function generateParser() {
  const grammar = readFileSync("grammar/fountain.grammar", "utf8");
  const { parser, terms } = buildParserFile(grammar, { fileName: "fountain.grammar", typeScript: true });
  writeFileSync("grammar/parser.ts", parser);
  writeFileSync("grammar/parser.terms.ts", terms);
}

async function generateFonts() {
  const made = existsSync("build/fonts.json") ? statSync("build/fonts.json").mtimeMs : 0;
  if (["scripts/generate.mjs", "package-lock.json"].every((input) => statSync(input).mtimeMs < made)) return;
  mkdirSync("build", { recursive: true });
  const characters = ALPHABETS.map(([first = 0, last = 0]) =>
    Array.from({ length: last - first + 1 }, (_, index) => String.fromCodePoint(first + index)).join(""),
  ).join("");
  /** @type {Record<string, Record<string, string>>} */
  const forPdf = {};
  let css = "";
  for (const [family, folder] of Object.entries(FAMILIES)) {
    for (const [style, name] of Object.entries(STYLES)) {
      const font = readFileSync(`node_modules/@expo-google-fonts/${folder}/${name}/${family}_${name}.ttf`);
      // jsPDF drops the tables that hinting needs, so its copy must have none.
      const subset = (/** @type {string} */ targetFormat) =>
        subsetFont(font, characters, { targetFormat, noLayoutClosure: true, noHinting: targetFormat === "sfnt" });
      (forPdf[family] ??= {})[style] = gzipSync(await subset("sfnt"), { level: 9 }).toString("base64");
      css += fontFace(family, style, await subset("woff2"));
    }
  }
  writeFileSync("build/fonts.css", css);
  writeFileSync("build/fonts.json", JSON.stringify(forPdf));
}

/**
 * The names are our own, so that these faces replace no font that the user has chosen elsewhere in the app.
 * @param {string} family
 * @param {string} style
 * @param {Buffer} woff2
 */
function fontFace(family, style, woff2) {
  return `@font-face {
  font-family: "Scenewright ${family.replace(/\B[A-Z]/, " $&")}";
  font-weight: ${style.includes("bold") ? 700 : 400};
  font-style: ${style.includes("italic") ? "italic" : "normal"};
  src: url("data:font/woff2;base64,${woff2.toString("base64")}") format("woff2");
}\n`;
}

generateParser();
await generateFonts();
