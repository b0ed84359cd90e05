import { type ReactElement, useEffect, useRef, useState } from 'react';
import { type Names, placeOf } from '../../../debugger';
import type { Machine } from '../../../machine';
import { useMachine } from '../../connection/use-machine';
import { currentProgram, OPTIONS, useMover, useSourceEditor } from '../editor-parts';
import '../language';
import { GENERATED_SCHEME, LANGUAGE, monaco } from '../monaco';
import { PcMarkers } from '../pc-markers';
import { hasErrors, usePage } from '../../store/store';
import { lineLinksOf } from './assembly-lines';
import '../../c/c.css';
import { linkEditors } from './link-editors';

const readAssemblyLines = ({ cores }: Machine, { program }: Names): (number | undefined)[] =>
  cores.map((core) => placeOf(core, program)?.assemblyLine);

/** The pane is narrow, and labels stand out without so deep an indent. */
const narrowed = (assembly: string): string => assembly.replace(/^ {8}/gm, ' ').replace(/ {3,}#/g, '  #');

/** The generated assembly, read-only. */
export default function AssemblyView(): ReactElement {
  const container = useRef<HTMLDivElement>(null);
  const [{ editor, markers }, setParts] = useState<{ editor?: monaco.editor.ICodeEditor; markers?: PcMarkers }>({});
  const source = useSourceEditor((state) => state.editor);
  const assembly = usePage((state) => state.loaded?.names.program.c?.assembly ?? '');
  const program = usePage(currentProgram);
  const shownFile = usePage((state) => state.shownFile);
  const isStale = usePage(hasErrors);
  const pcLines = useMachine(readAssemblyLines);
  const mover = useMover();
  const followed = pcLines?.[mover];

  useEffect(() => {
    const model = monaco.editor.createModel(
      '',
      LANGUAGE,
      monaco.Uri.from({ scheme: GENERATED_SCHEME, path: '/assembly' }),
    );
    const editor = monaco.editor.create(container.current!, {
      ...OPTIONS,
      model,
      ariaLabel: 'Generated assembly, read-only. Escape leaves the editor.',
      readOnly: true,
      fontSize: 12,
      lineNumbers: 'off',
      folding: false,
      lineDecorationsWidth: 32,
    });
    setParts({ editor, markers: new PcMarkers(editor) });
    return () => {
      editor.dispose();
      model.dispose();
    };
  }, []);
  useEffect(() => {
    const top = editor?.getScrollTop();
    editor?.getModel()?.setValue(narrowed(assembly));
    editor?.setScrollTop(top!);
  }, [editor, assembly]);
  useEffect(() => markers?.show(isStale ? [] : (pcLines ?? [])), [markers, pcLines, assembly, isStale]);
  useEffect(() => {
    if (editor === undefined || followed === undefined) return;
    const reveal = (): void => editor.revealLineInCenterIfOutsideViewport(followed, monaco.editor.ScrollType.Immediate);
    // While the C is being typed, the assembly follows the cursor.
    if (!source?.hasTextFocus()) reveal();
    const listener = editor.onDidLayoutChange(reveal);
    return () => listener.dispose();
  }, [editor, source, followed]);
  useEffect(
    () =>
      editor && source && program?.c
        ? linkEditors(source, editor, lineLinksOf(program, shownFile || undefined))
        : undefined,
    [editor, source, program, shownFile],
  );

  return (
    <div
      className={`editor c-assembly ${isStale ? 'c-is-stale' : ''}`}
      role="group"
      aria-label="Generated assembly"
      ref={container}
    />
  );
}
