// The wind at a place: its velocity, and the waves of model/gusts.ts.
import { GUST_PERIOD } from '../../solver/constants';
import { Records, unbound } from '../math/arrays.as';
import { Vec3, vec3 } from '../math/vector.as';

@unmanaged
class Gust {
  cyclesX: i32;
  cyclesY: i32;
  cyclesZ: i32;
  phase: f32;
  x: f32;
  y: f32;
  z: f32;
}

export let gusts = unbound<Records<Gust>>();
export let gustCount: i32 = 0;
export let windX: f64 = 0;
export let windY: f64 = 0;
export let windZ: f64 = 0;

/** sin 2πt to within 4e-6, by the same series as on the GPU. */
function sineOfTurns(turns: f64): f64 {
  const within = turns - nearest(turns);
  const angle = 6.28318531 * copysign(0.25 - abs(abs(within) - 0.25), within);
  const s = angle * angle;
  return angle * (1 - s * (1.0 / 6 - s * (1.0 / 120 - s * (1.0 / 5040 - s * (1.0 / 362880)))));
}

export function windAt(place: Vec3): Vec3 {
  const wind = vec3(windX, windY, windZ);
  for (let index = 0; index < gustCount; index++) {
    const gust = gusts[index];
    const cycles = place.x * gust.cyclesX + place.y * gust.cyclesY + place.z * gust.cyclesZ;
    const swing = sineOfTurns(cycles / GUST_PERIOD + gust.phase);
    wind.x += swing * gust.x;
    wind.y += swing * gust.y;
    wind.z += swing * gust.z;
  }
  return wind;
}
