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

export async function fetchExample(file: string): Promise<string> {
  const response = await fetch(`${import.meta.env.EXAMPLES_FOLDER}/${file}`);
  if (!response.ok) throw new Error(`status ${response.status}`);
  return response.text();
}
