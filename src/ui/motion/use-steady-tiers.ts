import { useLayoutEffect } from 'react';
import { usePage } from '../store/store';

/** A row of chips, or two lines of text. */
const MAX_SPARE_PIXELS = 48;

/**
 * Keeps each tier of cards at the greatest height that it has had, so that steps do not shake the buttons below it.
 * It lets go of a tier that has shrunk a lot, such as a buffer that a long statement had filled.
 * Whatever changes the form of the cards lets go too: a new width, another size of step, or folding the registers.
 */
export function useSteadyTiers(diagram: HTMLElement, width: number): void {
  const byStatement = usePage((state) => state.automation.byStatement);
  useLayoutEffect(() => {
    const tiers = (): HTMLElement[] => [...diagram.querySelectorAll<HTMLElement>('.tier')];
    const release = (): void => tiers().forEach(({ style }) => (style.minHeight = ''));
    const releaseOnFold = ({ target }: Event): void => {
      if ((target as Element).closest('.link-button[aria-expanded]')) release();
    };
    const releaseSpare = (): void => {
      for (const tier of tiers()) {
        const { minHeight } = tier.style;
        tier.style.minHeight = '';
        const spare = parseFloat(minHeight) - parseFloat(getComputedStyle(tier).height);
        if (spare <= MAX_SPARE_PIXELS) tier.style.minHeight = minHeight;
      }
    };
    let drawing = 0;
    // The store tells of a step before React draws it.
    const unsubscribe = usePage.subscribe(({ situation }, before) => {
      if (situation?.position === before.situation?.position && situation?.busy === before.situation?.busy) return;
      const heights = tiers().map((tier) => [tier.style, getComputedStyle(tier).height] as const);
      for (const [style, height] of heights) style.minHeight = height;
      cancelAnimationFrame(drawing);
      if (!situation?.busy) drawing = requestAnimationFrame(releaseSpare);
    });
    diagram.addEventListener('click', releaseOnFold);
    return () => {
      unsubscribe();
      cancelAnimationFrame(drawing);
      diagram.removeEventListener('click', releaseOnFold);
      release();
    };
  }, [diagram, width, byStatement]);
}
