// The request as text, with errors and warnings marked where they point.
import { byId, find, make } from './dom.js';
import { parentOf, spansOf } from './json.js';

/** @import { Note } from './service.js' */

const MOST_NOTES = 12;

/**
 * The text that a note is about. A missing field is shown by the value that should hold it.
 * @param {string} text @param {Note} note @returns {[number, number] | undefined}
 */
function spanOf(text, { code, pointer, line }) {
  // Any other line is that of a file.
  if (line && code === 'malformed_json') {
    const lines = text.split('\n').slice(0, line);
    const end = lines.join('\n').length;
    return [end - lines[lines.length - 1].trimStart().length, end];
  }
  const spans = pointer ? spansOf(text) : undefined;
  while (pointer && !spans?.has(pointer)) pointer = parentOf(pointer);
  return pointer ? spans?.get(pointer) : undefined;
}

export class Editor {
  #area = find('request', HTMLTextAreaElement);

  /** @param {() => void} typed */
  constructor(typed) {
    this.#area.oninput = () => {
      this.#mark([], '');
      typed();
    };
  }

  get text() {
    return this.#area.value;
  }

  set text(text) {
    this.#area.value = text;
    this.#mark([], '');
  }

  /** @param {Note[]} notes About the present text. @param {'error' | 'warning'} kind */
  annotate(notes, kind) {
    const shown = notes.slice(0, MOST_NOTES);
    const spans = shown.map((note) => spanOf(this.text, note));
    this.#mark(spans.filter((span) => span !== undefined), kind);
    this.#area.ariaInvalid = String(kind === 'error');
    const items = shown.map((note, i) => {
      const place = (spans[i] && note.pointer) || (note.code === 'malformed_json' && note.line ? `line ${note.line}` : note.code);
      const link = make('button', { title: note.code, onclick: () => this.#select(spans[i]) }, place);
      return make('li', { className: kind }, link, note.detail);
    });
    if (notes.length > MOST_NOTES) items.push(make('li', { className: kind }, `The answer has ${notes.length - MOST_NOTES} more.`));
    byId('notes').replaceChildren(...items);
    if (document.activeElement !== this.#area) this.#reveal();
  }

  /** @param {[number, number][]} spans @param {string} className */
  #mark(spans, className) {
    const { text } = this;
    const parts = [];
    let at = 0;
    for (const [start, end] of spans.sort((a, b) => a[0] - b[0])) {
      if (start < at) continue;
      parts.push(text.slice(at, start), make('mark', { className }, text.slice(start, end)));
      at = end;
    }
    byId('marks').replaceChildren(...parts, `${text.slice(at)}\n`);
  }

  #reveal() {
    const mark = byId('marks').querySelector('mark');
    if (mark) byId('editor').scrollTop = mark.offsetTop - 60;
  }

  /** @param {[number, number]} [span] */
  #select(span = [0, 0]) {
    this.#area.setSelectionRange(...span);
    this.#area.focus();
    this.#reveal();
  }
}
