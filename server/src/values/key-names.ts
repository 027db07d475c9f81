/** A key as most are written. Only such a word stands out from the other words of a file. */
export const UPPER_CASE_KEY = /^[A-Z][A-Z\d_]+$/;
/** One letter will do, as completion asks about a key that is only begun. */
export const UPPER_CASE_WORD = /^[A-Z][A-Z\d_]*$/;
