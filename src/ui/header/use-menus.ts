import { later } from '../common/later';

/** What is inside the header's menus. */
export const useMenus = later(() => import('./menus')).useModule;
