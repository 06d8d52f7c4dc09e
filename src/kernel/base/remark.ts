/** Something that the user should know about a result, such as a fallback that was taken, and where. */
export interface Remark {
  readonly text: string;
  readonly point?: readonly number[];
}
