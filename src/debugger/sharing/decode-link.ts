// Reading a link. It stands apart from writing one (permalink.ts), which the page's first download does without.
import { Inflate } from 'fflate';
import { LinkError, looksLikeLink } from './link-text';
import { NEWEST_VERSION, SCENARIO, type Scenario } from './scenario';

export const MAX_INFLATED_BYTES = 32 * 1024 * 1024;
export const CHECKSUM_BYTES = 4;

const DAMAGED = 'This link is damaged: part of it was cut off or changed. Copy the whole link, or ask for it again.';
export const TOO_LARGE = `A link can hold at most ${MAX_INFLATED_BYTES / 2 ** 20} MiB of program and schedule.`;

/** FNV-1a. Deflate alone would accept many a damaged link and show another program. */
export function checksum(bytes: Uint8Array): number {
  return bytes.reduce((hash, byte) => Math.imul(hash ^ byte, 0x01000193), 0x811c9dc5) >>> 0;
}

function fromBase64Url(text: string): Uint8Array {
  return Uint8Array.from(atob(text.replaceAll('-', '+').replaceAll('_', '/')), (character) => character.charCodeAt(0));
}

/** Small pieces are inflated one at a time, so that a link that would grow without bound is refused early. */
function inflateText(deflated: Uint8Array): string {
  const PIECE = 4096;
  const decoder = new TextDecoder('utf-8', { fatal: true });
  let text = '';
  let size = 0;
  const inflater = new Inflate((bytes, last) => {
    size += bytes.length;
    if (size > MAX_INFLATED_BYTES) throw new LinkError(TOO_LARGE);
    text += decoder.decode(bytes, { stream: !last });
  });
  for (let at = 0; at < deflated.length; at += PIECE)
    inflater.push(deflated.subarray(at, at + PIECE), at + PIECE >= deflated.length);
  return text;
}

/** Takes a whole URL or its fragment. Throws LinkError with a message for the user. */
export function decodeLink(text: string): Scenario {
  // Mail programs wrap lines, and chat programs escape `=` and take in the punctuation after a link.
  const [, version, data = ''] = /#v(\d+)(?:=|%3d)([\w-]*)/i.exec(text.replace(/\s|%20|%0[ad]/gi, '')) ?? [];
  if (version === undefined)
    throw new LinkError(looksLikeLink(text) ? DAMAGED : 'This is not a mips86 link: it has no "#v1=" part.');
  if (Number(version) > NEWEST_VERSION) {
    throw new LinkError(
      `This link was made by a newer mips86 (link format ${version}; this one reads up to ${NEWEST_VERSION}). Update to open it.`,
    );
  }
  try {
    const bytes = fromBase64Url(data);
    const deflated = bytes.subarray(CHECKSUM_BYTES);
    if (Number(version) === 0 || new DataView(bytes.buffer).getUint32(0) !== checksum(deflated))
      throw new LinkError(DAMAGED);
    return SCENARIO.parse(JSON.parse(inflateText(deflated)));
  } catch (error) {
    throw error instanceof LinkError ? error : new LinkError(DAMAGED);
  }
}
