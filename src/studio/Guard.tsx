import { Component, type ReactNode } from 'react';
import { reportOf } from '../kernel/base/fault.ts';
import { useDocument } from './store/document.ts';

/** Keeps a failure to the part of the page that it happened in, so the study can still be mended, undone or saved. */
export class Guard extends Component<{ readonly children: ReactNode }, { reason?: string }> {
  override state: { reason?: string } = {};
  private stop?: () => void;

  static getDerivedStateFromError(error: unknown): { reason: string } {
    return { reason: reportOf(error).reason };
  }

  override componentDidMount(): void {
    this.stop = useDocument.subscribe(() => this.state.reason && this.setState({ reason: undefined }));
  }

  override componentWillUnmount(): void {
    this.stop?.();
  }

  override render(): ReactNode {
    if (this.state.reason === undefined) return this.props.children;
    return (
      <p className="panel-hint" role="alert">
        {this.state.reason} The study is safe: undo the last edit, or reload the page.
      </p>
    );
  }
}
