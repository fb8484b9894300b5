// A parallel projection between the request's coordinates and the stage's pixels.
import { AXES, add, boundsOf, cross, dot, sub } from './vector.js';

/** @import { Vec } from './vector.js' */

export class Camera {
  width = 1;
  height = 1;
  /** Pixels to a unit. */
  zoom = 1;
  target = [0, 0, 0];
  right = AXES[0];
  up = AXES[1];
  /** Towards the eye. */
  sight = AXES[2];
  #azimuth = 0;
  #elevation = 0;

  /** Takes the first view of a scene. @param {{ spatial: boolean, yDown: boolean }} scene */
  face({ spatial, yDown }) {
    [this.right, this.up, this.sight] = [AXES[0], [0, yDown ? -1 : 1, 0], AXES[2]];
    [this.#azimuth, this.#elevation] = [1.05, 0.5];
    if (spatial) this.orbit(0, 0);
  }

  /** Turns the scene about z, as if pulled by so many pixels. @param {number} dx @param {number} dy */
  orbit(dx, dy) {
    const a = (this.#azimuth -= dx / 150);
    const e = (this.#elevation = Math.max(-Math.PI / 2, Math.min(Math.PI / 2, this.#elevation + dy / 150)));
    this.sight = [Math.cos(a) * Math.cos(e), Math.sin(a) * Math.cos(e), Math.sin(e)];
    this.right = [-Math.sin(a), Math.cos(a), 0];
    this.up = cross(this.sight, this.right);
  }

  /** @param {number} dx @param {number} dy */
  pan(dx, dy) {
    this.target = this.shift(this.target, -dx, -dy);
  }

  /** Keeps the pixel (x, y) in place. @param {number} factor */
  magnify(factor, x = this.width / 2, y = this.height / 2) {
    const [dx, dy] = [x - this.width / 2, y - this.height / 2];
    this.pan(-dx, -dy);
    this.zoom *= factor;
    this.pan(dx, dy);
  }

  /** @param {Vec[]} points */
  fit(points) {
    const { middle, size } = boundsOf(points);
    let [across, upright] = [size / 1000, size / 1000];
    for (const p of points) {
      across = Math.max(across, Math.abs(dot(sub(p, middle), this.right)));
      upright = Math.max(upright, Math.abs(dot(sub(p, middle), this.up)));
    }
    this.target = middle;
    this.zoom = Math.min((0.42 * this.width) / across, (0.39 * this.height) / upright);
  }

  /** @param {Vec} p */
  project(p) {
    const offset = sub(p, this.target);
    return [this.width / 2 + this.zoom * dot(offset, this.right), this.height / 2 - this.zoom * dot(offset, this.up)];
  }

  /** The point that is seen so many pixels from p, at its depth. @param {Vec} p @param {number} dx @param {number} dy */
  shift(p, dx, dy) {
    return add(add(p, this.right, dx / this.zoom), this.up, -dy / this.zoom);
  }
}
