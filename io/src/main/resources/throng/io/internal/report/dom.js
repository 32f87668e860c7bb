// Builds the page's elements. Strings become text nodes, never markup, so a name from a model stays text.

function element(tag, attributes, ...children) {
  const node = document.createElement(tag);
  Object.entries(attributes).forEach(([name, value]) => node.setAttribute(name, value));
  node.append(...children.flat().filter(Boolean));
  return node;
}

function swatch(colour) {
  return element('span', { class: 'swatch', style: `background: ${colour}` });
}

function bullets(items) {
  return element('ul', {}, items.map(item => element('li', {}, item)));
}

/** A labelled menu. Each option is [value, text]. */
function menu(label, options, value, changed) {
  const select = element('select', {}, options.map(([key, text]) => element('option', { value: key }, text)));
  select.value = value;
  select.addEventListener('change', () => changed(select.value));
  return element('label', {}, label, select);
}

function input(attributes, changed) {
  const node = element('input', attributes);
  node.addEventListener('change', () => changed(node));
  return node;
}

/** Adds a titled section, which stays only if `fill` puts a chart in it. */
function section(parent, title, fill) {
  const cards = element('div', { class: 'cards' });
  const node = parent.appendChild(element('section', {}, element('h2', {}, title), cards));
  fill(cards);
  if (!cards.firstChild) node.remove();
}
