/** The command line itself is wrong, so the tool exits with 2. */
export class UsageError extends Error {}

const SYSTEM_ERRORS: Record<string, string | undefined> = {
  ENOENT: "No such file or folder.",
  ENOTDIR: "Part of the path is not a folder.",
  EISDIR: "It is a folder, not a file.",
  EACCES: "Permission denied.",
  EPERM: "Permission denied.",
  EROFS: "The disk is read-only.",
  ENOSPC: "The disk is full.",
  ENAMETOOLONG: "The name is too long.",
};

export const codeOf = (error: unknown): string => (error as { code?: string } | undefined)?.code ?? "";

export const reasonOf = (error: unknown): string =>
  SYSTEM_ERRORS[codeOf(error)] ?? (error instanceof Error ? error.message : String(error));

/** Prints one plain line, whatever a file's name or text has put into it. */
export function report(message: string): void {
  process.stderr.write(`scenewright: ${message.replace(/\p{Cc}+/gu, " ")}\n`);
}
