// A link is `#v1=`, or `#v2=` for a project, and the base64url of a checksum and the deflated JSON of a scenario. See docs/links.md.
import { deflateSync } from 'fflate';
import { CHECKSUM_BYTES, checksum, MAX_INFLATED_BYTES, TOO_LARGE } from './decode-link';
import { LinkError } from './link-text';
import { type Scenario, storedFields, versionOf } from './scenario';

export { decodeLink, MAX_INFLATED_BYTES } from './decode-link';

/** Above this, the best compression would hold the page up whenever it saves. */
const SMALL_BYTES = 256 * 1024;

function toBase64Url(bytes: Uint8Array): string {
  const binary = Array.from(bytes, (byte) => String.fromCharCode(byte)).join('');
  return btoa(binary).replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
}

/** The part of a URL from `#` on. */
export function encodeLink(scenario: Scenario): string {
  const json = new TextEncoder().encode(JSON.stringify(storedFields(scenario)));
  if (json.length > MAX_INFLATED_BYTES) throw new LinkError(TOO_LARGE);
  const deflated = deflateSync(json, { level: json.length > SMALL_BYTES ? 4 : 9 });
  const bytes = new Uint8Array(CHECKSUM_BYTES + deflated.length);
  new DataView(bytes.buffer).setUint32(0, checksum(deflated));
  bytes.set(deflated, CHECKSUM_BYTES);
  return `#v${versionOf(scenario)}=${toBase64Url(bytes)}`;
}
