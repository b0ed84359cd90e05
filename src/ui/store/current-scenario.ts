import { aboutOf, UNTITLED } from '../../lessons';
import type { Scenario } from '../../debugger';
import { recordOf } from './attempt';
import { type PageState, usePage } from './store';

/** The program in the editor, with its run. */
export function currentScenario(): Scenario {
  const { document, loaded, schedule, attempt, layout } = usePage.getState();
  const { source, machine, checks, language } = document;
  const isBuilt = loaded?.document.id === document.id && loaded.document.source === source;
  const assembly = isBuilt ? loaded.names.program.c?.assembly : document.assembly;
  const { whole, position } = schedule;
  return {
    source,
    machine,
    checks,
    assembly,
    language,
    schedule: whole,
    position,
    attempt: recordOf(attempt, source),
    layout,
  };
}

/** The lesson's, or from the opening comment, or else the name of the file. */
export function titleOf({ document, attempt }: PageState): string {
  const { title } = aboutOf(attempt.lesson ?? document.source);
  return title === UNTITLED ? (document.fileName ?? title) : title;
}
