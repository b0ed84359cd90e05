import { expect, it } from 'vitest';
import { recordOf } from './attempt';

it('hides no secret case in a link, once the teacher has deleted it from the text', () => {
  const [head, open] = ['# @lesson 1\nnop\n', '# @case Shown\n# @expect $v0 = 1\n'];
  const lesson = `${head}# @secret Hidden\n# @given $a0 = 7\n#   $a1 = 8\n# @expect $v0 = 2\n${open}`;
  expect(recordOf({ lesson, standing: 'open' }, `${head}${open}nop`).lesson).toBe(head + open);
});
