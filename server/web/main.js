// The playground. The editor's text is the request; all else is made from it, or writes to it.
import { loadExamples, routes, summaries } from './catalog.js';
import { Controls } from './controls.js';
import { byId, find, make, toast } from './dom.js';
import { download, offerFormats } from './downloads.js';
import { Editor } from './editor.js';
import { handlesOf } from './handles.js';
import { watchImports } from './importer.js';
import { formatJson, parseObject } from './json.js';
import { parametersOf } from './parameters.js';
import { Player } from './player.js';
import { report } from './report.js';
import { bareScene, sceneOf } from './scene.js';
import { Feed, access } from './service.js';
import { asCurl, asFetch, asLink, copy, readLink } from './share.js';
import { Stage } from './stage.js';
import { boundsOf } from './vector.js';

/**
 * @import { Example } from './catalog.js'
 * @import { Answer, Note, Outcome } from './service.js'
 */

const examples = await loadExamples();
const named = (/** @type {string | null} */ name) => examples.find((e) => e.name === name);
const opening = named('biarc-interpolate') ?? examples[0];

let example = opening;
/** The editor's text, parsed. Handles and controls change it in place. */
let request = parseObject('');
/** The last good answer. @type {Answer} */
let answer = {};
/** @type {Note | undefined} */
let problem;
/** Of the picture; it sets the sliders' ranges. */
let size = 1;
/** The view follows typing, but holds still under a drag. */
let refit = true;

const menu = find('method', HTMLSelectElement);
const token = find('token', HTMLInputElement);
const feed = new Feed(receive);
const editor = new Editor(typed);
const stage = new Stage(edited);
const controls = new Controls(edited);
const player = new Player((pose) => stage.setPose(pose));

const methodName = () => (typeof request.method === 'string' ? request.method.toLowerCase() : example.route.usual);

function showRequest() {
  const method = methodName();
  const readable = Object.keys(request).length > 0;
  stage.setHandles(handlesOf(request, method, answer), problem?.pointer);
  // While the text is broken, a control would overwrite it.
  byId('parameters').inert = !readable;
  if (readable) controls.show(parametersOf(request, `${example.route.key}-${method}`, size), problem);
}

function send() {
  byId('view').ariaBusy = 'true';
  feed.send(example.route.path, editor.text);
  showRequest();
}

function typed() {
  request = parseObject(editor.text);
  refit = true;
  send();
}

function edited() {
  editor.text = formatJson(request);
  refit = false;
  send();
}

/** @param {Outcome} outcome @param {string} text The request that it answers. */
function receive({ result, problem: refusal }, text) {
  const current = text === editor.text;
  problem = refusal;
  answer = result?.answer ?? answer;
  if (result) {
    const scene = sceneOf(parseObject(text), result);
    if (refit) size = boundsOf(scene.extent).size;
    stage.show(scene, refit);
    player.load(answer);
  } else if (Object.keys(answer).length === 0) {
    stage.show(bareScene(request, handlesOf(request, methodName(), answer).map(({ point }) => point)), refit);
  }
  offerFormats(answer);
  report(result);
  showRequest();
  if (problem?.code === 'unauthorized') byId('access').hidden = false;
  byId('banner').textContent = [problem?.pointer, problem?.detail].filter(Boolean).join(': ');
  byId('view').classList.toggle('stale', !!problem);
  byId('view').ariaBusy = String(!current);
  if (current) editor.annotate(problem ? [problem] : (answer.warnings ?? []), problem ? 'error' : 'warning');
}

/** @param {Example} chosen */
function open(chosen, text = chosen.text) {
  example = chosen;
  [answer, problem] = [{}, undefined];
  for (const [route, tab] of tabs) tab.ariaPressed = String(route === chosen.route);
  menu.replaceChildren(...examples.filter((e) => e.route === chosen.route).map((e) => new Option(e.method, e.name)));
  menu.value = chosen.name;
  byId('path').textContent = `POST ${chosen.route.path}`;
  byId('summary').textContent = summaries[chosen.name] ?? '';
  feed.cancel();
  stage.clear();
  player.load(answer);
  report();
  editor.text = text;
  typed();
}

/** Opens an example afresh, and names it in the address. @param {Example} chosen */
function choose(chosen = opening) {
  history.replaceState(null, '', `#example=${chosen.name}`);
  open(chosen);
}

function followLink() {
  const { name, text } = readLink();
  const linked = named(name);
  if (name && !linked) toast('This link names a method that the service does not have.');
  open(linked ?? opening, linked && text);
}

/** A drawing goes to the present method if that takes any shape, and else is rendered. @param {object} shape */
function importShape(shape) {
  const chosen = ['biarc-fit', 'join-chain', 'join-inspect'].includes(example.name) ? example : (named('render-fewest') ?? example);
  open(chosen, formatJson(chosen.route.key === 'render' ? { shape } : { method: chosen.method, shape }));
}

const tabs = new Map(
  routes.map((route) => [route, make('button', { onclick: () => choose(examples.find((e) => e.route === route)) }, route.title)]),
);
byId('routes').append(...tabs.values());
menu.onchange = () => choose(named(menu.value));
token.oninput = () => {
  access.token = token.value.trim();
  send();
};
byId('reset').onclick = () => choose(example);
byId('share').onclick = () => copy(asLink(example.name, editor.text), 'Link');
byId('copy-curl').onclick = () => copy(asCurl(example.route.path, editor.text), 'Command');
byId('copy-fetch').onclick = () => copy(asFetch(example.route.path, editor.text), 'Code');
byId('download').onclick = async () => {
  const { text } = editor;
  const refusal = await download(example.route.path, text, example.name);
  if (refusal) toast(refusal.detail);
  if (refusal && text === editor.text) editor.annotate([refusal], 'error');
};
addEventListener('hashchange', followLink);
watchImports(importShape, (motion) => open(named('rotation-slerp') ?? example, formatJson(motion)));
followLink();
