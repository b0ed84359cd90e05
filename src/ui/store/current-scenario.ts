import { aboutOf, UNTITLED } from '../../lessons';
import type { Scenario } from '../../debugger';
import { recordOf } from './attempt';
import { isBuilt } from './files';
import { type PageState, usePage } from './store';

/** The setting that the page lays over a course's program. */
export const ON_MARS = 'platform=mars';

/** The program in the editor, with its run. */
export function currentScenario(): Scenario {
  const state = usePage.getState();
  const { document, loaded, schedule, attempt, layout } = state;
  const { source, project, setup, machine, checks, language, encoding } = document;
  const assembly =
    loaded?.document.id === document.id && isBuilt(state) ? loaded.names.program.c?.assembly : document.assembly;
  const { whole, position } = schedule;
  return {
    source,
    project,
    setup,
    machine,
    checks,
    assembly,
    language,
    encoding,
    schedule: whole,
    position,
    attempt: recordOf(attempt, source),
    layout,
  };
}

/** The lesson's, or from the opening comment, or else the name of the file. */
export function titleOf({ document, attempt }: PageState): string {
  const { title } = aboutOf(attempt.lesson ?? document.source);
  return title === UNTITLED ? (document.project?.main ?? document.fileName ?? title) : title;
}
