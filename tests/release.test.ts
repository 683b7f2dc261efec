import { readFileSync } from "node:fs";
import { expect, test } from "@jest/globals";

const bundle = readFileSync("main.js", "utf8");

test.each([
  /createElement\(["'](script|style|iframe)["']\)/,
  /\beval\(|new Function\(/,
  /\.innerHTML\b/,
  /XMLHttpRequest|\bfetch\(/,
  /\(\?<[=!]/,
])("main.js holds nothing like %s, which the plugin review forbids", (forbidden) => {
  expect(forbidden.exec(bundle)?.[0]).toBeUndefined();
});

test("main.js needs only what the app provides", () => {
  const required = [...bundle.matchAll(/\brequire\("([^"]+)"\)/g)].map(([, name]) => name);
  expect(required).toContain("@lezer/lr");
  expect(required.filter((name) => !/^(obsidian|@codemirror\/\w+|@lezer\/\w+)$/.test(name))).toEqual([]);
});
