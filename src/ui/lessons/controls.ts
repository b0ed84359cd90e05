// How the rest of the page reaches the lessons without loading their code.
import { create } from 'zustand';

export const useCatalogue = create(() => ({ isOpen: false }));

export const showCatalogue = (isOpen: boolean): void => useCatalogue.setState({ isOpen });

/** The editor keeps Tab for itself, so the lesson above it needs a key of its own. */
export const focusLesson = (): void => document.querySelector<HTMLElement>('.lesson-text')?.focus();
