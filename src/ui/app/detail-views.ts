import { type ComponentType, lazy } from 'react';
import type { DetailProps } from '../common/DetailFrame';

/** The full views that can take the diagram's place, by `Detail.kind`. Each loads when it is first opened. */
export const VIEWS: Readonly<Record<string, ComponentType<DetailProps>>> = {
  memory: lazy(() => import('../memory/HexView')),
  mmu: lazy(() => import('../mmu/MmuDetail')),
  cache: lazy(() => import('../cache/CacheDetail')),
  ownership: lazy(() => import('../checks/ownership/OwnershipView')),
  isolation: lazy(() => import('../checks/isolation/IsolationView')),
  flow: lazy(() => import('../checks/flow/FlowView')),
  branches: lazy(() => import('../branches/BranchesView')),
  interrupts: lazy(() => import('../devices/interrupts/InterruptView')),
  uart: lazy(() => import('../devices/uart/UartView')),
  disk: lazy(() => import('../devices/disk/DiskView')),
  dma: lazy(() => import('../devices/dma/DmaView')),
  timer: lazy(() => import('../devices/timer/TimerView')),
  ports: lazy(() => import('../devices/PortsView')),
  outcomes: lazy(() => import('../explore/outcomes/OutcomesView')),
  why: lazy(() => import('../explore/why/WhyView')),
  fix: lazy(() => import('../explore/fix/FixView')),
  states: lazy(() => import('../explore/states/StatesView')),
  translation: lazy(() => import('../explore/litmus/TranslationView')),
  frames: lazy(() => import('../kernel/FramesView')),
};
