import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { InputError } from './input-error.ts';
import { parseJson } from './json.ts';
import { DEFAULT_CLOTH, DEFAULT_SOLID, DEFAULT_SURFACE, resolveMaterial } from './materials.ts';
import { parseScene } from './parse.ts';

const sheet = { name: 'sheet', type: 'cloth', geometry: { primitive: 'grid' } };
const scene = (top = {}, object = {}) => ({ version: 1, objects: [{ ...sheet, ...object }], ...top });
const parse = (document: unknown) => parseScene(document, 'a.pliant.json');
const select = { vertices: [0] };

describe('a scene', () => {
  it('gets the documented defaults', () => {
    expect(parse(scene())).toMatchObject({
      time: { fps: 24, start: 1, end: 120, substeps: 4 },
      gravity: [0, -9.81, 0],
      solver: {
        contactDistance: 1e-3,
        tolerance: 0.01,
        frictionVelocity: 1e-4,
        frictionIterations: 1,
        linearTolerance: 1e-4,
        preconditioner: 'auto',
      },
      objects: [{ enabled: true, transform: { position: [0, 0, 0], rotation: [0, 0, 0], scale: 1 }, pins: [] }],
    });
  });

  it.each([
    [scene({ gravty: [0, 0, 0] }), 'a.pliant.json: gravty is an unknown key. The nearest valid key is "gravity"'],
    [scene({}, { material: { frction: 1 } }), /object "sheet": objects\[0\]\.material\.frction .* "friction"/],
    [scene({}, { material: { bend: 1, Stretch: 1 } }), /bend .* "bendStiffness"\n.*Stretch .* "stretchStiffness"/],
    [scene({}, { geometry: { primitve: 'box' } }), /geometry\.primitve .* "primitive"/],
    [scene({}, { geometry: { primitive: 'cube' } }), /geometry\.primitive must be "grid", "box"/],
    [scene({}, { geometry: undefined }), 'objects[0].geometry is missing'],
    [scene({}, { type: 'fluid' }), /objects\[0\]\.type must be "cloth"/],
    [scene({}, { material: { density: 5 } }), 'material.density applies only to a solid'],
    [scene({}, { material: { preset: 'jelly' } }), /preset must be "cotton".*not "jelly"/],
    [scene({}, { material: { areaDensity: 0 } }), 'areaDensity must be more than 0, not 0'],
    [scene({}, { type: 'solid', material: { poissonRatio: 0.5 } }), 'must be less than 0.5'],
    [scene({}, { transform: { scale: [1, 0, 1] } }), /scale.* must not be zero/],
    [scene({}, { velocity: [0, 1] }), 'velocity must be a list of three numbers'],
    [scene({}, { color: 'reddish' }), 'color must be like'],
    [scene({}, { pins: [{ select: {} }] }), 'pins[0].select must have either'],
    [scene({ time: { fps: '24' } }), 'time.fps must be a number, not "24"'],
    [scene({ time: { fps: 1e-320 } }), 'time.fps must be at least 0.001'],
    [scene({ time: { fps: Infinity } }), 'time.fps must be a number, not Infinity'],
    [scene({ time: { substeps: 1.5 } }), 'must be a whole number'],
    [scene({ time: { start: 1001 } }), 'time.end is 120, and must not be before time.start, which is 1001'],
    [scene({}, { geometry: { primitive: 'grid', file: 'a.obj' } }), 'geometry.file cannot go with "primitive"'],
    [scene({ version: 2, novelty: true }), /^[^\n]*version 2, which is newer[^\n]*$/],
    [{ objects: [] }, 'version is missing'],
    [[], 'the scene must be a set of fields'],
    [
      scene({ objects: [sheet, { name: 'g', type: 'group', children: [sheet] }] }),
      /children\[0\]\.name must be unique/,
    ],
    [scene({ objects: [{ name: 'g', type: 'group', children: [{ ...sheet, pin: [] }] }] }), /object "sheet".*"pins"/],
    [scene({}, { pins: [{ select, attach: 'arm', motion: {} }] }), 'pins[0].attach cannot go with "motion"'],
    [scene({}, { pins: [{ select, frames: [5, 1] }] }), 'pins[0].frames must be [first, last], but ends before'],
    [
      scene({}, { type: 'collider', motion: { keys: [{ frame: 5 }, { frame: 2 }] } }),
      'keys[1].frame is 2, but the key',
    ],
    [scene({}, { type: 'collider', motion: { keys: [{ frame: 5 }, { frame: 5 }] } }), 'A frame takes one key'],
    [scene({}, { type: 'collider', motion: { keys: [{ frame: 5 }], velocity: [1, 0, 0] } }), 'steady or keyed'],
  ])('names the place and cause of fault %#', (document, message) => {
    expect(() => parse(document)).toThrow(message);
  });

  it.each([
    [scene({}, { material: { thickness: { keys: [{ frame: 1, value: 0.01 }] } } }), 'thickness'],
    [scene({}, { maps: { thickness: [1] } }), 'thickness'],
    [scene({}, { material: { thickness: -1 } }), 'must be at least 0'],
  ])('refuses a thickness that is keyed, painted or negative: %#', (document, message) => {
    expect(() => parse(document)).toThrow(message);
  });

  it('is accepted or refused as bad input, whatever stands in a field', () => {
    const key = fc.constantFrom('name', 'type', 'geometry', 'transform', 'material', 'pins', 'color', 'children');
    fc.assert(
      fc.property(key, fc.jsonValue(), fc.boolean(), (name, value, atTop) => {
        try {
          parse(atTop ? value : scene({}, { [name]: value }));
        } catch (error) {
          expect(error).toBeInstanceOf(InputError);
          expect(error.message).not.toMatch(/Invalid input|undefined/);
        }
      }),
      { seed: 1, numRuns: 1000 },
    );
  });
});

describe('a material', () => {
  it('takes its own fields over the preset, and the preset over the defaults', () => {
    const material = resolveMaterial(DEFAULT_CLOTH, { preset: 'denim', friction: 0 });
    expect(material).toMatchObject({ friction: 0, areaDensity: 0.324, damping: 0 });
    expect(resolveMaterial(DEFAULT_SOLID, {})).toMatchObject({ youngsModulus: 1e5, poissonRatio: 0.4, density: 1000 });
  });

  it('gives a collider only the friction of its preset', () => {
    expect(resolveMaterial(DEFAULT_SURFACE, { preset: 'rubber' })).toEqual({ friction: 0.85 });
  });
});

describe('JSON', () => {
  const text = '{"name": "布 é"}';
  it.each([
    Buffer.from(`\ufeff${text}`),
    Buffer.from(`\ufeff${text}`, 'utf16le'),
    Buffer.from(text, 'utf16le'),
    Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
  ])('is read in encoding %#', (bytes) => {
    expect(parseJson(bytes, 'a')).toEqual({ name: '布 é' });
  });

  it.each([
    [Buffer.from('{\r\n  "a": 1\r\n  "b": 2\r\n}'), 'a: this is not valid JSON: comma expected at line 3, column 3'],
    [Buffer.from('{"a": {"b": 1}, "b": 2,\n"a": 3}'), 'the key "a" is given again at line 2, column 1'],
    [Buffer.from('['.repeat(1e6)), '257 levels of nesting, over the limit of 256'],
    [Buffer.from(''), 'the file is empty'],
    [Buffer.from('{"name": "é"}', 'latin1'), 'Save it as UTF-8'],
  ])('is refused with the cause %#', (bytes, message) => {
    expect(() => parseJson(bytes, 'a')).toThrow(message);
  });
});
