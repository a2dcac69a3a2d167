// Additive CCD (Li, Kaufman and Jiang 2021): advance by a time in which the gap surely stays open, and repeat.
// That time is taken from the motion along the gap's normal alone, so that sliding does not hold a pair back.

fn limitByCollision(index: u32) {
  limitStep(safeTime(candidates[index]));
}

fn safeTime(pair: Pair) -> f32 {
  let start = armsNow(pair.vertices);
  let moves = armMoves(pair.vertices);
  var arms = start;
  var gap = gapOf(pair, arms);
  if gap.distance <= 0 {
    return 0;
  }

  let kept = min(KEPT_GAP * gap.distance, LANDING_GAP * job.contactDistance);
  let clearance = max(kept, FLOOR_CREEP * min(clearanceFloor(pair, arms), gap.distance));
  let closeEnough = clearance + CCD_SLACK * min(gap.distance - clearance, clearance);
  let speed = relativeSpeed(pair, moves);

  var time = 0f;
  for (var advance = 0; advance < MAX_CCD_ADVANCES; advance++) {
    // How long every vertex of the first side stays `clearance` beyond every vertex of the second.
    let room = leads(pair, arms, gap.normal) - pair.offset - clearance;
    let approach = -leads(pair, moves, gap.normal);
    let alongNormal = smallestLane(select(select(vec4f(1), room / approach, approach > room), vec4f(), room < vec4f()));
    if time + alongNormal >= 1 || gap.distance - clearance >= (1 - time) * speed {
      return 1;
    }
    time += max(alongNormal, (gap.distance - clearance) / speed);
    arms = start + time * moves;
    gap = gapOf(pair, arms);
    if gap.distance <= closeEnough {
      break;
    }
  }
  return time;
}

// No point of one side moves faster than this relative to a point of the other.
fn relativeSpeed(pair: Pair, moves: mat3x3f) -> f32 {
  let ofB = select(length(moves[0]), max(length(moves[0] - moves[1]), length(moves[0] - moves[2])), pair.kind == EDGE_EDGE);
  return max(ofB, max(length(moves[1]), length(moves[2])));
}
