import { readdirSync, readFileSync } from 'node:fs';
import { catalogueOf } from '../lessons/format/catalogue';

const sourceOf = (file) => readFileSync(`public/examples/${file}`, 'utf8');

export const CATALOGUE = catalogueOf(readdirSync('public/examples').map((file) => [file, sourceOf(file)])).map(
  (entry) => ({ ...entry, source: sourceOf(entry.file) }),
);
export const LESSONS = CATALOGUE.filter(({ isLesson }) => isLesson);
