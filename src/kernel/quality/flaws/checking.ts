/** What the search for flaws is called in a status line. */
export const CHECKING = 'checking';
