/** One field as an agency's document gives it, before it is matched to the connector's. */
export interface ImportedField {
  name: string;
  start?: number;
  length?: number;
  /** Its type, picture and description, as they were written. */
  about: string;
  required?: boolean;
  constant?: string;
  as?: 'attribute' | 'element' | 'text';
}

export interface ImportedRecord {
  /** The heading that it stands under, or its element. */
  label: string;
  /** In XML, the element after any wrappers. */
  element?: string;
  fields: ImportedField[];
}

export interface Imported {
  records: ImportedRecord[];
  /** The lines of a table that may be fields and could not be read as such. */
  unread?: number[];
  root?: string;
  namespace?: string;
}
