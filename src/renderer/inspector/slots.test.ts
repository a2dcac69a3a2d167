import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { treeEntries } from '../../scene/editing/tree.ts';
import { CLOTH_PRESETS } from '../../scene/materials.ts';
import { complaintsAbout } from '../../scene/parse.ts';
import { field, fields } from '../../scene/schema/fields.ts';
import { type Field, fieldOf } from '../../scene/schema/form.ts';
import { sceneSchema } from '../../scene/schema/scene.ts';
import { childSlot, childSlots, objectsSlot, type Slot, sceneSlot, shared, strayKeys, valueOfTarget } from './slots.ts';

/** What keeps a field, or one within it, from being edited well. */
function lacksOf(field: Field, path: string): string[] {
  const { form, widget, help, range, logarithmic, axes = 'XYZ' } = field;
  const lacks = [
    !help && 'help',
    !widget && (form.kind === 'unknown' || (form.kind === 'list' && form.item.form.kind !== 'fields')) && 'an editor',
    form.kind === 'numbers' && !range && 'a range',
    form.kind === 'numbers' && range?.some((end) => complaintsAbout(form.item, end).length > 0) && 'a valid range',
    form.kind === 'numbers' && form.count > 1 && axes.length !== form.count && 'axis names',
    logarithmic && !(Number(range?.[0]) > 0) && 'a positive range',
  ].flatMap((lack) => (lack ? `${path} lacks ${lack}` : []));
  const isOfPlainValues = form.kind === 'list' && !['fields', 'variants'].includes(form.item.form.kind);
  return [...lacks, ...(isOfPlainValues ? [] : within(field)).flatMap((part) => lacksOf(part, `${path}.${part.key}`))];
}

function within({ form, help }: Field): Field[] {
  if (form.kind === 'list') return [{ ...form.item, help }];
  if (form.kind === 'variants') return [...form.variants.values()].flat();
  return form.kind === 'fields' ? form.fields : [];
}

describe('every field of the schema', () => {
  const lacks = (schema: z.ZodType) => lacksOf(fieldOf('scene', schema.describe('A scene.')), 'scene');

  it('has an editor, a line of help and, if it is a number, a range', () => {
    expect(lacks(sceneSchema)).toEqual([]);
  });

  it('would be caught without them', () => {
    const wind = fields({ gust: z.number(), maps: field(z.record(z.string(), z.number()), 'Maps.') });
    expect(lacks(fields({ winds: field(z.array(wind), 'Winds.') }))).toEqual([
      'scene.winds.item.gust lacks help',
      'scene.winds.item.gust lacks a range',
      'scene.winds.item.maps lacks an editor',
    ]);
  });
});

const inspect = (...objects) => objectsSlot(treeEntries({ objects }).filter(({ object }) => object.type !== 'group'));
const at = (root: Slot, path: string) => path.split('.').reduce((slot, key) => childSlot(slot, key) as Slot, root);
const shown = (root: Slot, path: string) => shared(at(root, path), valueOfTarget);
const keys = (slot: Slot) => childSlots(slot).map(({ field }) => field.key);

const sheet = { name: 'sheet', type: 'cloth', geometry: { primitive: 'grid' }, material: { preset: 'silk' } };
const ball = { name: 'ball', type: 'solid', geometry: { primitive: 'sphere' } };

describe('a field that is left out', () => {
  it('shows its default, its preset, or what its group gives it', () => {
    const slot = inspect({ name: 'set', type: 'group', color: '#f00', children: [sheet] });
    expect(shown(slot, 'transform.scale').value).toBe(1);
    expect(shown(slot, 'material.areaDensity').value).toBe(CLOTH_PRESETS.silk.areaDensity);
    expect(shown(slot, 'color').value).toBe('#ff0000');
  });

  it('shows the segments that a box of its size gets', () => {
    const slot = inspect({ ...ball, geometry: { primitive: 'box', size: [2, 0.5, 1] } });
    expect(shown(slot, 'geometry.segments').value).toEqual([4, 1, 2]);
  });
});

describe('several objects', () => {
  it('have the fields that they share, mixed where they differ', () => {
    const both = inspect(sheet, ball);
    expect(keys(at(both, 'material'))).toEqual(['preset', 'friction', 'damping']);
    expect(keys(at(both, 'geometry'))).toEqual(['primitive']);
    expect(shown(both, 'material.friction').mixed).toBe(true);
    expect(shown(both, 'material.damping')).toEqual({ value: 0, mixed: false });
  });
});

describe('a fault', () => {
  it('is found at its field', () => {
    const slot = sceneSlot({ version: 1, time: { start: 200 }, objects: [] });
    expect(at(slot, 'time.end').targets[0].complaints[0].reason).toMatch(/must not be before/);
    expect(at(slot, 'time.start').targets[0].complaints).toEqual([]);
  });

  it('is a stray key only if the schema has no such field', () => {
    const material = at(inspect({ ...sheet, material: { frction: 1, density: 1, damping: -1 } }), 'material');
    expect(strayKeys(material.targets[0]).map(({ path }) => path)).toEqual([['frction'], ['density']]);
  });

  it('in the type leaves the fields that every object has', () => {
    expect(keys(inspect({ ...sheet, type: 'fluid' })).join()).toBe('type,name,enabled,hidden,color,transform');
  });
});
