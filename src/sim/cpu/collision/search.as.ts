// Each surface point looks for triangles and grounds, and each moving edge for edges with a higher number.
// Queries are numbered: the points, then the moving edges.
import { EDGE_EDGE, POINT_GROUND, POINT_TRIANGLE } from '../../solver/constants';
import { Numbers, Records, unbound } from '../math/arrays.as';
import { lanes } from '../math/block.as';
import { clearScratch, releaseScratch, scratchMark, temporary } from '../math/scratch.as';
import { deformableCount, positions } from '../state.as';
import { Box, nodeBoxes, nodes, primitiveAt, primitiveBoxes, primitiveCount, primitives, vertexBoxes } from './bvh.as';
import { cornersAfter, cornersOf, firstGroundVertex, gapBetweenMiddles, gapOf, Pair, separation } from './distance.as';
import { anyOverlaps, emptyPacket, mayOverlap, membersMeeting, PACKET_SIZE, Packet, setMember } from './packet.as';
import { fullOffset, hasShells, markOverlap, offsetInStep } from './thickness.as';
import { distances } from './travel.as';

/** In nodes. Queries that follow each other can be far apart, and must not pay for all that lies between them. */
const LARGE_SUBTREE = 32;

export let points = unbound<Numbers<i32>>();
export let patches = unbound<Numbers<i32>>();
export let pointCount: i32 = 0;
export let movingTriangleCount: i32 = 0;
export let triangleCount: i32 = 0;
export let groundCount: i32 = 0;

/** A query and what it found: a primitive or, past those, a ground. */
@unmanaged
class Hit {
  query: i32;
  found: i32;
  distance: f64;
}

export let hits = unbound<Records<Hit>>();
export let hitCapacity: i32 = 0;
/** One number. It goes on counting past the capacity, so that the host can make room and search again. */
export let hitCount = unbound<Numbers<i32>>();
export let queryStarts = unbound<Numbers<i32>>();
export let sortedHits = unbound<Numbers<i32>>();
export let candidates = unbound<Records<Pair>>();

function fillPair(pair: Pair, query: i32, found: i32): void {
  pair.offset = 0;
  if (query >= pointCount) {
    const edge = triangleCount + query - pointCount;
    pair.kind = EDGE_EDGE;
    pair.a = primitives[3 * edge];
    pair.b = primitives[3 * edge + 1];
    pair.c = primitives[3 * found];
    pair.d = primitives[3 * found + 1];
  } else if (found < primitiveCount) {
    pair.kind = POINT_TRIANGLE;
    pair.a = points[query];
    pair.b = primitives[3 * found];
    pair.c = primitives[3 * found + 1];
    pair.d = primitives[3 * found + 2];
  } else {
    pair.kind = POINT_GROUND;
    pair.a = points[query];
    pair.b = pair.c = pair.d = firstGroundVertex + found - primitiveCount;
  }
}

/** With a pair of its own, so that the one in `consider` can stay in registers. */
function offsetOfHit(query: i32, found: i32): f64 {
  const pair = temporary<Pair>();
  fillPair(pair, query, found);
  return fullOffset(pair);
}

/** Records the pair unless a plane keeps its sides `reach` apart for the whole move, besides their thickness. */
function consider(query: i32, found: i32, reach: f64): void {
  const mark = scratchMark();
  if (hasShells) reach += offsetOfHit(query, found);
  const pair = temporary<Pair>();
  fillPair(pair, query, found);
  const gap = gapBetweenMiddles(pair, cornersOf(pair, positions));
  const distance = gap.distance;
  const staysApart = distance >= reach && separation(pair, cornersAfter(pair, 1), gap.normal) >= reach;
  releaseScratch(mark);
  if (staysApart) return;

  const place = atomic.add<i32>(hitCount.address(0), 1);
  if (place >= hitCapacity) return;
  hits[place].query = query;
  hits[place].found = found;
  hits[place].distance = distance;
}

/** Neighbouring queries visit much the same nodes, so they go down the tree together. */
export function searchTree(first: i32, last: i32, reach: f64): void {
  const nodeCount = nodes[0].next;
  for (let start = first; start < last; start += PACKET_SIZE) {
    clearScratch();
    const packet = emptyPacket();
    const end = min(start + PACKET_SIZE, last);
    for (let query = start; query < end; query++) addQuery(packet, query - start, query, reach);

    for (let node = 0; node < nodeCount; ) {
      const next = nodes[node].next;
      const isLarge = next - node > LARGE_SUBTREE;
      const isNear = isLarge
        ? anyOverlaps(packet, nodeBoxes[node])
        : inline.always(mayOverlap(packet, nodeBoxes[node]));
      if (isNear && next === node + 1) searchLeaf(packet, start, node, reach);
      node = isNear ? node + 1 : next;
    }

    for (let query = start; query < min(end, pointCount) && points[query] < deformableCount; query++)
      for (let ground = 0; ground < groundCount; ground++) consider(query, primitiveCount + ground, reach);
  }
}

