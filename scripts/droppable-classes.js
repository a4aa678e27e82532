import MagicString from 'magic-string';

/**
 * A plugin that marks each class with a base or a computed key as free of side effects. webpack would keep such a
 * class in every bundle, with all that it uses.
 */
export const droppableClasses = {
  name: 'droppable-classes',
  // Any earlier, and rolldown would unwrap them again.
  generateBundle(_, files) {
    for (const chunk of Object.values(files)) {
      const code = new MagicString(chunk.code);
      for (const { id, init } of this.parse(chunk.code).body.flatMap((node) => node.declarations ?? [])) {
        if (init?.type !== 'ClassExpression') continue;
        if (!init.superClass && !init.body.body.some((member) => member.computed)) continue;
        // Inside a function, it would not get its name from the variable.
        if (!init.id) code.appendLeft(init.start + 'class'.length, ` ${id.name}`);
        code.appendLeft(init.start, '/* @__PURE__ */ (() => ').appendLeft(init.end, ')()');
      }
      chunk.code = code.toString();
    }
  },
};
