// Files that are made of the open program.
import { encodeScenarioFile, savedSource, SCENARIO_EXTENSION } from '../../debugger';
import { currentScenario } from '../store/current-scenario';
import { fileNameOf } from '../store/file-name';
import { languageOf } from '../store/language-of';
import { scenarioToShare } from '../store/stops';
import { isAtLesson, notify, usePage } from '../store/store';
import { download } from './download';

/** For naming other files that are made from the program. */
export const fileStem = (): string => fileNameOf(usePage.getState()).replace(/(?<=.)\.\w+$/, '');

export function writeSource(): void {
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

export const writeScenario = (): void =>
  download(fileStem() + SCENARIO_EXTENSION, encodeScenarioFile(scenarioToShare()));
