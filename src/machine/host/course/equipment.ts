import type { BootImage } from '../../boot-image';
import type { Machine } from '../../machine';
import type { FieldArray, Space } from '../../state/fields';
import { FileSystem } from '../files';
import { projectFolder } from '../folder';
import { GENERATORS } from '../random';
import type { Keyboard } from './keyboard';
import { Timekeeper } from './timekeeper';

/** What the host of `mars` and `spim` has beyond the console, the heap and the generators. */
export class Equipment {
  readonly time: Timekeeper;
  readonly files: FileSystem;
  /** A byte for each generator: whether it has a seed. */
  readonly seeded: Space;
  /** For each core, whether a dialog's question is on show. */
  readonly asking: FieldArray;

  constructor(
    { state, host, config, peripherals }: Machine,
    readonly keyboard: Keyboard,
  ) {
    this.time = new Timekeeper(state, host?.clock, config.speed, peripherals.activity.flag());
    this.asking = state.array(config.cores);
    this.seeded = state.space(GENERATORS / 4);
    this.files = new FileSystem(state);
  }

  boot({ files = [], folder }: BootImage): void {
    this.files.folder = folder ?? projectFolder(files);
  }
}
