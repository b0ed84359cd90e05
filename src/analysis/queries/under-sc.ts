import type { Program } from '../../toolchain';

/** The same program on the machine without store buffers. */
export function underSc(program: Program): Program {
  return { ...program, image: { ...program.image, config: { ...program.image.config, memory: 'sc' } } };
}
