// Usage: probes.mjs FOLDER. Each subfolder holds a script with one page break, and where Final Draft put it.
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

function pagesOf(script) {
  const input = execFileSync(process.execPath, ["dist/cli.js", "convert", script, "-o", "-"]);
  const text = execFileSync("pdftotext", ["-raw", "-f", "2", "-", "-"], { input, encoding: "utf8" });
  return text.split("\f").map((page) => page.replace(/\s+/g, " ").trim());
}

function holds({ expected, target }, pages) {
  const page = (number) => pages[number - 1] ?? "";
  if (expected.kind === "split") {
    const overleaf = page(expected.bottom_page).replace(/^\d+\. .*?\(CONT'D\) /, "");
    const endsRight = page(expected.top_page).endsWith(`${expected.top_fragment_ends_with} (MORE)`);
    return endsRight && overleaf.startsWith(expected.bottom_fragment_starts_with);
  }
  const isWhole = page(expected.whole_on_page).includes(expected.starts_with) && !page(1).includes("(MORE)");
  return isWhole && !page(expected.absent_from_page).includes(target.contains_text);
}

const probes = readdirSync(process.argv[2])
  .map((name) => join(process.argv[2], name))
  .map((folder) => ({ folder, ...JSON.parse(readFileSync(join(folder, "expected.json"), "utf8")) }))
  .filter(({ status }) => status === "active");
const wrong = probes.filter((probe) => !holds(probe, pagesOf(join(probe.folder, "source.fountain"))));
for (const { folder } of wrong) console.log(`Breaks elsewhere: ${folder}`);
console.log(`${probes.length - wrong.length} of ${probes.length} probes break as recorded`);
process.exitCode = probes.length > 0 && wrong.length === 0 ? 0 : 1;
