import { expose } from 'comlink';
import { deriveLowSet } from '../checks/flow/low-set';

export type DeriveLowSet = typeof deriveLowSet;

expose(deriveLowSet);
