import { fstatSync, mkdirSync } from "node:fs";
import { extname, join, parse, resolve } from "node:path";
import { parseArgs } from "node:util";
import { decodeAs } from "../formats/code-pages";
import { readScript, type ReadOptions } from "../formats/convert";
import { FORMATS, type Format } from "../formats/formats";
import { paperNamed } from "../layout/options";
import { readInput, statOf, writeWhole } from "./files";
import { reasonOf, report, UsageError } from "./messages";

interface Job {
  readonly input: string;
  /** Nothing for standard output. */
  readonly output: string | undefined;
}

const FLAGS = {
  output: { type: "string", short: "o" },
  from: { type: "string" },
  to: { type: "string" },
  paper: { type: "string" },
  encoding: { type: "string" },
} as const;

/** Converts each input, carrying on past any that fails, and says whether all went well. */
export async function convert(args: string[]): Promise<boolean> {
  const { values, positionals: inputs } = parseArgs({ args, options: FLAGS, allowPositionals: true });
  if (inputs.length === 0) throw new UsageError("Name a script to convert, or - for standard input.");
  if (values.from !== undefined && values.from.toLowerCase() !== "fountain") {
    throw new UsageError(`Cannot read "${values.from}". The only format for --from is fountain.`);
  }
  const options = readOptions(values);
  const folder = outputFolder(values.output, inputs);
  const format = formatNamed(values.to ?? ((folder ? "" : extname(values.output ?? "").slice(1)) || "pdf"));
  const jobs = inputs.map((input) => ({ input, output: outputFor(input, format, values.output, folder) }));
  checkOutputs(jobs, format);

  let failures = 0;
  for (const job of jobs) {
    const name = job.input === "-" ? "standard input" : job.input;
    try {
      const { layout, warnings } = readScript(await readInput(job.input), options);
      const output = await format.write(layout);
      if (job.output === undefined) process.stdout.write(output.data);
      else writeOutput(job.output, output.data, inputs, folder);
      for (const warning of [...warnings, ...output.warnings]) report(`${name}: warning: ${warning}`);
    } catch (error) {
      report(`${name}: ${reasonOf(error)}`);
      failures++;
    }
  }
  return failures === 0;
}

function readOptions({ paper, encoding }: { paper?: string; encoding?: string }): ReadOptions {
  if (paper !== undefined && !paperNamed(paper)) throw new UsageError(`--paper takes letter or a4, not "${paper}".`);
  if (encoding !== undefined && decodeAs(new Uint8Array(), encoding) === undefined) {
    throw new UsageError(`--encoding takes a name such as windows-1251, not "${encoding}".`);
  }
  return { paper: paperNamed(paper ?? ""), encoding };
}

function formatNamed(name: string): Format {
  const [, format] = Object.entries(FORMATS).find(([id]) => id === name.toLowerCase()) ?? [];
  if (format) return format;
  throw new UsageError(`Cannot write "${name}". Give --to one of: ${Object.keys(FORMATS).join(", ")}.`);
}

function outputFolder(output: string | undefined, inputs: readonly string[]): string | undefined {
  if (output === undefined || output === "-") return undefined;
  const isFolder = statOf(output)?.isDirectory() ?? (/[\\/]$/.test(output) || (inputs.length > 1 && !extname(output)));
  return isFolder ? output : undefined;
}

function outputFor(input: string, format: Format, output?: string, folder?: string): string | undefined {
  if (output === "-" || (output === undefined && (format.isText || input === "-"))) return undefined;
  if (output !== undefined && !folder) return output;
  const { dir, name } = parse(input === "-" ? "script" : input);
  return join(folder ?? dir, `${name}.${format.extension}`);
}

function checkOutputs(jobs: readonly Job[], format: Format): void {
  const taken = new Set<string>();
  for (const { output } of jobs) {
    const key = output === undefined ? "" : resolve(output);
    if (output === undefined && !format.isText && process.stdout.isTTY) throw new UsageError("Name the PDF with -o.");
    if (taken.has(key)) {
      const advice = "Give -o a folder, and the scripts different names.";
      throw new UsageError(`Several scripts would be written to ${output ?? "standard output"}. ${advice}`);
    }
    taken.add(key);
  }
}

function writeOutput(path: string, data: string | Uint8Array, inputs: readonly string[], folder?: string): void {
  const existing = statOf(path);
  const isInput = (input: string): boolean => {
    const stat = input === "-" ? fstatSync(0) : statOf(input);
    return stat?.ino === existing?.ino && stat?.dev === existing?.dev;
  };
  if (existing?.isFile() && inputs.some(isInput)) throw new Error(`Will not overwrite the input ${path}.`);
  if (folder) mkdirSync(folder, { recursive: true });
  writeWhole(path, data);
}
