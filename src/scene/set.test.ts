import { describe, expect, it } from 'vitest';
import { valueAt } from './document.ts';
import { applySettings } from './set.ts';

const ground = (name: string) => ({ name, type: 'ground' });
const document = {
  version: 1,
  objects: [
    ground('a'),
    ground('a.b'),
    ground('time'),
    { name: 'group', type: 'group', children: [ground('x=y 布')] },
    { name: 'sheet', type: 'cloth', geometry: { primitive: 'grid' }, pins: [{ select: { vertices: [0] } }] },
  ],
};

describe('--set', () => {
  it.each([
    ['time.end=24', ['time', 'end'], 24],
    ['a.material.friction=0.5', ['objects', 0, 'material', 'friction'], 0.5],
    ['a.material.friction=.5', ['objects', 0, 'material', 'friction'], 0.5],
    ['a.b.enabled=false', ['objects', 1, 'enabled'], false],
    ['objects.time.enabled=false', ['objects', 2, 'enabled'], false],
    ['x=y 布.name="p=q"', ['objects', 3, 'children', 0, 'name'], 'p=q'],
    ['sheet.material.preset=silk', ['objects', 4, 'material', 'preset'], 'silk'],
    ['sheet.pins[0].motion={"velocity":[1,0,0]}', ['objects', 4, 'pins', 0, 'motion'], { velocity: [1, 0, 0] }],
    ['objects[1].enabled=false', ['objects', 1, 'enabled'], false],
    ['gravity.0=2', ['gravity'], [2, -9.81, 0]],
    ['sheet.transform.position.1=2', ['objects', 4, 'transform', 'position'], [0, 2, 0]],
  ])('applies %s', (setting, path, value) => {
    expect(valueAt(applySettings(document, [setting]), path)).toEqual(value);
  });

  it('applies settings in order, to a copy', () => {
    const before = structuredClone(document);
    const after = applySettings(document, ['a.name=c', 'c.enabled=true', 'c.enabled=false']);
    expect(valueAt(after, ['objects', 0])).toEqual({ name: 'c', type: 'ground', enabled: false });
    expect(document).toEqual(before);
  });

  it.each([
    ['time.end', '--set time.end: write it as PATH=JSON'],
    ['gravity=[0,1', 'write it as PATH=JSON'],
    ['shet.enabled=false', 'no key or object named "shet". The nearest is "sheet"'],
    ['objects.solver.enabled=false', 'no object named "solver"'],
    ['version.major=1', 'version has no field "major"'],
    ['sheet.pins.3.motion={}', 'has only 1 entry'],
  ])('refuses %s', (setting, message) => {
    expect(() => applySettings(document, [setting])).toThrow(message);
  });

  it('treats __proto__ as a key like any other', () => {
    applySettings(document, ['time.__proto__.polluted=1']);
    expect({}).not.toHaveProperty('polluted');
  });
});
