import path from "node:path";
import { build } from "esbuild";

const HTML = `<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8" />
    <meta name="viewport" content="width=device-width, initial-scale=1" />
    <title>Test host</title>
    <link rel="icon" href="data:," />
    <link rel="stylesheet" href="/host.css" />
    <script defer src="/host.js"></script>
  </head>
  <body></body>
</html>`;

/** @type {ReturnType<typeof bundle> | undefined} */
let bundled;

/** The host's own files by address, built once in each process. */
export function pageFiles() {
  return (bundled ??= bundle());
}

async function bundle() {
  const { outputFiles } = await build({
    entryPoints: [
      { in: path.resolve("tests/host/app/main.ts"), out: "host" },
      { in: path.resolve("tests/host/styles/index.css"), out: "host" },
    ],
    outdir: "in-memory",
    bundle: true,
    write: false,
    target: "es2022",
    logLevel: "silent",
  });
  /** @param {string} extension */
  const output = (extension) => outputFiles.find((file) => file.path.endsWith(extension))?.text ?? "";
  return new Map([
    ["/", { type: "text/html", text: HTML }],
    ["/host.js", { type: "text/javascript", text: output(".js") }],
    ["/host.css", { type: "text/css", text: output(".css") }],
  ]);
}
