import { sha256 } from "@noble/hashes/sha2.js";
import { bytesToHex, utf8ToBytes } from "@noble/hashes/utils.js";

/** SHA-256 in hexadecimal. */
export function digest(content: string | Uint8Array): string {
  return bytesToHex(sha256(typeof content === "string" ? utf8ToBytes(content) : content));
}

/** An id that depends on the content alone, so that storing it twice stores it once. */
export function contentId(content: string): string {
  return digest(content).slice(0, 16);
}

/** One of `count` buckets: always the same for the same text. */
export function bucketOf(text: string, count: number): number {
  return Number.parseInt(digest(text).slice(0, 4), 16) % count;
}
