import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "@jest/globals";
import { fountainParser } from "../../grammar";

// A case is `-- its name`, its input, `==>` and its tree, in which the empty lines are left out. `·` is a space.
const squeeze = (tree: string) => tree.replace(/\s/g, "");

describe.each(readdirSync("tests/grammar/cases"))("%s", (file) => {
  const cases = readFileSync(`tests/grammar/cases/${file}`, "utf8").split(/^-- /m).slice(1);
  test.each(cases.map((text) => /^(.*)\n([^]*)\n==>\n([^]*)$/.exec(text).slice(1)))("%s", (_, input, expected) => {
    const tree = fountainParser.parse(input.replaceAll("·", " ")).toString();
    expect(tree.replace(/EmptyLines,|,EmptyLines/g, "")).toBe(`Script(${squeeze(expected)})`);
  });
});
