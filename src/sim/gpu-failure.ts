/** The GPU was lost, ran out of memory or is too small for the scene. The CPU back end may still manage. */
export class GpuFailure extends Error {
  override name = 'GpuFailure';
}
