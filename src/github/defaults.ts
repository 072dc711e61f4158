/** Few enough that a first run on thousands of recipes floods nobody. */
export const DEFAULT_MAX_OPEN = 5;
