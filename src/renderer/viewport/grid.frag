uniform vec2 center;
uniform float reach;
uniform vec3 fill;
uniform float fillOpacity;
uniform vec3 line;

// From the centre, in units of the reach.
varying vec2 offset;

// Lines one pixel wide, which fade before they crowd into a moiré.
float lines(vec2 point, float spacing) {
  vec2 cell = point / spacing;
  vec2 cellsPerPixel = fwidth(cell);
  vec2 pixelsToLine = abs(fract(cell - 0.5) - 0.5) / cellsPerPixel;
  vec2 strength = (1.0 - min(pixelsToLine, 1.0)) * (1.0 - smoothstep(0.05, 0.3, cellsPerPixel));
  return max(strength.x, strength.y);
}

void main() {
  vec2 point = center + reach * offset;
  // The spacing is a power of ten in metres, to suit the viewing distance.
  float spacing = pow(10.0, floor(log(reach / 20.0) / log(10.0)));
  float grid = max(0.16 * lines(point, spacing), 0.4 * lines(point, 10.0 * spacing));
  // From below only the grid shows, so that it hides nothing.
  float under = (gl_FrontFacing ? fillOpacity : 0.0) * (1.0 - grid);
  float opacity = grid + under;
  float fade = 1.0 - smoothstep(0.1, 1.0, length(offset));
  gl_FragColor = vec4((grid * line + under * fill) / max(opacity, 1e-4), opacity * fade);
  #include <colorspace_fragment>
}
