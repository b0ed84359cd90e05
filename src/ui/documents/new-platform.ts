// A course's programs are written for MARS, so the page gives that platform to those that are new to it.
import { lessonOf, type Scenario } from '../../debugger';
import { isLesson } from '../../lessons';
import { hintIn, isC, isLitmus, splitLines } from '../../toolchain';
import { ON_MARS } from '../store/current-scenario';
import { failureNotice } from '../store/load-failure';
import { notify } from '../store/store';
import { partsOf } from './file-roles';
import { keyOf, settingsFor } from './settings';

function isPlainAssembly(scenario: Scenario): boolean {
  const { source, project, language } = scenario;
  const lines = splitLines(source);
  return !isLesson(lessonOf(scenario)) && !isLitmus(lines) && !isC(lines, language ?? hintIn(project?.main ?? ''));
}

async function suitsMars({ source, project }: Scenario): Promise<boolean> {
  const { opensAsMars } = await import('../../toolchain/choosing/opening');
  const parts = project && partsOf(source, project);
  // C stays on MIPS-86, and takes the assembly that is built with it along.
  return (
    !parts?.some(({ name }) => hintIn(name) === 'c') && opensAsMars(source, project && { ...project, files: parts! })
  );
}

/** The text stays as it is. A choice of another platform, made for the text that this one replaces, stays if it can. */
export async function withPlatform(scenario: Scenario): Promise<Scenario> {
  const { machine } = scenario;
  const chosen = machine.find((setting) => keyOf(setting) === 'platform');
  const isAssembly = isPlainAssembly(scenario);
  if (isAssembly && chosen !== undefined && chosen !== ON_MARS) return scenario;
  try {
    if (!isAssembly || !(await suitsMars(scenario)))
      return { ...scenario, machine: await settingsFor('mips86', machine) };
    return { ...scenario, machine: [...(await settingsFor('mars', machine)), ON_MARS] };
  } catch (error) {
    notify(failureNotice("MARS's assembler", error));
    return scenario;
  }
}
