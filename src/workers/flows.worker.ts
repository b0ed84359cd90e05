import { expose } from 'comlink';
import { deriveLowSet } from '../checks';

export type DeriveLowSet = typeof deriveLowSet;

expose(deriveLowSet);
