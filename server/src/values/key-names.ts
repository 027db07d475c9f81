/** A key as most are written. Only such a word stands out from the other words of a file. */
export const UPPER_CASE_KEY = /^[A-Z][A-Z\d_]+$/;
