import { type FileContents, MAX_FILE_BYTES, openFile } from '../../debugger';

/** What the file holds, or a message that says why it is not opened. */
export async function contentsOf(file: File): Promise<FileContents | string> {
  if (file.size > MAX_FILE_BYTES)
    return `${file.name}: the file is larger than the limit of ${MAX_FILE_BYTES / 2 ** 20} MiB`;
  const contents = await openFile(new Uint8Array(await file.arrayBuffer()), file.name);
  if (!('error' in contents)) return contents;
  const { line, column, error } = contents;
  return `${file.name}${line > 1 || column > 1 ? `, line ${line}:${column}` : ''}: ${error}`;
}
