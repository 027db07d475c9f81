/** A request that makes no sense, or names a file that cannot be read. Its message is for the user. */
export class RequestError extends Error {}
