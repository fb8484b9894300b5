// Plays a motion as a client would: by slerp and straight lines between its samples.
import { byId, find } from './dom.js';
import { fromOrder, slerp } from './quaternion.js';
import { add, sub } from './vector.js';

/** @typedef {{ q: number[], place?: number[] }} Pose */

export class Player {
  #slider = find('time', HTMLInputElement);
  /** @type {({ time: number } & Pose)[]} */
  #samples = [];
  #frame = 0;
  #posed;

  /** @param {(pose: Pose | undefined) => void} posed */
  constructor(posed) {
    this.#posed = posed;
    byId('play').onclick = () => (this.#frame ? this.#pause() : this.#play());
    this.#slider.oninput = () => {
      this.#pause();
      this.#show();
    };
  }

  /** @param {import('./service.js').Answer} answer */
  load({ times = [], quaternions = [], positions, order }) {
    this.#samples = quaternions.map((q, i) => ({ time: times[i], q: fromOrder(q, order), place: positions?.[i] })).sort((a, b) => a.time - b.time);
    byId('player').hidden = quaternions.length === 0;
    if (quaternions.length > 0) return this.#show();
    this.#pause();
    this.#posed(undefined);
  }

  get #duration() {
    return this.#samples[this.#samples.length - 1].time - this.#samples[0].time;
  }

  #show() {
    const time = this.#samples[0].time + this.#slider.valueAsNumber * this.#duration;
    const i = this.#samples.findLastIndex((sample) => sample.time <= time);
    const [a, b = a] = this.#samples.slice(i, i + 2);
    byId('clock').textContent = this.#slider.ariaValueText = `t = ${time.toFixed(2)}`;
    const share = (time - a.time) / (b.time - a.time || 1);
    this.#posed({ q: slerp(a.q, b.q, share), place: a.place && b.place && add(a.place, sub(b.place, a.place), share) });
  }

  #play() {
    let [position, last] = [this.#slider.valueAsNumber, performance.now()];
    const tick = () => {
      const now = performance.now();
      // Times are taken as seconds, unless that would be too quick or slow to watch.
      position = (position + (now - last) / 1000 / Math.min(Math.max(this.#duration, 1), 30)) % 1;
      last = now;
      this.#slider.valueAsNumber = position;
      this.#show();
      this.#frame = requestAnimationFrame(tick);
    };
    byId('play').textContent = 'Pause';
    tick();
  }

  #pause() {
    cancelAnimationFrame(this.#frame);
    this.#frame = 0;
    byId('play').textContent = 'Play';
  }
}
