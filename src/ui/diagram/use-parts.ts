import { DEVICES, type Machine, platformOf } from '../../machine';
import { later } from '../common/later';
import { useMachine } from '../connection/use-machine';
import { useDevicesInUse } from '../devices/use-devices';
import { useNames } from '../store/store';
import { useUnfolded } from './unfolded';
import { usesConsole, usesPaging } from '../core/usage';

const OPTIONAL_PARTS = ['mmu', 'apic', 'ioapic', ...DEVICES.map(({ name }) => name), 'console'];

const readTranslates = ({ cores }: Machine): boolean => cores.some((core) => core.inUserMode || core.tlb.length > 0);

interface Parts {
  readonly shows: (part: string) => boolean;
  readonly folded: readonly string[];
  /** The program needs more than cores, buffers, caches and memory. */
  readonly usesAny: boolean;
}

/** The parts that are folded away unless the program uses them, or somebody asks. */
export function useParts(): Parts {
  const { program } = useNames();
  const unfolded = useUnfolded((state) => state.parts);
  const translates = useMachine(readTranslates);
  const used = [
    ...useDevicesInUse(),
    (usesPaging(program) || translates) && 'mmu',
    usesConsole(program) && 'console',
    program.checkData.kernel?.frames && 'frames',
  ];
  const exists = (part: string): boolean =>
    part === 'console' || !platformOf(program.image.config).lacks.includes('mmu');
  const shows = (part: string): boolean => used.includes(part) || (unfolded.includes(part) && exists(part));
  return {
    shows,
    folded: OPTIONAL_PARTS.filter((part) => exists(part) && !shows(part)),
    usesAny: used.some(Boolean),
  };
}

/** Undefined until their code has been fetched. */
export const useOptionalCards = later(() => import('./optional-cards')).useModule;
