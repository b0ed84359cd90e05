import { aboutOf } from '../../lessons';
import { savedSource } from '../../debugger';
import { failureNotice } from '../store/load-failure';
import { languageOf } from '../store/language-of';
import { scenarioToShare } from '../store/stops';
import { currentScenario } from '../store/current-scenario';
import { isAtLesson, notify, type PageState, usePage } from '../store/store';
import { download } from './download';

const EXTENSIONS = { assembly: 's', litmus: 'litmus', c: 'c' };

/** The name of the file that was opened, or else one made from the program's title. */
export function fileNameOf({ document: { fileName, source } }: PageState): string {
  if (fileName !== undefined) return fileName;
  const words = aboutOf(source)
    .title.toLowerCase()
    .match(/[\p{L}\p{N}]+/gu) ?? ['program'];
  return `${words.join('-')}.${EXTENSIONS[languageOf(source)]}`;
}

/** For naming other files that are made from the program. */
export const fileStem = (): string => fileNameOf(usePage.getState()).replace(/(?<=.)\.\w+$/, '');

export function saveSource(): void {
  const scenario = currentScenario();
  const { source, machine, checks, attempt } = scenario;
  const state = usePage.getState();
  download(fileNameOf(state), savedSource(scenario, languageOf(source) === 'c' ? '//' : '#'));
  const laidOver = [...machine, ...checks];
  if (laidOver.length > 0) {
    const text = `The saved source lacks what is set outside it: ${laidOver.join(', ')}. A link or a scenario file, from Share, has that too.`;
    notify({ tone: 'info', text });
  } else if (isAtLesson(state) && state.situation?.canReset)
    notify({ tone: 'info', text: 'The saved source lacks your steps. To hand those in, use Share.' });
  else if (attempt?.lesson !== undefined)
    notify({ tone: 'info', text: 'The saved source ends with a comment that holds the lesson as it was given.' });
}

export function saveScenario(): void {
  import('../../debugger/sharing/scenario-file')
    .then(
      ({ encodeScenarioFile, SCENARIO_EXTENSION }) =>
        download(fileStem() + SCENARIO_EXTENSION, encodeScenarioFile(scenarioToShare())),
      (error) => notify(failureNotice('The file writer', error)),
    )
    .catch((error: Error) => notify({ tone: 'error', text: error.message }));
}
