// Which layout a program opens with. It is chosen once, so that typing never changes it. See docs/writing-code.md.
import { devicesNamedBy, type Layout, lessonOf, type Scenario } from '../../debugger';
import { isHomework, isLesson } from '../../lessons';
import type { Program } from '../../toolchain';
import { usesPaging } from '../core/usage';

/** A program with more lines of code than this needs the wide editor, whatever it is about. */
const MOST_SHORT_LINES = 100;
const CACHE_OR_BUFFER_SETTING = /\b(caches=m|memory=tso|(sets|ways|line|sb)=\d)/;

function isAboutMachine({ source, machine }: Scenario, program: Program): boolean {
  const { kernel, partitions, secrecy } = program.checkData;
  return (
    program.image.config.cores > 1 ||
    program.litmus !== undefined ||
    (kernel ?? partitions ?? secrecy) !== undefined ||
    usesPaging(program) ||
    devicesNamedBy(program).length > 0 ||
    CACHE_OR_BUFFER_SETTING.test([source.match(/\bmachine\b.*/g), machine].join())
  );
}

/** `program` is absent if the source has errors. */
export function layoutFor(scenario: Scenario, program: Program | undefined, isExample: boolean): Layout | undefined {
  const { layout, source, position } = scenario;
  const lesson = lessonOf(scenario);
  if (isLesson(lesson)) return isHomework(lesson) ? (layout ?? 'code') : undefined;
  if (layout) return layout;
  if (program === undefined) return /^\s*\.core\b/m.test(source) ? 'machine' : 'code';
  // Whoever made such a link saw the picture, and may be pointing at something in it.
  if (position > 0 && program.image.config.caches !== 'off') return 'machine';
  const isLong = !isExample && new Set(program.code.map(({ line }) => line)).size > MOST_SHORT_LINES;
  return isLong || !isAboutMachine(scenario, program) ? 'code' : 'machine';
}
