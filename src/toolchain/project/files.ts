// A project's files: their names, their contents, and how one finds another.
import { hintIn } from '../c/detect';
import { type DecodedText, decodeText } from '../decode-text';
import type { ProjectFile } from './project';

const PIECE_BYTES = 0x2000;

function toBase64(bytes: Uint8Array): string {
  let binary = '';
  for (let at = 0; at < bytes.length; at += PIECE_BYTES)
    binary += String.fromCharCode(...bytes.subarray(at, at + PIECE_BYTES));
  return btoa(binary);
}

export function bytesOf({ text = '', base64 }: ProjectFile): Uint8Array {
  if (base64 === undefined) return new TextEncoder().encode(text);
  const binary = atob(base64);
  const bytes = new Uint8Array(binary.length);
  for (let index = 0; index < bytes.length; index++) bytes[index] = binary.charCodeAt(index);
  return bytes;
}

/** In bytes, or for text in characters. */
export const sizeOf = ({ text = '', base64 }: ProjectFile): number =>
  base64 === undefined ? text.length : Math.floor((base64.length * 3) / 4);

/** The file as source text, or why it is none. */
export const textOf = (file: ProjectFile): DecodedText =>
  file.base64 === undefined ? { ...file, text: file.text ?? '' } : decodeText(bytesOf(file));

/** Whether its extension is that of a source or a header. */
export const isCodeName = (name: string): boolean => hintIn(name) !== undefined || /\.inc$/i.test(name);

/** Code becomes text however it was saved. Any other file keeps its exact bytes, since a program may read them. */
export function projectFile(name: string, bytes: Uint8Array): ProjectFile {
  const decoded = decodeText(bytes);
  if ('text' in decoded) {
    const again = isCodeName(name) ? bytes : new TextEncoder().encode(decoded.text);
    if (again.length === bytes.length && again.every((byte, index) => byte === bytes[index]))
      return { name, ...decoded };
  }
  return { name, base64: toBase64(bytes) };
}

/** With `/` for `\`, and without `.` or a needless `..`. */
export function normalPath(path: string): string {
  const parts: string[] = [];
  for (const part of path.split(/[\\/]+/)) {
    if (part === '..' && parts.length > 0 && parts.at(-1) !== '..') parts.pop();
    else if (part !== '.' && part !== '') parts.push(part);
  }
  return (/^[\\/]/.test(path) ? '/' : '') + parts.join('/');
}

export const folderOf = (name: string): string => name.slice(0, name.lastIndexOf('/') + 1);
export const baseNameOf = (name: string): string => name.slice(name.lastIndexOf('/') + 1);
