import { allocateStorage, type BootImage, Machine, type MachineOptions, type StorageOptions } from '../machine';

const MAX_MACHINES = 32;

/** Storage for the two machines of an analysis. Tasks that run one after another can share one workspace. */
export class Workspace {
  private searchStorage: Int32Array | undefined;
  private replayStorage: Int32Array | undefined;
  /** By all that decides how they are built. They share the storage for searches, so one at a time is in use. */
  private readonly machines = new Map<string, Machine>();

  constructor(private readonly options: StorageOptions = {}) {}

  /** For the machine that is searched, which leaves out what cannot matter. */
  get search(): Int32Array {
    return (this.searchStorage ??= allocateStorage(this.options));
  }

  /** Boots a machine without monitors for a search. Building one takes as long as a small search, so they are kept. */
  bootForSearch(image: BootImage, options: Omit<MachineOptions, 'storage' | 'monitor'>): Machine {
    const key = JSON.stringify([image.config, image.hosting !== undefined, options]);
    let machine = this.machines.get(key);
    if (machine) machine.reboot(image);
    else {
      if (this.machines.size === MAX_MACHINES) this.machines.clear();
      this.machines.set(key, (machine = Machine.boot(image, { ...options, storage: this.search })));
    }
    return machine;
  }

  /** For the machine exactly as the file has it. */
  get replay(): Int32Array {
    return (this.replayStorage ??= allocateStorage(this.options));
  }
}
