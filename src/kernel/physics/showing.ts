/** How the studio first shows a solution. The names are those of quantities. */
export interface Showing {
  readonly primary: string;
  /** The two that move the points, for a deformed shape. */
  readonly displacement?: readonly [string, string];
  /** The one whose level lines mean something, and what they are called: streamlines, flux lines, isotherms. */
  readonly lines?: {
    readonly of: string;
    readonly label: string;
    /** Whether weak eddies are to get lines of their own. */
    readonly hasEddies?: boolean;
  };
}
