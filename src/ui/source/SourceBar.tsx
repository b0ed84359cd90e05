import { Binary, Columns2, Download } from 'lucide-react';
import type { ReactElement } from 'react';
import { saveSource } from '../files/save';
import { fileNameOf } from '../store/file-name';
import { usePage } from '../store/store';
import { useEditorOptions, useShowsAssembly } from '../editor/editor-options';

export function SourceBar(): ReactElement {
  const fileName = usePage((state) => state.shownFile || fileNameOf(state));
  const hasFiles = usePage(({ document }) => Boolean(document.project?.files.length));
  const showsMachineCode = useEditorOptions((options) => options.showsMachineCode);
  const isCompiled = usePage((state) => state.loaded?.names.program.c !== undefined);
  const showsAssembly = useShowsAssembly();
  return (
    <div className="source-bar">
      <span className="source-name" title={fileName}>
        {fileName}
      </span>
      <span className="source-hint">Esc leaves the editor</span>
      {isCompiled && (
        <button
          aria-pressed={showsAssembly}
          title="Show the generated assembly beside the C"
          onClick={() => useEditorOptions.setState({ wantsAssembly: !showsAssembly })}
        >
          <Columns2 size={14} /> Assembly
        </button>
      )}
      <button
        aria-pressed={showsMachineCode}
        title="Show the instructions and words that each line becomes"
        onClick={() => useEditorOptions.setState({ showsMachineCode: !showsMachineCode })}
      >
        <Binary size={14} /> <span className={isCompiled ? 'visually-hidden' : ''}>Machine code</span>
      </button>
      <button
        title={`Save ${hasFiles ? 'all files as a zip' : 'the source to a file'} (Ctrl+S)`}
        aria-keyshortcuts="Control+S Meta+S"
        onClick={saveSource}
      >
        <Download size={14} /> Save
      </button>
    </div>
  );
}
