import { type ReactElement, useState } from 'react';
import { Divider } from '../common/Divider';
import { Brief } from '../source/Brief';
import './code.css';

/** In percent of the window's width. */
const USUAL_WIDTH = 25;

/** A lesson's task and its results, in a column of their own before the editor. */
export default function TaskPane(): ReactElement {
  const [width, setWidth] = useState(USUAL_WIDTH);
  return (
    <>
      <div className="task-pane" style={{ flexBasis: `${width}%` }}>
        <Brief />
      </div>
      <Divider label="Resize the task" side="left" size={width} onResize={(size = USUAL_WIDTH) => setWidth(size)} />
    </>
  );
}
