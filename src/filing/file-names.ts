/** Fills {name} and {stem}, the name with no extension. */
export const fillName = (pattern: string, name: string): string =>
  pattern.replace(/\{(name|stem)\}/g, (_, part) => (part === 'name' ? name : name.replace(/\.[^.]*$/, '')));
