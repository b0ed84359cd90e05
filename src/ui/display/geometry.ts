// Which memory the bitmap display shows, and how large: from the settings, or else guessed from the source.
import type { MachineConfig } from '../../machine';

export const DISPLAY_KEYS = ['display-base', 'unit-width', 'unit-height', 'display-width', 'display-height'] as const;
export type DisplayKey = (typeof DISPLAY_KEYS)[number];

/** As in MARS: sizes are in pixels, and each word of memory colours one unit. */
export type Geometry = Readonly<Record<DisplayKey, number>>;

export const BASES = {
  'global data': 0x10000000,
  $gp: 0x10008000,
  'static data': 0x10010000,
  heap: 0x10040000,
  'memory map': 0xffff0000,
} as const;

const MARS_DEFAULTS: Geometry = {
  'display-base': BASES['static data'],
  'unit-width': 1,
  'unit-height': 1,
  'display-width': 512,
  'display-height': 256,
};

export const columnsOf = (geometry: Geometry): number =>
  Math.max(Math.floor(geometry['display-width'] / geometry['unit-width']), 1);
export const rowsOf = (geometry: Geometry): number =>
  Math.max(Math.floor(geometry['display-height'] / geometry['unit-height']), 1);

export interface Guess {
  readonly stated: Partial<Geometry>;
  /** The bases that the code itself suggests, the likeliest first. */
  readonly bases: readonly number[];
  readonly mentionsDisplay: boolean;
  /** It has the keyboard's address, or the upper half of that. Either may also be a mask. */
  readonly mentionsKeyboard: boolean;
}

const MAX_PIXELS = { unit: 64, display: 2048 };
const SUBJECTS = { unit: '(?:units?|pixels?)', display: '(?:display|screen|bitmap|resolution)' };
/** Between a name and its number: ` in pixels: `, ` = `, ` (px) to `. */
const GAP = String.raw`[^\d\n]{0,24}?`;
const NUMBER = String.raw`(\d{1,4})(?![\da-wyz]*x[\da-f]{6})`;

/** As in `# width = 256` and `# 256 wide, 128 high`. */
function bareSize(comments: string, side: 'width' | 'height'): number | undefined {
  const adjective = side === 'width' ? 'wide' : 'high';
  const found = new RegExp(String.raw`^[^a-z\n]*${side} *[:=] *(\d+)|(\d+) ${adjective}\b`, 'im').exec(comments);
  return found ? Number(found[1] ?? found[2]) : undefined;
}

function sizesIn(comments: string, part: keyof typeof SUBJECTS): Partial<Geometry> {
  const find = (pattern: string): number[] => new RegExp(pattern, 'i').exec(comments)?.slice(1).map(Number) ?? [];
  const subject = String.raw`\b${SUBJECTS[part]}[ \t_-]*`;
  const pair = find(String.raw`${subject}(?:(?!unit)[^\d\n]){0,32}?([1-9]\d{0,3}) ?(?:[x×*]|by) ?(\d{1,4})\b`);
  const [both] = find(String.raw`${subject}(?:size|(?:width|height) ?(?:and|&|/|,) ?(?:width|height))${GAP}${NUMBER}`);
  const sizes = (['width', 'height'] as const).map((side, i) => {
    const [own] = find(`${subject}${side}(?![ ]?(?:and|&|/))${GAP}${NUMBER}`);
    return [
      `${part}-${side}`,
      own ?? pair[i] ?? both ?? (part === 'display' ? bareSize(comments, side) : undefined),
    ] as const;
  });
  const least = part === 'display' ? 64 : 1;
  return Object.fromEntries(
    sizes.filter(([, size]) => size !== undefined && size >= least && size <= MAX_PIXELS[part]),
  );
}

const BASE_LINE = /base[ _]?add?res+[^\n]*/gi;
const BASE_NAMES: readonly [RegExp, number][] = [
  [/\bgp\b|global pointer/i, BASES.$gp],
  [/global data/i, BASES['global data']],
  [/static/i, BASES['static data']],
  [/\bheap\b/i, BASES.heap],
];

/** Many comments speak of an array's base address, so one counts only in a source that speaks of a display. */
function baseIn(comments: string): number | undefined {
  const lines = [...comments.matchAll(BASE_LINE)].map(([line]) => line);
  const address = lines.map((line) => /0x([\da-f]{7}[048c])\b/i.exec(line)?.[1]).find(Boolean);
  if (address) return parseInt(address, 16);
  const aboutDisplay = lines.filter((line) => /display|^base[ _]?add?res+\s*[:=]/i.test(line));
  return BASE_NAMES.find(([name]) => aboutDisplay.some((line) => name.test(line)))?.[1];
}

/** Longer lines are data, and would only slow the patterns down. */
const LONGEST_COMMENT = 200;

export function guessDisplay(source: string): Guess {
  const comments = (source.match(/#.*/g) ?? []).map((line) => line.slice(0, LONGEST_COMMENT)).join('\n');
  const sizes = { ...sizesIn(comments, 'unit'), ...sizesIn(comments, 'display') };
  const mentionsDisplay = /bit ?map|pixel|frame_? ?buffer|\bdraw|unit width|base add\w* for display/i.test(source);
  const base = mentionsDisplay ? baseIn(comments) : undefined;
  const named = Object.values(BASES).filter((address) =>
    new RegExp(`0x${address.toString(16)}|${address}`, 'i').test(source),
  );
  return {
    stated: mentionsDisplay ? { ...sizes, ...(base !== undefined && { 'display-base': base }) } : {},
    bases: [...new Set([...named, BASES.$gp, ...(mentionsDisplay ? [BASES['static data'], BASES.heap] : [])])],
    mentionsDisplay,
    mentionsKeyboard: /\b0xffff(000[04])?\b|4294901760|-65536/i.test(source),
  };
}

/** What the settings and the comments say together. */
export function statedGeometry(config: MachineConfig, { stated }: Guess): Partial<Geometry> {
  const set = DISPLAY_KEYS.flatMap((key) => (config[key] === undefined ? [] : [[key, config[key]] as const]));
  return { ...stated, ...Object.fromEntries(set) };
}

/** Programs that draw at $gp have room for few pixels before their data begins, and mostly use these sizes. */
const AT_GP = { 'unit-width': 8, 'unit-height': 8, 'display-width': 256, 'display-height': 256 };

export function geometryAt(base: number, stated: Partial<Geometry>): Geometry {
  const unit = stated['unit-width'] ?? stated['unit-height'];
  return {
    ...MARS_DEFAULTS,
    ...(base === BASES.$gp && AT_GP),
    ...(unit !== undefined && { 'unit-width': unit, 'unit-height': unit }),
    ...stated,
    'display-base': base - (base % 4),
  };
}
