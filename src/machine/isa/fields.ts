// The fields of an instruction word. Here and in the whole machine, a word is a signed 32-bit integer.

export const opcode = (word: number): number => word >>> 26;
export const rs = (word: number): number => (word >>> 21) & 31;
export const rt = (word: number): number => (word >>> 16) & 31;
export const rd = (word: number): number => (word >>> 11) & 31;
export const sa = (word: number): number => (word >>> 6) & 31;
export const fun = (word: number): number => word & 63;
export const sxtImm = (word: number): number => (word << 16) >> 16;
export const zxtImm = (word: number): number => word & 0xffff;
export const iindex = (word: number): number => word & 0x3ffffff;
