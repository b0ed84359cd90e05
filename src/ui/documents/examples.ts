/** In public/examples: the first lesson of the course. */
export const FIRST_EXAMPLE = 'one-core.s';

export const BLANK_PROGRAM = `# Scratch program
.data
x:  .word 0

.text
main:
    li   $t0, 1
    sw   $t0, x
    halt
`;

export const BLANK_C_PROGRAM = `// Scratch program in C
#include <stdio.h>
#pragma mips86 machine caches=off

int x = 0;

int main(void) {
    x = x + 1;
    printf("x is %d\\n", x);
    return 0;
}
`;

export async function fetchExample(file: string): Promise<string> {
  const response = await fetch(`${import.meta.env.EXAMPLES_FOLDER}/${file}`);
  if (!response.ok) throw new Error(`status ${response.status}`);
  return response.text();
}
