// Saving. Its code is fetched soon after the first program, so that work can be saved once the connection has gone.
import { later } from '../common/later';
import { notify } from '../store/store';
import type * as Writers from './write';

const writers = later(() => import('./write'));

function save(write: (module: typeof Writers) => void | Promise<void>): void {
  writers.withModule(write).catch((error: Error) => notify({ tone: 'error', text: error.message }));
}

export const saveSource = (): void => save(({ writeSource }) => writeSource());
export const saveScenario = (): void => save(({ writeScenario }) => writeScenario());
