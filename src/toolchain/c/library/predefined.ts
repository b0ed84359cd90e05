// The macros that every file starts with.
import { MEMORY_ORDERS } from '../memory-orders';
import { defines } from './headers';

export const PREDEFINED = `
${defines(Object.entries({ __STDC__: 1, __STDC_HOSTED__: 1, __STDC_VERSION__: '201112L', __STDC_NO_VLA__: 1, __STDC_NO_THREADS__: 1, __mips86__: 1 }))}
#define __FILE__ "program.c"
// A link must compile to the same code on any day.
#define __DATE__ "Jan  1 1970"
#define __TIME__ "00:00:00"
#define __FUNCTION__ __func__
#define __extension__
${defines(['asm', 'volatile', 'inline', 'restrict', 'typeof', 'const'].flatMap((name) => [[`__${name}`, name] as const, [`__${name}__`, name] as const]))}
#define __builtin_expect(value, likely) (value)
#define __builtin_ia32_pause() ((void)0)
#define __builtin_trap() __builtin_fail("it has reached __builtin_trap()")
#define __builtin_unreachable() __builtin_fail("it has reached __builtin_unreachable()")
${defines(MEMORY_ORDERS.map((order, number) => [`__ATOMIC_${order.toUpperCase()}`, number]))}`;
