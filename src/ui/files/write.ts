// Files that are made of the open program.
import { zipSync } from 'fflate';
import { encodeScenarioFile, savedSource, type Scenario, SCENARIO_EXTENSION } from '../../debugger';
import { baseNameOf, bytesOf, type ProjectFile } from '../../toolchain';
import { currentScenario, ON_MARS } from '../store/current-scenario';
import { fileNameOf } from '../store/file-name';
import { languageOf } from '../store/language-of';
import { scenarioToShare } from '../store/stops';
import { isAtLesson, notify, usePage } from '../store/store';
import { download } from './download';

/** For naming other files that are made from the program. */
export const fileStem = (): string => baseNameOf(fileNameOf(usePage.getState())).replace(/(?<=.)\.\w+$/, '');

export const writeFile = (file: ProjectFile): void => download(baseNameOf(file.name), bytesOf(file).slice());

/** What the text alone does not say. */
async function outsideOf({ source, machine, checks, project }: Scenario): Promise<string[]> {
  const isImplied = machine.includes(ON_MARS) && (await import('../../toolchain/choosing/opening')).opensAsMars(source);
  const { args = [], defines = [], includeFolders = [] } = project ?? {};
  return [
    ...machine.filter((setting) => !isImplied || setting !== ON_MARS),
    ...checks,
    ...defines.map((define) => `-D ${define}`),
    ...includeFolders.map((folder) => `-I ${folder}`),
    ...(args.length > 0 ? ['the arguments'] : []),
  ];
}

/** Several files are saved as a zip archive. */
export async function writeSource(): Promise<void> {
  const scenario = currentScenario();
  const { source, project, attempt } = scenario;
  const state = usePage.getState();
  const main = { name: fileNameOf(state), text: savedSource(scenario, languageOf(source) === 'c' ? '//' : '#') };
  if (project?.files.length) {
    const entries = [main, ...project.files].map((file) => [file.name, bytesOf(file)] as const);
    download(`${fileStem()}.zip`, zipSync(Object.fromEntries(entries)).slice());
  } else writeFile(main);
  const laidOver = await outsideOf(scenario);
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
