import fc from 'fast-check';
import { expect, it } from 'vitest';
import { BreakpointFollower } from './following';

/** `|` separates lines. Each breakpoint's condition is the line that it was set on. */
function editor(first, ...lines) {
  const follower = new BreakpointFollower();
  let text = first;
  const rig = {
    breakpoints: lines.map((line) => ({ line, enabled: true, condition: `${line}` })),
    edit(next) {
      rig.breakpoints = follower.follow(rig.breakpoints, text.replaceAll('|', '\n'), next.replaceAll('|', '\n'));
      text = next;
      return rig.breakpoints.map(({ line, condition }) => `${condition}>${line}`).join(' ');
    },
  };
  return rig;
}

it.each([
  ['new|a|b x|c|d', '2>3'],
  ['a|b y|c|d', '2>2'],
  ['a|c|b x|d', '2>3'],
  ['a|f|b x|c|f|d', '2>3'],
  ['a|b|x|c|d', '2>2'],
  ['a|c|d', ''],
  ['b x|c|d', '2>1'],
])('a breakpoint follows its line into %s', (after, expected) => {
  expect(editor('a|b x|c|d', 2).edit(after)).toBe(expected);
});

it('a breakpoint comes back when its line is pasted elsewhere', () => {
  expect(['a|c|d', 'n|a|c|d', 'n|a|c|d|  b'].map(editor('a|b|c|d', 2).edit)).toEqual(['', '', '2>5']);
  expect(['a||c|d', 'a||c|b|d'].map(editor('a|b|c|d', 2).edit)).toEqual(['2>2', '2>4']);
  expect(['a|z', 'a|z|s|t|s'].map(editor('a|s|t|s|z', 4).edit)).toEqual(['', '4>5']);
  expect(['', 'n|a|b|c'].map(editor('a|b|c', 1, 3).edit)).toEqual(['', '1>2 3>4']);
});

it('an undo keeps what the user has set and removed since', () => {
  const rig = editor('a|b|c|d', 2, 3);
  rig.edit('a|c|d');
  rig.breakpoints = [{ line: 3, enabled: true, condition: 'new' }];
  expect(rig.edit('a|b|c|d')).toBe('2>2 new>4');
});

it('undoing any edits puts every breakpoint back', () => {
  const text = fc.array(fc.constantFrom('a', 'a b', 'b', 'c', '')).map((lines) => lines.join('|'));
  const property = (edits) => {
    const { edit } = editor('a|b|a|c|a b', 2, 3, 5);
    edits.forEach(edit);
    expect(edit('a|b|a|c|a b')).toBe('2>2 3>3 5>5');
  };
  fc.assert(fc.property(fc.array(text, { minLength: 1 }), property));
});
