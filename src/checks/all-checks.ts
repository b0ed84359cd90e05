// Importing this makes every check available. The page does so lazily: see workers/loading-checks.ts.
import { COHERENCE } from './coherence';
import { CONDITIONS } from './conditions/conditions';
import { ASSERTIONS } from './ghost/assertions';
import { CVM, SHADOW_TABLES, VIRTUAL_MEMORY } from './kernel/kernel-checks';
import { FLOW } from './flow/flow';
import { ISOLATION } from './isolation/isolation';
import { OWNERSHIP } from './ownership/ownership';
import { RACES } from './races/races';
import { registerChecks } from '../debugger/monitors/registry';

registerChecks([
  ASSERTIONS,
  OWNERSHIP,
  RACES,
  CONDITIONS,
  COHERENCE,
  ISOLATION,
  FLOW,
  VIRTUAL_MEMORY,
  CVM,
  SHADOW_TABLES,
]);
