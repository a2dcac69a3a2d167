// The analyser's WebAssembly module. It is built from the solver's sources, but apart, so the solver carries none of it.
export * from '../cpu/collision/bvh.as';
export * from '../cpu/collision/distance.as';
export * from '../cpu/collision/search.as';
export * from '../cpu/collision/thickness.as';
export * from '../cpu/collision/travel.as';
export * from '../cpu/contact/contacts.as';
export { frictionVelocity } from '../cpu/contact/friction.as';
export * from '../cpu/contact/stiffness.as';
export { touchStarts } from '../cpu/contact/terms.as';
export { membranes } from '../cpu/elasticity/membranes.as';
export { tets } from '../cpu/elasticity/tets.as';
export { scratch } from '../cpu/math/scratch.as';
export { velocities } from '../cpu/motion/inertia.as';
export * from '../cpu/state.as';
export * from './contacts.as';
export * from './elements.as';
export * from './spectra.as';
