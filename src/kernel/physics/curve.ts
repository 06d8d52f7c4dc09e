/** Numbers to plot against the first of them, such as the pressure coefficient along an airfoil. */
export interface Curve {
  readonly name: string;
  readonly columns: readonly { readonly label: string; readonly unit?: string; readonly values: Float64Array }[];
  /** Whether it is the custom to draw it with negative values upward. */
  readonly isInverted?: boolean;
}
