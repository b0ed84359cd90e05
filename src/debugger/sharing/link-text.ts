// What can be said of a link without unpacking it. The command loads permalink.ts only when it must, since that takes time.

/** Firefox opens no longer address. */
export const LONGEST_ADDRESS = 1024 * 1024;

export class LinkError extends Error {}

/** Whether a URL or fragment is meant as a link, damaged or not. */
export const looksLikeLink = (text: string): boolean => /#v(\d*$|\d+(=|%3d))/i.test(text);

/** A quick test that passes every text with a link in it, however that is escaped. */
export const mayHoldLink = (text: string): boolean => /v\d+(?:=|%(?:25)*3d|-3d|&#?\w+;)[\w%-]{16}/i.test(text);
