import { type FileContents, MAX_FILE_BYTES, openFile } from '../../debugger';
import { type Picked, Refusal } from './picked';

/** Throws a Refusal that says why it is not opened. */
export async function contentsOf(file: Picked): Promise<FileContents> {
  if (file.size > MAX_FILE_BYTES)
    throw new Refusal(`${file.name}: the file is larger than the limit of ${MAX_FILE_BYTES / 2 ** 20} MiB`);
  const contents = await openFile(await file.read(), file.name);
  if (!('error' in contents)) return contents;
  const { line, column, error } = contents;
  throw new Refusal(`${file.name}${line > 1 || column > 1 ? `, line ${line}:${column}` : ''}: ${error}`);
}
