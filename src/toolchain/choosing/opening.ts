// The page's rule for assembly that is newly opened or pasted. It loads without the assembler's later stages.
import { mainFileOf, type Project } from '../project/project';
import { ProjectSources } from '../project/sources';
import { splitLines } from '../syntax/lexer';
import { surveyOf } from './survey';

/** It uses nothing of MIPS-86, and would start at the same place under `mars`. The caller knows whether it is a lesson. */
export function opensAsMars(source: string, project?: Project): boolean {
  const sources = project && new ProjectSources(source, project, false);
  const { usesMips86, lateMain, hasKernel } = surveyOf(splitLines(source), { fileName: mainFileOf(project), sources });
  return !usesMips86 && !lateMain && !hasKernel && !sources?.built.some(({ isC }) => isC);
}