function searchLeaf(packet: Packet, firstQuery: i32, leaf: i32, reach: f64): void {
  for (let key = nodes[leaf].first, end = nodes[leaf].end; key < end; key++) {
    const found = primitiveAt(key);
    let members = membersMeeting(packet, primitiveBoxes[key], primitives.from(3 * found));
    for (; members !== 0; members &= members - 1) consider(firstQuery + ctz(members), found, reach);
  }
}

function addQuery(packet: Packet, member: i32, query: i32, reach: f64): void {
  const edge = triangleCount + query - pointCount;
  const isPoint = query < pointCount;
  const one = isPoint ? points[query] : primitives[3 * edge];
  const other = isPoint ? one : primitives[3 * edge + 1];
  const lowest = isPoint ? 0 : edge + 1;
  const beyond = isPoint ? (one < deformableCount ? triangleCount : movingTriangleCount) : primitiveCount;
  const box = temporary<Box>();
  box.join(vertexBoxes[one], vertexBoxes[other]);
  box.low = f32x4.replace_lane(f32x4.sub(box.low, lanes(reach, reach, reach)), 3, f32(lowest));
  box.high = f32x4.replace_lane(f32x4.add(box.high, lanes(reach, reach, reach)), 3, f32(beyond - 1));
  setMember(packet, member, box, one, other);
}

/** Sorts the hits, so that the candidates depend neither on the threads nor on the shape of the tree. */
export function listCandidates(_first: i32, queryCount: i32): void {
  memory.fill(queryStarts.address(0), 0, 4 * (queryCount + 2));
  for (let hit = 0; hit < hitCount[0]; hit++) queryStarts[hits[hit].query + 2] += 1;
  for (let query = 0; query < queryCount; query++) queryStarts[query + 2] += queryStarts[query + 1];
  for (let hit = 0; hit < hitCount[0]; hit++) {
    sortedHits[queryStarts[hits[hit].query + 1]] = hits[hit].found;
    distances[queryStarts[hits[hit].query + 1]] = hits[hit].distance;
    queryStarts[hits[hit].query + 1] += 1;
  }
}

export function writeCandidates(first: i32, last: i32): void {
  for (let query = first; query < last; query++) {
    const start = queryStarts[query];
    const end = queryStarts[query + 1];
    for (let next = start + 1; next < end; next++) {
      const found = sortedHits[next];
      const distance = distances[next];
      let place = next;
      for (; place > start && sortedHits[place - 1] > found; place--) {
        sortedHits[place] = sortedHits[place - 1];
        distances[place] = distances[place - 1];
      }
      sortedHits[place] = found;
      distances[place] = distance;
    }
    for (let place = start; place < end; place++) fillPair(candidates[place], query, sortedHits[place]);
  }
}

export function thickenCandidates(first: i32, last: i32): void {
  for (let index = first; index < last; index++) {
    clearScratch();
    candidates[index].offset = f32(fullOffset(candidates[index]));
    markOverlap(candidates[index]);
  }
}

export function easeOverlaps(first: i32, last: i32): void {
  for (let index = first; index < last; index++) {
    clearScratch();
    candidates[index].offset = f32(offsetInStep(candidates[index]));
    distances[index] -= candidates[index].offset;
  }
}

function patchOf(candidate: i32): i32 {
  return candidates[candidate].kind === POINT_TRIANGLE ? patches[sortedHits[candidate]] : 0;
}

/** With another offset, as in an overlap, the nearer triangle's barrier would not keep the other's gap open. */
function sharesPatch(candidate: i32, other: i32, patch: i32): bool {
  const own = candidates[candidate];
  return candidates[other].a === own.a && patchOf(other) === patch && candidates[other].offset === own.offset;
}

/** Whether, at x + α p, another triangle of the same flat patch is nearer to the candidate's point. Ties go to the first. */
export function isShadowed(candidate: i32, alpha: f64): bool {
  const patch = patchOf(candidate);
  if (patch === 0) return false;
  const own = distanceAfter(candidate, alpha);
  for (let other = candidate - 1; other >= 0 && sharesPatch(candidate, other, patch); other--)
    if (distanceAfter(other, alpha) <= own) return true;
  for (let other = candidate + 1; other < hitCount[0] && sharesPatch(candidate, other, patch); other++)
    if (distanceAfter(other, alpha) < own) return true;
  return false;
}

function distanceAfter(candidate: i32, alpha: f64): f64 {
  const mark = scratchMark();
  const distance = gapOf(candidates[candidate], cornersAfter(candidates[candidate], alpha)).distance;
  releaseScratch(mark);
  return distance;
}
