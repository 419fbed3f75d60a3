import type { Layout } from './layout';
import { flatWriter } from './write-flat';
import { xmlWriter } from './write-xml';
import type { Notes, Tree, Writer } from './writer';

/** Starts a file in a layout's format. XML must be given all its records at once. */
export const startFile = <R extends Tree<R>>(layout: Layout, notes: Notes<R>): Writer<R> =>
  layout.format === 'xml' ? xmlWriter(layout, notes) : flatWriter(layout, notes);
