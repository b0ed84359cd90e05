// Breakpoints and watchpoints, as links, scenario files and the browser's storage hold them.
import * as z from 'zod/mini';

const unit = z.int().check(z.gte(0));
const common = { enabled: z.boolean(), condition: z.string() };

export const STOP_LISTS = {
  breakpoints: z.array(
    z.object({ ...common, file: z.optional(z.string()), line: z.int().check(z.gte(1)), core: z.optional(unit) }),
  ),
  watchpoints: z.array(
    z.object({
      ...common,
      place: z.string(),
      pinned: z.optional(z.object({ address: unit, bytes: z.int().check(z.gte(1)) })),
      bytes: z.optional(z.int().check(z.gte(1))),
      on: z.enum(['write', 'read', 'any']),
      by: z.optional(z.union([unit, z.enum(['dma', 'mmu'])])),
    }),
  ),
};
