const MB = 1024 * 1024;

/** Input past one of these is refused at once. */
export const LIMITS = {
  /** A file, and whatever a gzip or zip unpacks to. */
  fileBytes: 2048 * MB,
  /** A zip or workbook, which is held in memory. */
  zipBytes: 256 * MB,
  zipEntries: 1000,
  /** The XML inside a workbook. */
  workbookBytes: 256 * MB,
  xmlBytes: 48 * MB,
  lineLength: MB,
  columns: 5000,
  rows: 6_000_000,
  /** Rows above the header. */
  titleRows: 10_000,
  /** Past this many held rows the mapping is wrong, and more findings would not help. */
  heldRows: 10_000,
};

export const megabytes = (bytes: number): string => `${(bytes / MB).toLocaleString('en-US')} MB`;
