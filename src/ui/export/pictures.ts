// The pictures that Share saves.
import { download } from '../files/download';
import { fileStem } from '../files/write';
import { aboutOf } from '../../lessons';
import { usePage } from '../store/store';
import { svgOf } from './svg-of';

/** Controls that would mean nothing on a slide. */
const LEFT_OUT =
  '[data-no-export], .folded, .card-head .link-button, .detail-head > .button, .flight-layer, .visually-hidden, .field-row';
/** For the lanes' names, the notes after the last step, and a scroll bar. */
const TIMELINE_MARGINS = 170;
const WIDEST_TIMELINE = 2400;
const MOST_WAITS = 200;
const WAIT_MS = 100;

function save(element: Element | null, what: string): void {
  if (element === null) throw new Error(`The ${what} is not on the page yet. Try again in a moment.`);
  const { document, schedule } = usePage.getState();
  const title = `${aboutOf(document.source).title}: the ${what} after step ${schedule.position}`;
  const name = `${fileStem()}-${what.replaceAll(' ', '-')}-${schedule.position}.svg`;
  download(name, svgOf(element, title, LEFT_OUT), 'image/svg+xml');
}

export function saveStage(): void {
  const { detail } = usePage.getState();
  const view = document.querySelector<HTMLElement>('.stage > *');
  // A presentation's zoom enlarges measured boxes but not computed fonts. Without it, this width gives the same layout.
  if (view) Object.assign(view.style, { width: getComputedStyle(view).width, zoom: 1 });
  try {
    save(view, detail ? `${detail.kind} view` : 'diagram');
  } finally {
    if (view) Object.assign(view.style, { width: '', zoom: '' });
  }
}

/** Gives the picture once it has what the Worker knows, and is as wide as its box. */
async function drawnTimeline(): Promise<SVGSVGElement | null> {
  for (let waits = 0; waits < MOST_WAITS; waits++) {
    await new Promise((resolve) => setTimeout(resolve, WAIT_MS));
    const picture = document.querySelector<SVGSVGElement>('[aria-busy=false] > .timeline-picture');
    if (picture && Math.abs(picture.width.baseVal.value - picture.parentElement!.clientWidth) < 2) return picture;
  }
  return null;
}

/** A picture is a copy of what is drawn, so the timeline is first unfolded, and given the width that its steps need. */
export async function saveTimeline(): Promise<void> {
  document.querySelector<HTMLElement>('.timeline-fold[aria-expanded=false]')?.click();
  const picture = await drawnTimeline();
  if (picture === null) return save(picture, 'timeline');
  const { stepsWidth } = picture.dataset;
  const [box, timeline] = [picture.parentElement!, picture.closest<HTMLElement>('.timeline')!];
  timeline.style.zoom = '1';
  if (stepsWidth !== undefined)
    box.style.width = `${Math.min(Math.ceil(Number(stepsWidth)) + TIMELINE_MARGINS, WIDEST_TIMELINE)}px`;
  try {
    save(await drawnTimeline(), 'timeline');
  } finally {
    box.style.width = timeline.style.zoom = '';
  }
}
