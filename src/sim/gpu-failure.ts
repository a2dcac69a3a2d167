/** The GPU was lost, ran out of memory or is too small for the scene. The CPU back end may still manage. */
export class GpuFailure extends Error {
  override name = 'GpuFailure';
}

/** Whether a GpuFailure is the error, or among its causes. */
export const isGpuFailure = (error: unknown): boolean =>
  error instanceof GpuFailure || (error instanceof Error && isGpuFailure(error.cause));
