/** One thing that the user can do. The same record serves its keys, its button, the palette and the shortcut sheet. */
export interface Action {
  readonly id: string;
  readonly label: string;
  /**
   * Such as `r`, `shift+1`, `mod+z`, `delete`, `escape` or `arrowleft`: modifiers in the order mod, alt, shift, then the
   * key in lower case. `mod` is Ctrl, or ⌘ on a Mac. Of the actions that share a key, the first enabled one runs.
   */
  readonly keys?: string[];
  /** Its keys are left to the browser, whose own event, such as `copy`, does the work. */
  readonly native?: boolean;
  run(): void;
  enabled?(): boolean;
}
