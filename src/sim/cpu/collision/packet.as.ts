// Queries that are tested together, one in each SIMD lane. A set of members is a bit mask.
import { Numbers, Records } from '../math/arrays.as';
import { temporaryBytes } from '../math/scratch.as';
import { Box } from './bvh.as';

export const PACKET_SIZE = 16;

/** Four members: each lane of their boxes, and their two vertices. */
@unmanaged
class Quartet {
  lowX: v128;
  lowY: v128;
  lowZ: v128;
  lowNumber: v128;
  highX: v128;
  highY: v128;
  highZ: v128;
  highNumber: v128;
  one: v128;
  other: v128;
}

export type Packet = Records<Quartet>;

/** All bits set make every bound a NaN, which overlaps nothing. */
export function emptyPacket(): Packet {
  const bytes = (PACKET_SIZE / 4) * offsetof<Quartet>();
  const address = temporaryBytes<usize>(bytes);
  memory.fill(address, 0xff, bytes);
  return changetype<Packet>(address);
}

export function setMember(packet: Packet, member: i32, box: Box, one: i32, other: i32): void {
  const words = changetype<Numbers<i32>>(packet[member >> 2]).from(member & 3);
  for (let bound = 0; bound < 8; bound++) words[4 * bound] = changetype<Numbers<i32>>(box)[bound];
  words[4 * 8] = one;
  words[4 * 9] = other;
}

function within(low: v128, high: v128, box: Box, lane: i32): v128 {
  const bounds = changetype<Numbers<f32>>(box);
  const reaches = f32x4.le(v128.load32_splat(bounds.address(lane)), high);
  return v128.and(reaches, f32x4.le(low, v128.load32_splat(bounds.address(lane + 4))));
}

export function membersOverlapping(packet: Packet, box: Box): i32 {
  let members = 0;
  for (let index = 0; index < PACKET_SIZE / 4; index++) {
    const four = packet[index];
    const flat = v128.and(within(four.lowX, four.highX, box, 0), within(four.lowY, four.highY, box, 1));
    const deep = v128.and(within(four.lowZ, four.highZ, box, 2), within(four.lowNumber, four.highNumber, box, 3));
    members |= i32x4.bitmask(v128.and(flat, deep)) << (4 * index);
  }
  return members;
}

/** The members that have one of these three vertices. */
export function membersTouching(packet: Packet, vertices: Numbers<i32>): i32 {
  let members = 0;
  for (let index = 0; index < PACKET_SIZE / 4; index++)
    for (let corner = 0; corner < 3; corner++) {
      const vertex = v128.load32_splat(vertices.address(corner));
      const same = v128.or(i32x4.eq(packet[index].one, vertex), i32x4.eq(packet[index].other, vertex));
      members |= i32x4.bitmask(same) << (4 * index);
    }
  return members;
}
