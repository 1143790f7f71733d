import { InputError } from "./input-error.ts";

const UNTIDY = /[^\t\n -~]|```/;
const PART = 65_536;
const MOST_FENCES = 20_000;

/**
 * Text as people save it: UTF-8 or UTF-16 with or without a byte-order mark, else
 * Windows-1252, with any line ends. The result has "\n" line ends and plain spaces,
 * and without the fence that it gets when copied from Markdown.
 */
export function decodeText(content: Uint8Array | string): string {
  const text = typeof content === "string" ? content : decodeBytes(content);
  if (text.includes("\0")) throw new InputError("This is a binary file; send plain text.");
  if (!UNTIDY.test(text)) return text;
  // A replacement holds all its matches at once, so a long text is tidied a part at a time.
  const parts: string[] = [];
  for (let start = 0, end = 0; start < text.length; start = end) {
    for (
      end = start + PART;
      text[end - 1] === "\r" && end < start + PART + 2 && /[\r\n]/.test(text[end] ?? "");
    )
      end++;
    parts.push(tidied(text.slice(start, end)));
  }
  const unfenced = parts.join("").split(/^```\w* *$/m, MOST_FENCES);
  if (unfenced.length === MOST_FENCES)
    throw new InputError("The text has too many Markdown fences; send it without them.");
  return unfenced.join("");
}

function tidied(part: string): string {
  return (
    part
      .replace(/\r\r?\n|[\r\u0085\u2028\u2029]/g, "\n")
      .replace(/[\u00a0\u2007\u2009\u202f\u3000]/g, " ")
      .replace(/[\uff01-\uff5e]/g, (wide) => wide.normalize("NFKC"))
      // biome-ignore lint/suspicious/noControlCharactersInRegex: DOS files end in Ctrl-Z
      .replace(/[\ufeff\u200b\u001a]/g, "")
  );
}

function decodeBytes(bytes: Uint8Array): string {
  const [first, second] = bytes;
  // Without a mark, UTF-16 shows in the zero half of its first character.
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) {
    return new TextDecoder("utf-16le").decode(bytes);
  }
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0)) {
    return new TextDecoder("utf-16be").decode(bytes);
  }
  try {
    return new TextDecoder("utf-8", { fatal: true, ignoreBOM: false }).decode(bytes);
  } catch {
    // Streaming avoids a fast path in some Node versions that reads this code page as Latin-1.
    return new TextDecoder("windows-1252").decode(bytes, { stream: true });
  }
}

export function countMatches(text: string, pattern: RegExp): number {
  let count = 0;
  for (const _ of text.matchAll(pattern)) count++;
  return count;
}
