import { Component, type ReactNode } from 'react';
import { failureNotice } from '../store/load-failure';

/** Keeps a part that fails to draw, or to load, from taking the editor and the user's work with it. */
export class Boundary extends Component<{ readonly children: ReactNode }, { readonly error?: string }> {
  override state: { readonly error?: string } = {};

  static getDerivedStateFromError(error: unknown): { error: string } {
    return { error: String(error) };
  }

  override render(): ReactNode {
    if (this.state.error === undefined) return this.props.children;
    const { text, action } = failureNotice('This part', this.state.error);
    return (
      <p className="notice notice-error" role="alert">
        {text}
        <button className="button small" onClick={action.perform}>
          {action.label}
        </button>
      </p>
    );
  }
}
