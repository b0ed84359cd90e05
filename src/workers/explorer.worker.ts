import { expose } from 'comlink';
import { createExplorer } from './explorer-calls';
import { pagePool } from './explorer-pool';
import { holdLifeline } from './lifeline';

holdLifeline();
expose(createExplorer(pagePool()));
