export interface SurfaceMaterial {
  friction: number;
}

export interface ClothMaterial extends SurfaceMaterial {
  damping: number;
  areaDensity: number;
  stretchStiffness: number | [number, number];
  shearStiffness: number;
  bendStiffness: number;
}

export interface SolidMaterial extends SurfaceMaterial {
  damping: number;
  model: 'stable-neo-hookean' | 'neo-hookean';
  youngsModulus: number;
  poissonRatio: number;
  density: number;
}

export const DEFAULT_SURFACE: SurfaceMaterial = { friction: 0.5 };

export const DEFAULT_CLOTH: ClothMaterial = {
  ...DEFAULT_SURFACE,
  damping: 0,
  areaDensity: 0.2,
  stretchStiffness: 1000,
  shearStiffness: 50,
  bendStiffness: 1e-5,
};

export const DEFAULT_SOLID: SolidMaterial = {
  ...DEFAULT_SURFACE,
  damping: 0,
  model: 'stable-neo-hookean',
  youngsModulus: 1e5,
  poissonRatio: 0.4,
  density: 1000,
};

// Presets are round figures typical of each kind of material, not measurements of one sample.
export const CLOTH_PRESETS = {
  cotton: { areaDensity: 0.15, stretchStiffness: 1000, shearStiffness: 40, bendStiffness: 8e-6, friction: 0.5 },
  silk: { areaDensity: 0.06, stretchStiffness: 600, shearStiffness: 10, bendStiffness: 1e-6, friction: 0.25 },
  denim: { areaDensity: 0.4, stretchStiffness: 3000, shearStiffness: 200, bendStiffness: 8e-5, friction: 0.6 },
  leather: { areaDensity: 0.8, stretchStiffness: 10000, shearStiffness: 3500, bendStiffness: 6e-4, friction: 0.7 },
} satisfies Record<string, Partial<ClothMaterial>>;

export const SOLID_PRESETS = {
  jelly: { youngsModulus: 2e4, poissonRatio: 0.45, density: 1050, friction: 0.3 },
  rubber: { youngsModulus: 1.5e6, poissonRatio: 0.47, density: 1100, friction: 0.9 },
  foam: { youngsModulus: 3e4, poissonRatio: 0.25, density: 40, friction: 0.7 },
  wood: { youngsModulus: 1e10, poissonRatio: 0.3, density: 600, friction: 0.4 },
} satisfies Record<string, Partial<SolidMaterial>>;

const PRESETS = { ...CLOTH_PRESETS, ...SOLID_PRESETS };

/** The defaults, overridden by the preset, overridden by the material's own fields. */
export function resolveMaterial<T extends SurfaceMaterial>(
  defaults: T,
  { preset, ...own }: Partial<NoInfer<T>> & { preset?: keyof typeof PRESETS },
): T {
  const values: Record<string, unknown> = { ...(preset && PRESETS[preset]), ...own };
  return Object.fromEntries(Object.entries(defaults).map(([key, value]) => [key, values[key] ?? value])) as T;
}
