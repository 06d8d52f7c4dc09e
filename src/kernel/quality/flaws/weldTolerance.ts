/** Of the shortest edge at either: nodes this near are duplicates. It covers files that were saved with six digits or so. */
export const WELD_TOLERANCE = 1e-3;
