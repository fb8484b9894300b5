// The picture, and what pointer and keyboard do to it. Handles are buttons over the canvas.
import { Camera } from './camera.js';
import { byId, find, make } from './dom.js';
import { placeOf } from './handles.js';
import { isWithin } from './json.js';
import { Painter } from './painter.js';
import { bodyAt } from './scene.js';

/**
 * @import { Handle } from './handles.js'
 * @import { Mark, Scene } from './scene.js'
 */

/** A tangent's length in pixels. */
const ARM = 56;
/** Pixels across a body that travels. */
const BODY = 70;
/** @type {Record<string, number[] | undefined>} */
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };
/** @type {Scene} */
const EMPTY = { marks: [], extent: [], spatial: false, yDown: false };

/**
 * Reports each move of a pointer that went down on the element, until it is let go.
 * @param {HTMLElement} element
 * @param {(down: PointerEvent) => (move: PointerEvent) => void} begin
 */
function onDrag(element, begin) {
  element.addEventListener('pointerdown', (down) => {
    if (!down.isPrimary || down.button === 2) return;
    const follow = begin(down);
    element.setPointerCapture(down.pointerId);
    element.onpointermove = (move) => move.isPrimary && follow(move);
    element.onlostpointercapture = () => (element.onpointermove = null);
  });
}

export class Stage {
  #canvas = find('canvas', HTMLCanvasElement);
  #layers = [...byId('layers').querySelectorAll('input')];
  #camera = new Camera();
  #painter = new Painter(this.#canvas, this.#camera);
  #scene = EMPTY;
  /** @type {Handle[]} */
  #handles = [];
  /** @type {HTMLElement[]} */
  #buttons = [];
  /** @type {import('./player.js').Pose | undefined} */
  #pose;
  #frame = 0;
  /** Whether the view is the user's own, and so is not fitted to new scenes. */
  #held = false;
  #edited;

