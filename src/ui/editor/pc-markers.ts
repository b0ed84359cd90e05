import { callStackOf, functionAt, type Names } from '../../debugger';
import type { Machine } from '../../machine';
import { coreTint } from '../common/tint';
import { fetchAddressOf } from '../core/read-core';
import type { Place } from '../store/files';
import { monaco } from './monaco';

/** The source line of each core's pc, or of its call into C's library; undefined for a core that is not in the program's code. */
export function readPcPlaces(machine: Machine, names: Names): (Place | undefined)[] {
  return machine.cores.map((core) => {
    const address = core.isRunning ? fetchAddressOf(core) : undefined;
    if (address === undefined) return undefined;
    const { program } = names;
    const isInLibrary = program.c && functionAt(program.c, address)?.isLibrary;
    const caller = isInLibrary
      ? callStackOf(program, core).frames.find((frame) => !frame.function?.isLibrary)
      : undefined;
    return caller ?? names.spanAt(address);
  });
}

const MAX_BADGES = 3;

function badge(text: string, className: string): HTMLElement {
  return Object.assign(document.createElement('span'), { className: `pc-badge ${className}`, textContent: text });
}

/** A tinted line and a badge in the gutter for each core. Several cores can share a line, which Monaco's own glyphs cannot show. */
export class PcMarkers {
  private readonly lines: monaco.editor.IEditorDecorationsCollection;
  private readonly gutter = Object.assign(document.createElement('div'), { className: 'pc-gutter' });
  private groups: number[][] = [];

  constructor(private readonly editor: monaco.editor.IStandaloneCodeEditor) {
    this.lines = editor.createDecorationsCollection();
    editor.getContainerDomNode().append(this.gutter);
    for (const on of [
      editor.onDidScrollChange,
      editor.onDidLayoutChange,
      editor.onDidContentSizeChange,
      editor.onDidChangeModel,
      editor.onDidChangeModelContent,
      editor.onDidChangeHiddenAreas,
    ]) {
      on(() => this.draw());
    }
  }

  show(pcLines: readonly (number | undefined)[]): void {
    const byLine = new Map<number, number[]>();
    pcLines.forEach((line, core) => line && byLine.set(line, [...(byLine.get(line) ?? []), core]));
    this.groups = [...byLine.values()];
    this.lines.set(
      [...byLine].map(([line, cores]) => ({
        range: new monaco.Range(line, 1, line, 1),
        options: { isWholeLine: true, className: `pc-line ${cores.length === 1 ? coreTint(cores[0]!) : 'tint'}` },
      })),
    );
    this.draw();
  }

  private draw(): void {
    const { editor } = this;
    this.gutter.replaceChildren(
      ...this.groups.flatMap((cores, index) => {
        const line = this.lines.getRange(index)?.startLineNumber;
        if (line === undefined) return [];
        const row = Object.assign(document.createElement('div'), { className: 'pc-row', role: 'img' });
        row.ariaLabel = `${cores.map((core) => `Core ${core}`).join(', ')} at line ${line}`;
        row.style.top = `${editor.getTopForLineNumber(line) - editor.getScrollTop()}px`;
        row.style.left = `${editor.getLayoutInfo().decorationsLeft + 3}px`;
        if (cores.length > MAX_BADGES) row.append(badge(`×${cores.length}`, 'tint'));
        else row.append(...cores.map((core) => badge(cores.length === 1 ? `C${core}` : `${core}`, coreTint(core))));
        return row;
      }),
    );
  }
}
