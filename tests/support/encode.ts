/** Writes text in a single-byte code page. */
export function encode(text: string, encoding: string): Uint8Array {
  const table = new TextDecoder(encoding).decode(Uint8Array.from(Array(256).keys()), { stream: true });
  return Uint8Array.from(text, (character) => {
    if (!table.includes(character)) throw new Error(`${encoding} has no ${character}`);
    return table.indexOf(character);
  });
}
