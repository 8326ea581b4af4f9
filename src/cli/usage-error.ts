/** A fault in what the command was given. Its message is all that the user sees. */
export class UsageError extends Error {}
