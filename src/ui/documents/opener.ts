import { later } from '../common/later';

export const withOpener = later(() => import('./open-files')).withModule;
