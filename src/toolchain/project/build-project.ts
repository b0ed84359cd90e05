// Builds a program that has more than the text of one file.
import type { BuildResult, Overrides } from '../program';
import { bytesOf } from './files';
import { mainFileOf, type Project } from './project';

export function buildProject(
  source: string,
  project: Project,
  overrides: Overrides,
  buildText: (overrides: Overrides) => BuildResult,
): BuildResult {
  const mainFile = mainFileOf(project);
  const { program, diagnostics } = buildText({ ...overrides, fileName: mainFile });
  if (!program || !mainFile) return { program, diagnostics };
  const files = [{ name: mainFile, text: source }, ...project.files].map((file) => ({
    name: file.name,
    bytes: bytesOf(file),
  }));
  return { program: { ...program, mainFile, image: { ...program.image, files } }, diagnostics };
}