  /** @param {() => void} edited Called when a handle has changed its request. */
  constructor(edited) {
    this.#edited = edited;
    this.#watchView();
    byId('layers').onchange = () => this.#redraw();
    matchMedia('(prefers-color-scheme: dark)').addEventListener('change', () => this.#redraw());
    new ResizeObserver(([{ contentRect }]) => {
      [this.#camera.width, this.#camera.height] = [contentRect.width, contentRect.height];
      if (!this.#held) this.fit();
      this.#redraw();
    }).observe(this.#canvas);
  }

  /** On a whole drawing, the comb and the control polygon would hide the curves. @param {boolean} wanted */
  showAnalysis(wanted) {
    for (const input of this.#layers) if (input.name !== 'vertices') input.checked = wanted;
  }

  clear() {
    this.#scene = EMPTY;
    this.#redraw();
  }

  /** @param {Scene} scene @param {boolean} refit Whether the view may follow the scene. */
  show(scene, refit) {
    const old = this.#scene;
    const fresh = old === EMPTY || old.spatial !== scene.spatial || old.yDown !== scene.yDown;
    this.#scene = scene;
    if (fresh) this.#camera.face(scene);
    if (fresh || (refit && !this.#held)) this.fit();
    for (const input of this.#layers) {
      const drawn = scene.marks.some(({ pen, lines, dots }) => pen === input.name && (lines?.length || dots?.length));
      input.parentElement?.toggleAttribute('hidden', !drawn && !(input.name === 'vertices' && scene.mesh));
    }
    this.#redraw();
  }

  /** Buttons are reused, so that one keeps the focus while it moves. @param {Handle[]} handles @param {string} [blamed] */
  setHandles(handles, blamed) {
    this.#handles = handles;
    byId('gestures').textContent = `Drag ${handles.length > 0 ? 'a point to move it, or ' : ''}the background to ${this.#scene.spatial ? 'orbit' : 'pan'}. Arrow keys do the same.`;
    for (const button of this.#buttons.splice(handles.length)) button.remove();
    handles.forEach(({ kind, label, pointer }, i) => {
      const button = (this.#buttons[i] ??= byId('handles').appendChild(this.#makeButton(i)));
      button.className = `handle ${kind}`;
      button.title = button.ariaLabel = label;
      button.ariaInvalid = String(isWithin(pointer, blamed));
    });
    this.#redraw();
  }

  /** @param {import('./player.js').Pose | undefined} pose That of the body, if there is one to show. */
  setPose(pose) {
    this.#pose = pose;
    this.#redraw();
  }

  fit() {
    this.#held = false;
    this.#camera.fit(this.#scene.extent.concat(this.#handles.map(({ point }) => point)));
    this.#redraw();
  }

  /** @param {Handle} handle */
  #place(handle) {
    return placeOf(handle, ARM / this.#camera.zoom);
  }

  /** @param {number} i @param {number[]} from @param {number} dx @param {number} dy */
  #move(i, from, dx, dy) {
    const camera = this.#camera;
    this.#handles[i]?.move({ target: camera.shift(from, dx, dy), sight: camera.sight, decimals: Math.ceil(Math.log10(camera.zoom)) });
    this.#edited();
  }

  /** @param {number} i */
  #makeButton(i) {
    const button = make('button', {});
    const clear = () => {
      if (!this.#handles[i].clear) return;
      this.#handles[i].clear();
      this.#edited();
    };
    onDrag(button, (down) => {
      const from = this.#place(this.#handles[i]);
      return (move) => this.#move(i, from, move.clientX - down.clientX, move.clientY - down.clientY);
    });
    button.ondblclick = clear;
    button.onkeydown = (event) => {
      if (event.key === 'Delete' || event.key === 'Backspace') clear();
      const [dx, dy] = ARROWS[event.key]?.map((x) => x * (event.shiftKey ? 20 : 4)) ?? [];
      if (dx === undefined) return;
      event.preventDefault();
      this.#move(i, this.#place(this.#handles[i]), dx, dy);
    };
    return button;
  }

  /** @param {number} dx @param {number} dy @param {boolean} panning */
  #pull(dx, dy, panning) {
    if (this.#scene.spatial && !panning) this.#camera.orbit(dx, dy);
    else this.#camera.pan(dx, dy);
    this.#held = true;
    this.#redraw();
  }

  /** @param {number} factor @param {number[]} pixel */
  #magnify(factor, ...pixel) {
    this.#camera.magnify(factor, ...pixel);
    this.#held = true;
    this.#redraw();
  }

  #watchView() {
    onDrag(this.#canvas, (last) => (move) => {
      this.#pull(move.clientX - last.clientX, move.clientY - last.clientY, move.shiftKey);
      last = move;
    });
    this.#canvas.onwheel = (event) => {
      event.preventDefault();
      this.#magnify(Math.exp(-event.deltaY / 600), event.offsetX, event.offsetY);
    };
    this.#canvas.onkeydown = (event) => {
      const arrow = ARROWS[event.key];
      if (event.ctrlKey || event.metaKey || event.altKey) return;
      if (arrow) this.#pull(20 * arrow[0], 20 * arrow[1], event.shiftKey);
      else if ('+=-'.includes(event.key)) this.#magnify(event.key === '-' ? 0.8 : 1.25);
      else if (event.key === '0') this.fit();
      else return;
      event.preventDefault();
    };
    byId('zoom-in').onclick = () => this.#magnify(1.25);
    byId('zoom-out').onclick = () => this.#magnify(0.8);
    byId('fit').onclick = () => this.fit();
  }

  #redraw() {
    if (this.#frame) return;
    this.#frame = requestAnimationFrame(() => {
      this.#frame = 0;
      this.#draw();
    });
  }

  #draw() {
    const scene = this.#scene;
    const body = this.#pose && bodyAt(this.#pose, this.#pose.place ? BODY / this.#camera.zoom : 1);
    /** @type {Mark} */
    const arms = { pen: 'arm', lines: this.#handles.filter((h) => h.direction).map((h) => [h.point, this.#place(h)]) };
    const marks = scene === EMPTY ? [] : [...scene.marks, ...(body?.marks ?? []), arms];
    const shows = (/** @type {string} */ pen) => this.#layers.find((input) => input.name === pen)?.checked ?? true;
    this.#painter.paint({ ...scene, marks, mesh: body?.mesh ?? scene.mesh }, shows);
    byId('handles').hidden = scene === EMPTY;
    this.#handles.forEach((handle, i) => {
      const [x, y] = this.#camera.project(this.#place(handle));
      this.#buttons[i].style.translate = `${x}px ${y}px`;
    });
  }
}
