// Draws a scene on a 2D canvas. Faces are sorted by depth, so no WebGL is needed.
import { gradient, outline } from './quadric.js';
import { add, cross, dot, sub, unit } from './vector.js';

/**
 * @import { Camera } from './camera.js'
 * @import { Mark, Scene } from './scene.js'
 * @import { Quadric } from './quadric.js'
 * @typedef {{ color: string, width: number, radius?: number, alpha?: number, dash?: number[], onSurface?: boolean }} Style
 */

/** Colours name variables of the style sheet. @satisfies {Record<string, Style>} */
export const PENS = {
  surface: { color: 'guide', width: 1, alpha: 0.55, onSurface: true },
  chart: { color: 'accent', width: 1.1, onSurface: true },
  source: { color: 'guide', width: 6, alpha: 0.3 },
  given: { color: 'muted', width: 1, alpha: 0.7 },
  comb: { color: 'comb', width: 1, alpha: 0.5 },
  polygon: { color: 'guide', width: 1, radius: 2.2, dash: [4, 4] },
  exact: { color: 'accent', width: 1, alpha: 0.45 },
  curve: { color: 'accent', width: 2.2 },
  vertices: { color: 'accent', width: 0, radius: 2.8 },
  construction: { color: 'ink', width: 1, radius: 2.5, alpha: 0.6 },
  report: { color: 'ink', width: 0, radius: 3.5 },
  drawing: { color: 'guide', width: 2, alpha: 0.6 },
  travel: { color: 'error', width: 1, dash: [5, 5] },
  cuts: { color: 'accent', width: 1.6 },
  engraved: { color: 'green', width: 1.6 },
  tabs: { color: 'comb', width: 6 },
  'too-narrow': { color: 'error', width: 2 },
  arm: { color: 'green', width: 1.3 },
  x: { color: 'error', width: 2, radius: 3.5 },
  y: { color: 'green', width: 2, radius: 3.5 },
  z: { color: 'comb', width: 2, radius: 3.5 },
};

const MOST_LABELS = 60;
const MOST_DOTS = 20000;

export class Painter {
  #context;
  #camera;
  #theme;

  /** @param {HTMLCanvasElement} canvas @param {Camera} camera */
  constructor(canvas, camera) {
    this.#context = /** @type {CanvasRenderingContext2D} */ (canvas.getContext('2d'));
    this.#camera = camera;
    this.#theme = getComputedStyle(canvas);
  }

  /** @param {Scene} scene @param {(pen: string) => boolean} shows */
  paint({ marks, mesh, surface, spatial }, shows) {
    const c = this.#context;
    c.canvas.width = Math.round(this.#camera.width * devicePixelRatio);
    c.canvas.height = Math.round(this.#camera.height * devicePixelRatio);
    c.scale(devicePixelRatio, devicePixelRatio);
    c.lineJoin = c.lineCap = 'round';
    c.font = `500 11px ${this.#theme.fontFamily}`;
    if (!spatial && marks.length > 0) this.#grid();
    if (surface) this.#mark({ pen: 'surface', lines: [outline(surface, this.#camera.sight)] });
    for (const mark of marks) if (mark.pen === 'surface') this.#mark(mark, surface);
    if (mesh) this.#mesh(mesh, shows('vertices'));
    for (const mark of marks) if (mark.pen !== 'surface' && shows(mark.pen)) this.#mark(mark, surface);
  }

  /** @param {string} name */
  #color(name) {
    return this.#theme.getPropertyValue(`--${name}`);
  }

  /** Lines at round numbers, 60 to 150 pixels apart. */
  #grid() {
    const c = this.#context;
    const { width, height, zoom, target } = this.#camera;
    const decade = 10 ** Math.floor(Math.log10(60 / zoom));
    const step = decade * ([1, 2, 5].find((k) => k * decade * zoom >= 60) ?? 10);
    const count = Math.ceil(Math.max(width, height) / 120) + 1;
    for (let i = -count; i <= count; i++) {
      const p = target.map((x) => Number(((Math.round(x / step) + i) * step).toPrecision(12)));
      const [x, y] = this.#camera.project(p).map(Math.round);
      c.fillStyle = this.#color('grid');
      c.fillRect(x, 0, 1, height);
      c.fillRect(0, y, width, 1);
      c.fillStyle = this.#color('guide');
      if (x > 30) c.fillText(String(p[0]), x + 4, height - 4);
      if (y > 64 && y < height - 40) c.fillText(String(p[1]), 4, y - 4);
    }
  }

  /** @param {Mark} mark @param {Quadric} [surface] */
  #mark({ pen, lines = [], dots = [], labels = [] }, surface) {
    const [c, camera] = [this.#context, this.#camera];
    const { color, width, radius = 0, alpha = 1, dash = [], onSurface } = /** @type {Style} */ (PENS[pen]);
    const [near, far] = [new Path2D(), new Path2D()];
    for (const line of lines) {
      let last;
      for (const [i, p] of line.entries()) {
        const [x, y] = camera.project(p);
        const path = onSurface && surface && dot(gradient(surface, p), camera.sight) < 0 ? far : near;
        if (path !== last) {
          const [fromX, fromY] = last ? camera.project(line[i - 1]) : [x, y];
          path.moveTo(fromX, fromY);
        }
        path.lineTo(x, y);
        last = Number.isNaN(x) ? undefined : path;
      }
    }
    c.save();
    c.strokeStyle = c.fillStyle = this.#color(color);
    c.lineWidth = width;
    c.setLineDash(lines.length < 2000 ? dash : []);
    c.globalAlpha = alpha / 4;
    c.stroke(far);
    c.globalAlpha = alpha;
    c.stroke(near);
    for (const [x, y] of dots.length > MOST_DOTS ? [] : dots.map((p) => camera.project(p))) {
      c.beginPath();
      c.arc(x, y, radius, 0, 2 * Math.PI);
      c.fill();
    }
    c.strokeStyle = this.#color('paper');
    c.lineWidth = 4;
    for (const [p, text] of labels.length > MOST_LABELS ? [] : labels) {
      const [x, y] = camera.project(p);
      c.strokeText(text, x + 9, y - 9);
      c.fillText(text, x + 9, y - 9);
    }
    c.restore();
  }

  /** @param {import('./service.js').Mesh} mesh @param {boolean} edges */
  #mesh({ vertices, triangles }, edges) {
    const c = this.#context;
    const { sight, up, right } = this.#camera;
    const light = unit(add(add(sight, up, 0.7), right, -0.5));
    const pixels = vertices.map((p) => this.#camera.project(p));
    const faces = triangles.map((face) => ({ face, depth: face.reduce((sum, i) => sum + dot(vertices[i], sight), 0) }));
    c.lineWidth = 0.7;
    for (const { face } of faces.sort((a, b) => a.depth - b.depth)) {
      const [p, q, r] = face.map((i) => vertices[i]);
      const normal = unit(cross(sub(q, p), sub(r, p)));
      const lightness = 58 + 24 * dot(normal, light) * Math.sign(dot(normal, sight));
      c.fillStyle = `hsl(218 72% ${lightness}%)`;
      c.strokeStyle = `hsl(218 72% ${edges ? lightness - 16 : lightness}%)`;
      c.beginPath();
      for (const i of face) c.lineTo(pixels[i][0], pixels[i][1]);
      c.closePath();
      c.fill();
      c.stroke();
    }
  }
}
