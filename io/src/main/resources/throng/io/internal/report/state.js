// The reader's choices. They are kept in the address after '#', so that a view can be bookmarked or linked to.

const choices = new URLSearchParams(location.hash.slice(1));

const choose = (name, value) => chooseAll([[name, value]]);

/** Browsers limit how often the address may change, so many choices are made at once. */
function chooseAll(entries) {
  entries.forEach(([name, value]) => {
    choices.delete(name);
    [value].flat().forEach(item => choices.append(name, item));
  });
  try {
    history.replaceState(null, '', `#${choices}`);
  } catch {
    // A sandboxed frame, as in a notebook, has no address to change. The choice still holds.
  }
}

/** The controls under one chart. Asking for a control adds it to `node` and returns its present value. */
function controlsOf(id, node, changed) {
  const setter = name => value => {
    choose(`${id}.${name}`, value);
    changed();
  };
  return {
    add: control => node.append(control),
    /** Options are [value, text] or plain values. A menu with no choice in it is not shown. */
    menu(name, label, options, preset) {
      const pairs = options.map(option => (Array.isArray(option) ? option : [option, option]));
      const value = [choices.get(`${id}.${name}`), preset, pairs[0]?.[0]].find(v => pairs.some(([key]) => key === v));
      if (pairs.length > 1) node.append(menu(label, pairs, value, setter(name)));
      return value;
    },
    numbers(name, label, preset) {
      const value = choices.get(`${id}.${name}`) ?? preset.join(', ');
      node.append(element('label', {}, label, input({ type: 'text', value }, box => setter(name)(box.value))));
      return value.split(/[\s,;]+/).filter(Boolean).map(Number).filter(Number.isFinite);
    },
    isLog(name, label, preset) {
      return this.menu(name, label, ['linear', 'log'], preset ? 'log' : 'linear') === 'log';
    },
  };
}
