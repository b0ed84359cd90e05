import { expect, it } from 'vitest';
import { boot } from '../../testing/machines';
import { DISPLAY_KEYS, geometryAt, guessDisplay, statedGeometry } from './geometry';
import { drawingTest, overflowTest } from './picture';

it.each([
  [
    '# - Unit width in pixels: 4\n# - Unit height in pixels:  2\n# - Display width in pixels: 128\n# - Display height in pixels: 64\n# - Base Address for Display: 0x10008000 ($gp)',
    [0x10008000, 4, 2, 128, 64],
  ],
  ['#\tBitmap\r\n#unit width = 32\r\n#DISPLAY WIDTH 256\r\n# base address: heap', [0x10040000, 32, 32, 256, undefined]],
  ['# Bitmap display: 512x256, unit size 2x2, base address 0x10010000', [0x10010000, 2, 2, 512, 256]],
  ['# Set the bitmap display to 256 by 128 pixels,\n# with a unit width and height of 8', [undefined, 8, 8, 256, 128]],
  ['# Draws a ball.\n# Base address for display: 0x10040000 (heap)\n# $s0: base address of an array', [0x10040000]],
  ['# Bitmap: unit pixels 4x4, display width, height = 256 x 128', [undefined, 4, 4, 256, 128]],
  ['# Bitmap\n# 1. unit pixel height/width: 2\n# 2. width = 1024\n# 3. height = 512', [undefined, 2, 2, 1024, 512]],
  ['frameBuffer: .space 0x20000 # 256 wide X 128 high pixels', [undefined, undefined, undefined, 256, 128]],
  ['# The base address of the list is 0x10010000. Display size: 200 items', []],
])('guesses the display from %j', (comment, values) => {
  const { stated } = guessDisplay(`${comment}\nnop`);
  const found = { ...stated, ...(stated['unit-width'] && { 'unit-height': geometryAt(0, stated)['unit-height'] }) };
  expect(DISPLAY_KEYS.map((key) => found[key])).toEqual(DISPLAY_KEYS.map((_, i) => values[i]));
});

it('prefers the settings to the comments', () => {
  const { config } = boot('nop', 'platform=mars', 'unit-width=2').machine;
  expect(statedGeometry(config, guessDisplay('# Unit width: 8\n# Unit height: 8'))).toEqual({
    'unit-width': 2,
    'unit-height': 8,
  });
});

const fill = (address, value) =>
  `la $t0, ${address}\nli $t1, ${value}\nli $t2, 40\nmore: sw $t1, ($t0)\naddiu $t0, $t0, 4\naddiu $t2, $t2, -1\nbnez $t2, more`;

it.each([
  ['colours at $gp', fill('($gp)', 0xff0000), 0x10008000],
  [
    'a frame buffer in the data',
    `.data\nframeBuffer: .space 4096\n.text\n${fill('frameBuffer', 0x00ff00)}`,
    0x10010000,
  ],
  ['anything at a stated base', `# Base address for display: 0x10040000\n${fill(0x10040000, 1)}`, 0x10040000],
  [
    'its data over itself',
    `# Unit width: 32\n.data\nimage: .word 0xff0000:40\n.text\n${fill('image', 0xff0000)}`,
    0x10010000,
  ],
  ['small numbers at $gp', fill('($gp)', 500), undefined],
  ['large numbers in an array', `.data\nlist: .space 4096\n.text\n${fill('list', 0xff0000)}`, undefined],
  ['nothing, beside data', '# Base address for display: 0x10010000\n.data\n.word 0xff0000\n.text\nnop', undefined],
])('finds where a program draws that stores %s', (_, source, base) => {
  const { program, machine, run } = boot(source, 'platform=mars');
  const drawnAt = drawingTest(program, guessDisplay(source));
  const before = drawnAt(machine);
  run();
  expect([before, drawnAt(machine)]).toEqual([undefined, base]);
});

it.each([
  [0x10010000, false],
  [0x10090000, true],
])('drawing at %i is below the usual display: %s', (address, isBelow) => {
  const { program, machine } = boot(fill(address, 0xff0000), 'platform=mars').run();
  expect(overflowTest(program, geometryAt(0x10010000, {}))(machine)).toBe(isBelow);
});
