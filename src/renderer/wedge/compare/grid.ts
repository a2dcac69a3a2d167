export interface Size {
  width: number;
  height: number;
}

/** In pixels: less has no room for a label and a picture. */
const SMALLEST_TILE: Size = { width: 190, height: 150 };
/** Each tile is drawn with its own shadows, and holds its own meshes. */
const MOST_TILES = 16;
/** Most shots are a little wider than tall. */
const BEST_ASPECT = 1.2;
/** Tiles may be this much smaller if that lets a row stand for one value of a field. */
const ROW_BONUS = 1.5;

function tilesPerPage({ width, height }: Size): number {
  const across = Math.max(Math.floor(width / SMALLEST_TILE.width), 1);
  return Math.min(across * Math.max(Math.floor(height / SMALLEST_TILE.height), 1), MOST_TILES);
}

/** The grid with the largest pictures. `rowLength` is the number of values of the field that changes fastest. */
export function gridFor(
  runs: number,
  rowLength: number,
  size: Size,
): { columns: number; rows: number; perPage: number } {
  const room = tilesPerPage(size);
  const count = Math.max(runs <= room ? runs : room - (rowLength <= room ? room % rowLength : 0), 1);
  const grids = Array.from({ length: count }, (_, index) => {
    const [columns, rows] = [index + 1, Math.ceil(count / (index + 1))];
    const scale = Math.min(size.width / columns / BEST_ASPECT, size.height / rows);
    const isTable = columns === rowLength && rows > 1;
    return { columns, rows, worth: isTable ? ROW_BONUS * scale : scale };
  });
  const [{ columns, rows }] = grids.sort((a, b) => b.worth - a.worth);
  return { columns, rows, perPage: count };
}
