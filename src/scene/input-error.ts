/** A fault in what the user gave us. Its message is shown as it is, with no stack trace, and the exit status is 2. */
export class InputError extends Error {
  override name = 'InputError';
}
