/**
 * Raise this with any change that makes the solver give other results. Each frame records it, and a take of another
 * revision is read like any other, but not continued.
 */
export const SOLVER_REVISION = 2;
/** That of frames which record none. It is also hashed into every key, and so must never change. */
export const FIRST_REVISION = 2;
